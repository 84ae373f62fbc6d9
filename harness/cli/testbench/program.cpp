#include "harness/cli/testbench/program.hpp"

#include <fmt/format.h>

#include "harness/cli/stream_options.hpp"
#include "harness/diagnosis/screen.hpp"
#include "harness/run/run.hpp"
#include "harness/stages/stages.hpp"

namespace pixlock {
namespace {

int print_verdict(const RunSummary& summary, const RunOptions& options) {
  const RunResult& result = summary.result;
  fmt::print("{}", summary.found.remarks);
  if (const auto& failure = result.failure) {
    fmt::print("{}\n", mismatch_screen(failure->mismatch, wants_colour(stdout)));
    if (!failure->waveform.empty())
      fmt::print("  waveform  {}\n", shell_words({"gtkwave", failure->save_file}));
    fmt::print("  report    {}\n  repeat    {}\n", (options.out / "report.html").string(),
               options.command);
    return 1;
  }
  fmt::print("  {:<12}{:>12}\n", "stage", "compared");
  for (const check::StageCount& count : result.stages)
    fmt::print("  {:<12}{:>12}\n", count.name, count.compared);
  if (summary.bytes != 0) {
    fmt::print("{} bytes in {}, PSNR {:.2f} dB\n", summary.bytes,
               (options.out / "frame-*.jpg").string(), summary.psnr);
  }
  fmt::print("MATCH: {} frame{}, {} cycles\n", result.frames, result.frames == 1 ? "" : "s",
             result.cycles);
  return 0;
}

int testbench_main(StreamDesign design, bool ours, sim::Model model,
                   const std::vector<std::string>& preset,
                   const std::vector<std::string>& arguments) {
  const std::string name = std::filesystem::path(arguments.at(0)).filename().string();
  CLI::App app(fmt::format("Compares RTL with the golden model of {} on every clock.", design.name),
               name);
  app.option_defaults()->take_last();
  app.footer("Exit status: 0 all matched, 1 a mismatch, 2 bad usage or input.");
  StreamScenario scenario(design);
  std::vector<std::string> settings;
  std::string out = "pixlock-out";
  add_frame_options(app, scenario, settings);
  add_timing_options(app, scenario);
  app.add_option("-o,--out", out, "Folder for the files (default: pixlock-out)")->type_name("DIR");
  if (!ours) {
    make_lenient(scenario);
    scenario.rules.patience = 10'000;
    app.add_flag("--strict", scenario.rules.strict,
                 "One-cycle resets, also in mid-frame; damaged input; no reset for new settings");
    add_number(app, "--max-width", design.stage.largest.width, 16, 8192,
               "Width of the widest frame");
    if (design.name == "blocks")
      design.stage.largest.height = Stage().largest.height;  // its port may be wider than ours
  }
  try {
    std::vector<std::string> reversed(arguments.rbegin(), arguments.rend() - 1);
    reversed.insert(reversed.end(), preset.rbegin(), preset.rend());
    app.parse(reversed);
    apply_settings(scenario, settings);
    if (ours) run_inputs_at_full_rate(scenario);
    const RunOptions options{
        .out = out,
        .context = {model, {}, [](const std::string& line) { fmt::print("{}\n", line); }},
        .command = shell_words(arguments),
        .writes_frames = ours && !scenario.video.inputs.empty()};
    return print_verdict(run_to_folder(scenario, options), options);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  } catch (const InputError& error) {
    fmt::print(stderr, "{}: {}\n", name, error.what());
    return 2;
  }
}

}  // namespace

int design_main(const StreamDesign& design, sim::Model model, int argc, char** argv) {
  return testbench_main(design, true, model, {}, {argv, argv + argc});
}

int stage_main(const char* stage, sim::Model model, const std::vector<std::string>& preset,
               int argc, char** argv) {
  return testbench_main(stage_design(stage), false, model, preset, {argv, argv + argc});
}

}  // namespace pixlock
