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

namespace pixlock {
namespace {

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
    print_note(design == "others" ? "building the testbenches of the other designs"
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

}  // namespace

const OtherDesigns& Commands::others() const {
  using Entry = const OtherDesigns* (*)();
  static const auto* others = reinterpret_cast<Entry>(load(program_, "others", "pixlock_others"))();
  return *others;
}

Designs Commands::all_designs() const {
  Designs all = others().designs;
  all.insert(all.begin(), &chip_design());
  return all;
}

FindDesign Commands::finder() const {
  return [this](const std::string& name) -> auto& {
    return name == default_design ? chip_design() : find_design(all_designs(), name);
  };
}

sim::Model Commands::model_of(const Design& wanted) const {
  if (&wanted == &chip_design() && program_.chip != nullptr) return program_.chip;
  return reinterpret_cast<sim::Model>(load(program_, wanted.name, "pixlock_model_" + wanted.name));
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

void add_vectors_command(Commands& commands, bool chosen) {
  const auto action = std::make_shared<std::function<int()>>();
  CLI::App& command = commands.add(
      "vectors", "Export stimulus and expected output, with a testbench in plain Verilog",
      [action] { return (*action)(); });
  if (chosen) *action = commands.others().add_vectors_options(command);
}

}  // namespace pixlock
