// The list of designs, and where the RTL of each is found.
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
#include "harness/designs/encoder/encoder.hpp"

namespace pixlock {
namespace {

// A model holds the identity of the sources that it was built from.
bool is_current(const std::filesystem::path& file) {
  return std::filesystem::exists(file) &&
         contains(read_file(file, std::size_t{1} << 30), build_identity());
}

// Shards that start together take turns.
void build_model(const Program& program, const std::filesystem::path& build,
                 const std::filesystem::path& file) {
  const int lock = open((build / ".models.lock").c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (lockf(lock, F_LOCK, 0) == 0 && !is_current(file)) {
    const std::string design = file.stem().string();
    print_note("building the RTL of " + design);
    const std::string command =
        shell_words({program.cmake, "--build", build, "--target", program.name + ("." + design)});
    if (std::system((command + " >&2 </dev/null").c_str()) != 0)
      print_note("this failed: " + command);
  }
  close(lock);
}

}  // namespace

const Designs& all_designs() {
  static const Designs designs = [] {
    Designs all{&chip_design(), &encoder_design()};
    all.insert(all.end(), stage_designs().begin(), stage_designs().end());
    return all;
  }();
  return designs;
}

sim::Model Commands::model_of(const Design& wanted) const {
  if (&wanted == &chip_design() && program_.chip != nullptr) return program_.chip;
  const std::filesystem::path home = std::filesystem::canonical("/proc/self/exe").parent_path();
  const bool in_build = std::filesystem::exists(home / "CMakeCache.txt");
  const auto folder =
      in_build ? home / "models" / program_.name : home.parent_path() / "lib/pixlock/models";
  const std::filesystem::path file = folder / (wanted.name + ".so");
  if (in_build && !is_current(file)) build_model(program_, home, file);
  if (is_current(file)) return sim::load_model(folder, wanted.name);
  throw InputError(fmt::format(
      "{} is missing, or was built from other sources than this program. {}", file.string(),
      in_build ? "Run: " + shell_words({"cmake", "--build", home, "--target", program_.name})
               : "Install pixlock again."));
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
  commands.add("designs", "List the designs and stream stages, each with its stages", [] {
    for (const Design* design : all_designs()) {
      std::string line = fmt::format("{:<12}", design->name);
      for (const std::string& stage : design->stages) line += " " + stage;
      fmt::print("{}\n", line);
    }
    return exit_match;
  });
}

}  // namespace pixlock
