// What the programs with one testbench share: those of pixlock_add_bench, and pixlock-encoder.
// Include this in .cpp files only.
#pragma once

#include <fmt/format.h>

#include "harness/cli/stream_options.hpp"
#include "harness/diagnosis/screen.hpp"
#include "harness/run/run.hpp"

namespace pixlock {

class TestbenchProgram {
 public:
  TestbenchProgram(const StreamDesign& design, int argc, char** argv)
      : arguments(argv, argv + argc),
        app(fmt::format("Compares RTL with the golden model of {} on every clock.", design.name),
            std::filesystem::path(arguments.at(0)).filename().string()),
        scenario(design) {
    app.option_defaults()->take_last();
    app.footer("Exit status: 0 all matched, 1 a mismatch, 2 bad usage or input.");
    add_frame_options(app, scenario, settings_);
    add_timing_options(app, scenario);
    app.add_option("-o,--out", out_, "Folder for the files (default: pixlock-out)")
        ->type_name("DIR");
  }

  // Parses the `preset` options and then the command line. Returns the exit status.
  int main(const std::vector<std::string>& preset, const std::function<int()>& action) {
    try {
      std::vector<std::string> reversed(arguments.rbegin(), arguments.rend() - 1);
      reversed.insert(reversed.end(), preset.rbegin(), preset.rend());
      app.parse(reversed);
      apply_settings(scenario, settings_);
      return action();
    } catch (const CLI::ParseError& error) {
      return app.exit(error) == 0 ? 0 : 2;
    } catch (const InputError& error) {
      fmt::print(stderr, "{}: {}\n", app.get_name(), error.what());
      return 2;
    }
  }

  // Of the `options`, it sets the folder, the note and the command.
  int run(const Scenario& chosen, RunOptions options) const {
    options.out = out_;
    options.context.note = [](const std::string& line) { fmt::print("{}\n", line); };
    options.command = shell_words(arguments);
    const RunSummary summary = run_to_folder(chosen, options);
    fmt::print("{}", summary.found.remarks);
    if (!summary.result.failure) return print_match(summary);
    const Failure& failure = *summary.result.failure;
    fmt::print("{}\n", mismatch_screen(failure.mismatch, wants_colour(stdout)));
    if (!failure.waveform.empty())
      fmt::print("  waveform  {}\n", shell_words({"gtkwave", failure.save_file}));
    fmt::print("  report    {}\n  replay    {}\n  repeat    {}\n",
               (options.out / "report.html").string(), replay_command(failure.replay),
               options.command);
    return 1;
  }

  std::vector<std::string> arguments;
  CLI::App app;
  StreamScenario scenario;

 private:
  int print_match(const RunSummary& summary) const {
    const RunResult& result = summary.result;
    fmt::print("  {:<12}{:>12}\n", "stage", "compared");
    for (const check::StageCount& count : result.stages)
      fmt::print("  {:<12}{:>12}\n", count.name, count.compared);
    if (summary.bytes != 0) {
      fmt::print("{} bytes in {}, PSNR {:.2f} dB\n", summary.bytes,
                 (std::filesystem::path(out_) / "frame-*.jpg").string(), summary.psnr);
    }
    fmt::print("MATCH: {} frame{}, {} cycles\n", result.frames, result.frames == 1 ? "" : "s",
               result.cycles);
    return 0;
  }

  std::vector<std::string> settings_;
  std::string out_ = "pixlock-out";
};

}  // namespace pixlock
