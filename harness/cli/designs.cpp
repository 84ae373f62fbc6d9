// The list of designs, and the modules that hold their testbenches and RTL.
#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "harness/base/files.hpp"
#include "harness/base/identity.hpp"
#include "harness/base/text.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/terminal.hpp"
#include "harness/designs/chip/scenario.hpp"
#include "harness/sim/rtl.hpp"
#include "ports/modules.hpp"

namespace pixlock {
namespace {

// A row of ports/modules.py.
struct ModuleEntry {
  std::string name, title;
  std::vector<std::string> designs, needs;
};

const std::vector<ModuleEntry>& modules() {
  static const std::vector<ModuleEntry> all{PIXLOCK_MODULES};
  return all;
}

// A module holds the identity of the sources that it was built from.
bool is_current(const std::filesystem::path& file) {
  return std::filesystem::exists(file) &&
         contains(read_file(file, std::size_t{1} << 30), build_identity());
}

// Shards that start together take turns.
void build_module(const Program& program, const std::filesystem::path& build,
                  const std::filesystem::path& file) {
  const int lock = open((build / ".models.lock").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (lockf(lock, F_LOCK, 0) == 0 && !is_current(file)) {
    const std::string design = file.stem().string();
    const auto entry = std::ranges::find(modules(), design, &ModuleEntry::name);
    print_note(entry != modules().end() ? "building the testbenches of " + entry->title
                                        : "building the RTL of " + design);
    const std::string command =
        shell_words({program.cmake, "--build", build, "--target", program.name + ("." + design)});
    if (std::system((command + " >&2 </dev/null").c_str()) != 0)
      print_note("this failed: " + command);
  }
  close(lock);
}

// The symbol of that module of the program.
void* load(const Program& program, const std::string& module, const std::string& symbol) {
  const std::filesystem::path home = std::filesystem::canonical("/proc/self/exe").parent_path();
  const bool in_build = std::filesystem::exists(home / "CMakeCache.txt");
  const auto folder =
      in_build ? home / "models" / program.name : home.parent_path() / "lib/pixlock/models";
  const std::filesystem::path file = folder / (module + ".so");
  if (is_current(file)) return sim::load_symbol(file, symbol);
  if (in_build) build_module(program, home, file);
  if (!is_current(file)) {
    throw InputError(fmt::format(
        "{} is missing, or was built from other sources than this program. {}", file.string(),
        in_build ? "Run: " + shell_words({"cmake", "--build", home, "--target", program.name})
                 : "Install pixlock again."));
  }
  return sim::load_symbol(file, symbol);
}

const DesignModule& open_module(const Program& program, const ModuleEntry& entry) {
  static std::map<std::string, const DesignModule*> opened;
  std::vector<std::string> names = entry.needs;
  names.push_back(entry.name);
  for (const std::string& name : names) {
    if (opened.contains(name)) continue;
    opened[name] =
        reinterpret_cast<const DesignModule* (*)()>(load(program, name, "pixlock_" + name))();
  }
  return *opened[entry.name];
}

}  // namespace

const DesignModule& Commands::module_of(const std::string& its_design) const {
  const auto holds = [&](const ModuleEntry& entry) {
    return std::ranges::count(entry.designs, its_design) != 0;
  };
  const auto found = std::ranges::find_if(modules(), holds);
  return open_module(program_, found != modules().end() ? *found : modules().front());
}

// The stream stages come last.
Designs Commands::all_designs() const {
  Designs all{&chip_design()};
  for (const ModuleEntry& entry : modules()) {
    const Designs& more = open_module(program_, entry).designs;
    all.insert(all.end(), more.begin(), more.end());
  }
  std::stable_partition(all.begin(), all.end(),
                        [](const Design* one) { return one->stages.size() > 1; });
  return all;
}

FindDesign Commands::finder() const {
  return [this](const std::string& name) -> auto& {
    if (name == default_design) return chip_design();
    const Designs& likely = module_of(name).designs;
    const auto found = std::ranges::find(likely, name, &Design::name);
    return found != likely.end() ? **found : find_design(all_designs(), name);
  };
}

sim::Model Commands::model_of(const Design& wanted) const {
  return wanted.load([this](const std::string& name) {
    if (name == default_design && program_.chip != nullptr) return program_.chip;
    return reinterpret_cast<sim::Model>(load(program_, name, "pixlock_model_" + name));
  });
}

CLI::App& Commands::add_from_module(const std::string& its_design, const std::string& name,
                                    const std::string& summary, bool chosen) {
  const auto action = std::make_shared<std::function<int()>>();
  CLI::App& command = add(name, summary, [action] { return (*action)(); });
  if (chosen) *action = module_of(its_design).commands.at(name)(command);
  return command;
}

void Commands::add_design_option(CLI::App& command) const {
  command
      .add_option("--design",
                  "A design or stream stage of `pixlock designs` (default: chip).\n"
                  "Give it before --help to see that design's options")
      ->type_name("NAME")
      ->expected(1);
}

void add_designs_command(Commands& commands) {
  commands.add("designs", "List the designs and stream stages, each with its stages", [&] {
    for (const Design* design : commands.all_designs()) {
      std::string line = fmt::format("{:<12}", design->name);
      for (const std::string& stage : design->stages) line += " " + stage;
      fmt::print("{}\n", line);
    }
    return exit_match;
  });
}

}  // namespace pixlock
