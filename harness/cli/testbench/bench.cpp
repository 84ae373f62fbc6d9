#include "harness/cli/testbench/bench.hpp"

#include "harness/base/digest.hpp"
#include "harness/base/files.hpp"
#include "harness/cli/regress_options.hpp"
#include "harness/cli/testbench/convention_options.hpp"
#include "harness/cli/testbench/program.hpp"
#include "harness/foreign/foreign_stage.hpp"
#include "harness/foreign/omissions.hpp"
#include "harness/foreign/trials.hpp"
#include "harness/stages/bt656_streams.hpp"

namespace pixlock {
namespace {

class Bench : public TestbenchProgram {
 public:
  Bench(const StreamDesign& unfitted, sim::Model model, int argc, char** argv)
      : TestbenchProgram(unfitted, argc, argv), model_(model) {
    scenario.samplings.clear();
    scenario.restart_interval = restart_unsaid;
    scenario.rules = {.patience = 10'000, .strict = false};
    app.add_flag("--strict", scenario.rules.strict,
                 "One-cycle resets, also in mid-frame; damaged input; no reset for new settings");
    if (unfitted.name == "sync") {
      add_choice(app, "--standard", {"525", "625"}, "Send interlaced television of so many lines",
                 [this](int i) {
                   const Size size = i == 0 ? size_of_525_lines : size_of_625_lines;
                   scenario.video.width = size.width;
                   scenario.video.height = size.height;
                 });
    }
    add_convention_options(app, conventions_);
    app.require_subcommand(0, 1)->fallthrough();
    regress_.options.directed = false;
    regress_.add_options(
        *app.add_subcommand("regress", "Run seeded cases, and shrink those that fail"));
    merge_.add_options(*app.add_subcommand("merge", "Join the shards of a regression"));
    app.add_subcommand("replay", "Run the scenario file of a mismatch")
        ->add_option("SCENARIO", replayed_)
        ->required()
        ->type_name("");
  }

  int act() {
    if (app.got_subcommand("merge")) return merge_.run();
    replay_program() = design_words();
    conventions_.ignores_valid = ignores_valid(BenchDesign(scenario, model_, conventions_));
    const BenchDesign design(scenario, model_, conventions_);
    if (app.got_subcommand("replay"))
      return run_once(design, *read_scenario(only(design), replayed_));
    const VideoSettings& video = design.usual.video;
    if (design.name == "encoder" && design.stage.fixed_size && video.width == 0 &&
        video.inputs.empty())
      throw InputError(
          "the encoder has no width_i, so give its size: --size WxH, or SIZE in CMake");
    return app.got_subcommand("regress") ? run_regression(design) : run_once(design, design.usual);
  }

 private:
  // The program, with those of the user's options that a scenario file does not stand for.
  std::vector<std::string> design_words() const {
    std::vector words{arguments[0]};
    for (const CLI::Option* option : app.get_options()) {
      const std::string name = option->get_name();
      const bool counts = option->get_group() == convention_group || name == "--size" ||
                          name == "--standard" || name == "--gaps" || name == "--strict" ||
                          name == "--sampling";
      const auto names_it = [&](std::string_view word) { return take_until(word, '=') == name; };
      if (!counts || option->empty() || std::ranges::none_of(arguments, names_it)) continue;
      words.push_back(name);
      if (option->get_expected_min() != 0) words.push_back(option->results().back());
    }
    return words;
  }

  int run_once(const BenchDesign& design, const Scenario& chosen) const {
    const auto& stream = static_cast<const StreamScenario&>(chosen);
    const auto review = [&](Findings& found, const Note& note) {
      for (const std::string& line : assumptions(design)) note(line);
      if (found.mismatch) {
        std::string& diagnosis = found.mismatch->diagnosis;
        if (diagnosis.empty() || found.mismatch->cause.empty()) {
          const std::string hint = find_passing_options(design, stream, *found.mismatch);
          diagnosis += (diagnosis.empty() || hint.empty() ? "" : " ") + hint;
        }
      } else if (const std::string line = not_exercised(design, stream); !line.empty()) {
        note(line);
      }
    };
    const bool keeps_files = design.stage.extension == ".jpg";
    return run(
        chosen,
        {.context = {model_}, .from = replayed_, .writes_frames = keeps_files, .review = review});
  }

  int run_regression(const BenchDesign& design) {
    if (const auto conflict = find_conflict(design.usual)) throw InputError(conflict->why);
    if (!design.usual.open(print_note).repeatable)
      throw InputError("a regression cannot read a pipe");
    for (const std::string& line : assumptions(design)) print_note(line);
    if (const std::string line = not_exercised(design, design.usual); !line.empty())
      print_note(line);
    Digest build;
    build.add(read_file("/proc/self/exe", std::size_t{1} << 32));
    build.add(shell_words({replay_program().begin() + 1, replay_program().end()}));
    build.add(scenario_text(design.usual));
    return regress_.run(design, model_, build.text());
  }

  sim::Model model_;
  Conventions conventions_;
  RegressArguments regress_;
  MergeArguments merge_;
  std::string replayed_;
};

}  // namespace

int stage_main(const char* stage, sim::Model model, const std::vector<std::string>& preset,
               int argc, char** argv) {
  StreamDesign unfitted(unfitted_stage(stage));
  unfitted.stage.has_tolerance = true;  // that depends on the RTL's ports
  Bench bench(unfitted, model, argc, argv);
  const int status = bench.main(preset, [&bench] { return bench.act(); });
  pass_interrupt_on();
  return status;
}

}  // namespace pixlock
