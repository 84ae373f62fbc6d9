// regress, merge, freeze and scenario.
#include <fmt/format.h>

#include <memory>

#include "harness/base/identity.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/regress_options.hpp"
#include "harness/regress/directed.hpp"

namespace pixlock {
namespace {

void add_regress(Commands& commands) {
  const auto arguments = std::make_shared<RegressArguments>();
  RegressOptions& options = arguments->options;
  CLI::App& command =
      commands.add("regress", "Run the directed scenarios and random ones", [arguments, &commands] {
        arguments->options.find = commands.finder();
        return arguments->run(commands.design, commands.model_of(commands.design),
                              build_identity());
      });
  commands.add_design_option(command);
  arguments->add_options(command);
  CLI::Option* vectors =
      command
          .add_option_function<std::string>(
              "--vectors", [&options](const std::string& folder) { options.vectors = folder; },
              "Directed scenarios (default: the project's vectors/)")
          ->type_name("DIR");
  command
      .add_flag_callback(
          "--no-vectors", [&options] { options.directed = false; }, "Only the random cases")
      ->excludes(vectors);
}

void add_merge(Commands& commands) {
  const auto arguments = std::make_shared<MergeArguments>();
  arguments->add_options(commands.add("merge", "Join the shards of a regression",
                                      [arguments] { return arguments->run(); }));
}

void add_freeze(Commands& commands) {
  const auto paths = std::make_shared<std::vector<std::string>>();
  CLI::App& command =
      commands.add("freeze", "Update the output digests in directed scenarios", [paths, &commands] {
        const auto model_of = [&commands](const Design& design) {
          return commands.model_of(design);
        };
        return freeze_digests(commands.finder(), model_of, {paths->begin(), paths->end()},
                              print_note)
                   ? exit_match
                   : exit_mismatch;
      });
  command.add_option("PATH", *paths, "Files or folders (default: the project's vectors/)")
      ->type_name("");
}

void add_scenario(Commands& commands) {
  const auto seed = std::make_shared<std::int64_t>(-1);
  CLI::App& command = commands.add(
      "scenario", "Print a scenario file to start from", [seed, &design = commands.design] {
        const std::unique_ptr<Scenario> scenario =
            *seed < 0 ? design.default_scenario() : design.random_scenario(*seed);
        if (*seed < 0 && !scenario->add_event().empty())
          scenario->event_list()[0][0].set_from_word("read");
        fmt::print("{}", scenario_text(*scenario, *seed < 0));
        return exit_match;
      });
  commands.add_design_option(command);
  command.add_option("--seed", *seed, "Print the regression's random case for this seed")
      ->check(CLI::Range(std::int64_t{0}, INT64_MAX).description(""))
      ->type_name("N");
}

}  // namespace

void add_regress_commands(Commands& commands) {
  add_regress(commands);
  add_merge(commands);
  add_freeze(commands);
  add_scenario(commands);
}

}  // namespace pixlock
