// `regress` and `merge`, for `pixlock` and the testbench programs. Include this in .cpp files only.
#pragma once

#include <CLI/CLI.hpp>

#include "harness/cli/terminal.hpp"
#include "harness/regress/merge.hpp"
#include "harness/regress/regress.hpp"
#include "harness/run/interrupt.hpp"

namespace pixlock {

inline int print_and_judge(const RegressionResult& result, const std::string& out) {
  print_regression(result, out);
  return result.passed() ? 0 : 1;
}

struct RegressArguments {
  RegressOptions options;
  std::string seeds = "0:1000";
  std::string shard = "1/1";
  std::string out = options.out.string();

  void add_options(CLI::App& command) {
    const auto option = [&command](const char* name, auto& value, const char* type,
                                   const char* help) {
      return command.add_option(name, value, help)->type_name(type);
    };
    const auto within = [](auto least, auto most) {
      return CLI::Range(least, most).description("");
    };
    option("--seeds", seeds, "A:B", "Seeds A to B-1 (default: 0:1000; 0:0 for none)");
    option("--shard", shard, "I/N", "Only the Ith of N parts, counting from 1");
    option("-j,--jobs", options.jobs, "N", "Cases to run in parallel (default: all cores)")
        ->check(within(1, 1000));
    option("-o,--out", out, "DIR", "Folder for the results (default: pixlock-regress)");
    option("--minutes", options.minutes, "M", "Start no new case after M minutes")
        ->check(within(1e-6, 1e6));
    option("--case-seconds", options.case_seconds, "S", "CPU time for one case (default: 300)")
        ->check(within(1e-3, 1e6));
    option("--max-failures", options.max_failures, "N", "Start no new case after N have failed")
        ->check(within(1, 1'000'000'000));
    command.add_flag_callback(
        "--no-shrink", [this] { options.shrink = false; }, "Leave failures as they were found");
    command.add_flag_callback(
        "--fresh", [this] { options.resume = false; }, "Do not resume from the results in DIR");
    command.footer("After Ctrl-C or a kill, the same command goes on where it stopped.");
  }

  // Returns the exit status.
  int run(const Design& design, sim::Model model, const std::string& build) {
    options.design = &design;
    options.model = model;
    options.build = build;
    options.seeds = parse_seeds(seeds);
    options.shard = parse_shard(shard);
    options.out = out;
    options.note = print_note;
    options.progress = print_progress;
    catch_interrupts();
    return print_and_judge(regress(options), out);
  }
};

struct MergeArguments {
  std::vector<std::string> shards;
  std::string out = "pixlock-merged";

  void add_options(CLI::App& command) {
    command.add_option("SHARD", shards, "Their folders, or just their journal.jsonl files")
        ->required()
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->type_name("");
    command.add_option("-o,--out", out, "Folder for the results (default: pixlock-merged)")
        ->type_name("DIR");
    command.footer("A shard that is missing or was cut short fails the regression.");
  }

  int run() const {
    return print_and_judge(merge_shards({shards.begin(), shards.end()}, out), out);
  }
};

}  // namespace pixlock
