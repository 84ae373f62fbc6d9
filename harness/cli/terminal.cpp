#include "harness/cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <utility>

#include "harness/diagnosis/screen.hpp"
#include "harness/regress/tally.hpp"
#include "harness/report/page.hpp"

namespace pixlock {
namespace {

constexpr std::size_t failures_listed = 3;  // in each group
constexpr std::size_t holes_listed = 10;

bool progress_shown = false;

void clear_progress() {
  if (std::exchange(progress_shown, false)) fmt::print(stderr, "\r\033[K");
}

void print_row(const std::string& name, const std::string& value) {
  fmt::print("  {:<14}{:>16}\n", name, value);
}

void print_stages(const std::vector<check::StageCount>& stages) {
  if (stages.empty()) return;
  print_row("stage", "compared");
  for (const check::StageCount& stage : stages) {
    print_row(stage.name, stage.compared != 0 ? with_commas(stage.compared) : "-");
  }
  fmt::print("\n");
}

void print_failure(const Failure& failure) {
  fmt::print("{}\n", mismatch_screen(failure.mismatch, wants_colour(stdout)));
  if (!failure.waveform.empty()) {
    fmt::print("  waveform  {}\n  view      gtkwave {}\n", failure.waveform, failure.save_file);
  }
  if (!failure.replay.empty()) fmt::print("  replay    {}\n", replay_command(failure.replay));
}

void print_groups(const std::vector<CaseResult>& cases) {
  std::map<std::string, std::vector<const CaseResult*>> groups;
  for (const CaseResult& result : cases) {
    if (result.failure) groups[failure_group(result)].push_back(&result);
  }
  for (const auto& [group, failed] : groups) {
    fmt::print("{}: {} failed\n", group, failed.size());
    for (std::size_t i = 0; i < std::min(failed.size(), failures_listed); ++i) {
      const Failure& failure = failed[i]->failure.value_or(Failure{});
      const std::string what = failed[i]->outcome == Outcome::mismatch
                                   ? check::MismatchError(failure.mismatch).what()
                                   : failure.mismatch.actual;
      fmt::print("  {}: {}\n    {}\n", failed[i]->name, what, replay_command(failure.replay));
    }
    fmt::print("\n");
  }
}

void print_coverage(const check::CoverageCounts& coverage, const std::filesystem::path& out) {
  std::vector<std::string> holes;
  for (const auto& [name, hits] : coverage) {
    if (hits == 0) holes.push_back(name);
  }
  fmt::print("coverage: {} of {} bins, in {}\n", with_commas(coverage.size() - holes.size()),
             with_commas(coverage.size()), (out / "coverage.txt").string());
  if (holes.size() > holes_listed) return;
  for (const std::string& hole : holes) fmt::print("  hole: {}\n", hole);
}

}  // namespace

void print_progress(const std::string& text) {
  using Clock = std::chrono::steady_clock;
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  static Clock::time_point next;
  if (!terminal || Clock::now() < next) return;
  next = Clock::now() + std::chrono::milliseconds(100);
  fmt::print(stderr, "\r{}\033[K", text);
  progress_shown = true;
}

void print_note(const std::string& text) {
  clear_progress();
  fmt::print(stderr, "pixlock: {}\n", text);
}

void print_run(const RunSummary& summary, const std::filesystem::path& out) {
  clear_progress();
  const RunResult& result = summary.result;
  const std::string report = (out / "report.html").string();
  if (result.failure) {
    fmt::print("{}", summary.found.remarks);
    print_failure(*result.failure);
    fmt::print("  report    {}\n", report);
    return;
  }
  print_stages(result.stages);
  print_row("frames", with_commas(result.frames));
  if (summary.bytes != 0) print_row("bytes", with_commas(summary.bytes));
  if (summary.found.audio_samples != 0)
    print_row("audio samples", with_commas(summary.found.audio_samples));
  if (!std::isnan(summary.psnr)) {
    print_row("PSNR",
              std::isinf(summary.psnr) ? "lossless" : fmt::format("{:.2f} dB", summary.psnr));
  }
  if (result.simulated) print_row("cycles", with_commas(result.cycles));
  print_row("time", fmt::format("{:.2f} s", result.seconds));
  print_row("speed", result.simulated
                         ? fmt::format("{:.2f} M cycles/s", result.cycles / result.seconds / 1e6)
                         : fmt::format("{:.1f} frames/s", result.frames / result.seconds));
  fmt::print("\n{}{} See {}\n", summary.found.remarks,
             result.simulated ? "MATCH: the RTL equals the model on every clock."
                              : "Encoded by the golden model.",
             report);
}

void print_regression(const RegressionResult& result, const std::filesystem::path& out) {
  clear_progress();
  print_stages(result.stages);
  print_groups(result.cases);
  print_coverage(result.coverage, out);
  for (const std::string& problem : result.problems) fmt::print("problem: {}\n", problem);
  const auto failed = std::count_if(result.cases.begin(), result.cases.end(),
                                    [](const CaseResult& one) { return one.failure.has_value(); });
  fmt::print("\n{}: {} matched, {} failed{}, in {:.1f} s. See {}\n",
             result.passed() ? "PASS" : "FAIL", with_commas(result.cases.size() - failed),
             with_commas(failed),
             result.not_run != 0 ? ", " + with_commas(result.not_run) + " not run" : "",
             result.seconds, (out / "report.html").string());
}

}  // namespace pixlock
