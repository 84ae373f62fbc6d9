#include "harness/report/run_report.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "harness/base/time.hpp"
#include "harness/report/frame_series.hpp"
#include "harness/report/json.hpp"
#include "harness/report/junit.hpp"
#include "harness/report/page.hpp"
#include "harness/report/report_files.hpp"
#include "harness/report/sections.hpp"

namespace pixlock {

struct RunReport::State {
  struct Shown {
    FrameSpan frame;
    model::Picture input;
    model::Picture output;
  };
  using ShownPointer = std::shared_ptr<const Shown>;

  std::filesystem::path folder;
  OutputFile table{folder / "frames.csv"};
  FrameSpan total;
  FrameSeries series;
  ShownPointer first;
  ShownPointer first_difference;
  ShownPointer worst;
  ShownPointer last;
  std::optional<model::Picture> failing;
  std::string sections;
  int clock_hz = chip_clock_hz;

  std::string html(const RunResult& result) const;
  SettingList figures(const RunResult& result) const;
  std::string pictures_html() const;
};

namespace {

constexpr int difference_gain = 8;

std::string picture_figure(const model::Picture& picture, const std::string& caption) {
  return fmt::format("<figure><img{} alt=\"{}\" src=\"{}\"><figcaption>{}</figcaption></figure>\n",
                     picture.format.width < 320 ? " class=\"coarse\"" : "", caption,
                     picture_uri(picture), caption);
}

std::string run_banner(const RunResult& result) {
  if (result.failure)
    return banner_html("bad", "Mismatch: " + failure_headline(result.failure->mismatch),
                       result.name);
  return banner_html("good",
                     result.simulated ? "Match: the RTL equals the model on every clock"
                                      : "Encoded by the golden model; no RTL was run",
                     result.name);
}

}  // namespace

SettingList RunReport::State::figures(const RunResult& result) const {
  SettingList figures{{"frames", with_commas(std::max(total.frames, result.frames))}};
  if (total.frames != 0) {
    figures.emplace_back("bytes", with_commas(total.bytes));
    figures.emplace_back("PSNR", psnr_text(total.distortion));
  }
  if (result.simulated) {
    figures.emplace_back("cycles", with_commas(result.cycles));
    figures.emplace_back("simulated time",
                         fmt::format("{:.1f} ms", 1e3 * double(result.cycles) / clock_hz));
  }
  figures.emplace_back("run time", fmt::format("{:.2f} s", result.seconds));
  return figures;
}

std::string RunReport::State::pictures_html() const {
  if (!first) return "";
  std::map<std::uint64_t, std::pair<const Shown*, std::string>> chosen;
  const auto choose = [&](const ShownPointer& shown, const char* reason) {
    if (!shown) return;
    auto& [frame, reasons] = chosen[shown->frame.first];
    frame = shown.get();
    if (total.frames > 1) reasons += fmt::format(", {}", reason);
  };
  choose(first, "the first");
  choose(first_difference, "the first difference");
  choose(worst, "the lowest PSNR");
  choose(last, "the last");
  std::string html = "<h2>Pictures</h2>\n";
  for (const auto& [index, entry] : chosen) {
    const Shown& shown = *entry.first;
    html += fmt::format(
        "<h3>Frame {}{} <span class=\"dim\">&middot; {}x{} &middot; {} bytes &middot; "
        "{}</span></h3><div class=\"pictures\">",
        index, entry.second, shown.output.format.width, shown.output.format.height,
        with_commas(shown.frame.bytes), psnr_text(shown.frame.distortion));
    html += picture_figure(shown.input, "Input") + picture_figure(shown.output, "Output");
    if (shown.input.format == shown.output.format) {
      html += picture_figure(amplified_difference(shown.output, shown.input, difference_gain),
                             fmt::format("Difference, times {}", difference_gain));
    }
    html += "</div>\n";
  }
  return html;
}

std::string RunReport::State::html(const RunResult& result) const {
  std::string body = run_banner(result) + figures_html(figures(result));
  for (const std::string& note : result.notes)
    body += "<p class=\"dim\">" + escape_markup(note) + "</p>\n";
  std::map<std::string, std::string> failed;
  if (result.failure) failed[result.failure->mismatch.stage] = "failed";
  body += pipeline_html(result.stages, failed);
  if (result.failure)
    body += "<h2>The mismatch</h2>" + failure_html(*result.failure, failing ? &*failing : nullptr);
  body += sections + pictures_html() + series.html();
  if (!result.settings.empty()) body += "<h2>Settings</h2>" + fields_html(result.settings);
  return html_page(
      fmt::format("pixlock: {}: {}", result.failure ? "mismatch" : "match", result.name), body);
}

RunReport::RunReport(const std::filesystem::path& folder) : state_(new State{folder}) {
  state_->table.write("frame,kind,bytes,psnr\n");
}

RunReport::~RunReport() = default;

void RunReport::add_frame(const model::Picture& input, const model::Picture& output,
                          std::uint64_t bytes, bool difference,
                          std::optional<std::uint64_t> number) {
  State& state = *state_;
  const FrameSpan frame{number.value_or(state.total.frames), 1, difference, bytes,
                        input.format == output.format ? distortion(input, output) : Distortion{}};
  const double psnr = frame.distortion.psnr();
  state.table.write(fmt::format("{},{},{},{:.2f}\n", frame.first,
                                difference ? "difference" : "whole", bytes, psnr));
  state.total += frame;
  state.series.add(frame);
  state.last = std::make_shared<State::Shown>(State::Shown{frame, input, output});
  if (!state.first) state.first = state.last;
  if (!state.first_difference && difference) state.first_difference = state.last;
  if (state.worst ? psnr < state.worst->frame.distortion.psnr() : std::isfinite(psnr))
    state.worst = state.last;
}

void RunReport::set_failing_picture(const model::Picture& picture) { state_->failing = picture; }

void RunReport::set_clock_hz(int hz) { state_->clock_hz = hz; }

void RunReport::add_section(const std::string& html) { state_->sections += html; }

std::uint64_t RunReport::frames() const { return state_->total.frames; }
std::uint64_t RunReport::bytes() const { return state_->total.bytes; }
const Distortion& RunReport::total_distortion() const { return state_->total.distortion; }

void RunReport::write(const RunResult& result) {
  ReportFiles files(state_->folder);
  const CaseResult only{
      result.name,   result.seed,   result.failure ? Outcome::mismatch : Outcome::match,
      frames(),      result.cycles, result.seconds,
      result.failure};
  write_junit(files.junit, result.simulated ? "pixlock.run" : "pixlock.encode", {only}, {},
              result.seconds);
  files.page.write(state_->html(result));
  Json json = run_json(result, bytes(), total_distortion().psnr());
  json["frames"] = std::max(frames(), result.frames);
  files.result.write(json_text(json, 2) + "\n");
  state_->table.flush();
  files.commit();
  state_->table.commit();
}

}  // namespace pixlock
