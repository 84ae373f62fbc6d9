// regress, merge, freeze and scenario.
#include <fmt/format.h>

#include <memory>

#include "harness/cli/commands.hpp"
#include "harness/cli/terminal.hpp"
#include "harness/regress/directed.hpp"
#include "harness/regress/merge.hpp"
#include "harness/regress/regress.hpp"
#include "harness/run/interrupt.hpp"

namespace pixlock {
namespace {

struct RegressArguments {
  RegressOptions options;
  std::string seeds = "0:1000";
  std::string shard = "1/1";
  std::string out = options.out.string();
  std::string vectors;
};

int print_and_judge(const RegressionResult& result, const std::string& out) {
  print_regression(result, out);
  return result.passed() ? exit_match : exit_mismatch;
}

int regress_and_print(const Commands& commands, const RegressArguments& arguments) {
  RegressOptions options = arguments.options;
  options.seeds = parse_seeds(arguments.seeds);
  options.shard = parse_shard(arguments.shard);
  options.out = arguments.out;
  options.vectors = arguments.vectors;
  options.find = commands.finder();
  options.design = &commands.design;
  options.model = commands.model_of(commands.design);
  options.note = print_note;
  options.progress = print_progress;
  catch_interrupts();
  return print_and_judge(regress(options), arguments.out);
}

void add_regress(Commands& commands) {
  const auto arguments = std::make_shared<RegressArguments>();
  RegressOptions& options = arguments->options;
  CLI::App& command =
      commands.add("regress", "Run the directed scenarios and random ones",
                   [arguments, &commands] { return regress_and_print(commands, *arguments); });
  commands.add_design_option(command);
  const auto option = [&command](const char* name, auto& value, const char* type,
                                 const char* help) {
    return command.add_option(name, value, help)->type_name(type);
  };
  const auto within = [](auto least, auto most) { return CLI::Range(least, most).description(""); };
  option("--seeds", arguments->seeds, "A:B", "Seeds A to B-1 (default: 0:1000; 0:0 for none)");
  option("--shard", arguments->shard, "I/N", "Only the Ith of N parts, counting from 1");
  option("-j,--jobs", options.jobs, "N", "Cases to run in parallel (default: all cores)")
      ->check(within(1, 1000));
  option("-o,--out", arguments->out, "DIR", "Folder for the results (default: pixlock-regress)");
  option("--minutes", options.minutes, "M", "Start no new case after M minutes")
      ->check(within(1e-6, 1e6));
  option("--case-seconds", options.case_seconds, "S", "CPU time for one case (default: 300)")
      ->check(within(1e-3, 1e6));
  option("--max-failures", options.max_failures, "N", "Start no new case after N have failed")
      ->check(within(1, 1'000'000'000));
  CLI::Option* vectors = option("--vectors", arguments->vectors, "DIR",
                                "Directed scenarios (default: the project's vectors/)");
  command
      .add_flag_callback(
          "--no-vectors", [&options] { options.directed = false; }, "Only the random cases")
      ->excludes(vectors);
  command.add_flag_callback(
      "--no-shrink", [&options] { options.shrink = false; }, "Leave failures as they were found");
  command.add_flag_callback(
      "--fresh", [&options] { options.resume = false; }, "Do not resume from the results in DIR");
  command.footer("After Ctrl-C or a kill, the same command goes on where it stopped.");
}

struct PathArguments {
  std::vector<std::string> names;
  std::string out = "pixlock-merged";

  std::vector<std::filesystem::path> paths() const { return {names.begin(), names.end()}; }
};

void add_merge(Commands& commands) {
  const auto arguments = std::make_shared<PathArguments>();
  CLI::App& command = commands.add("merge", "Join the shards of a regression", [arguments] {
    return print_and_judge(merge_shards(arguments->paths(), arguments->out), arguments->out);
  });
  command.add_option("SHARD", arguments->names, "Their folders, or just their journal.jsonl files")
      ->required()
      ->type_name("");
  command
      .add_option("-o,--out", arguments->out, "Folder for the results (default: pixlock-merged)")
      ->type_name("DIR");
  command.footer("A shard that is missing or was cut short fails the regression.");
}

void add_freeze(Commands& commands) {
  const auto arguments = std::make_shared<PathArguments>();
  CLI::App& command = commands.add(
      "freeze", "Update the output digests in directed scenarios", [arguments, &commands] {
        const auto model_of = [&commands](const Design& design) {
          return commands.model_of(design);
        };
        return freeze_digests(commands.finder(), model_of, arguments->paths(), print_note)
                   ? exit_match
                   : exit_mismatch;
      });
  command
      .add_option("PATH", arguments->names, "Files or folders (default: the project's vectors/)")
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
