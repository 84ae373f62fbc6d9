// The ISP's part of report.html.
#include <fmt/format.h>

#include "harness/designs/isp/log.hpp"
#include "harness/designs/isp/pictures.hpp"
#include "harness/report/chart.hpp"
#include "harness/report/page.hpp"

namespace pixlock {
namespace {

std::string png_uri(const model::Image& image) { return data_uri("image/png", encode_png(image)); }

std::string stage_pictures(const isp::Trace& trace) {
  std::string html;
  for (const std::string& stage : switchable_stages()) {
    const isp::Field* on = isp::find_field(stage + ".on");
    const bool acts = on != nullptr
                          ? on->of(trace.used) != 0 && stage != "format"
                          : stage == "crop" ||
                                (stage == "pattern" && trace.used.mode.source == isp::from_pattern);
    if (!acts || !trace.outputs.contains(stage)) continue;
    html += fmt::format(
        R"(<figure><img alt="after {0}" src="{1}"><figcaption>{0}, {2} bits</figcaption></figure>)",
        stage, png_uri(stage_preview(trace, stage, 400)), trace[stage].bits);
  }
  return "<h2>After each stage</h2><p class=\"dim\">Linear stages are shown as a screen would show "
         "them, and a "
         "mosaic with each group of four pixels as one. Stages that are off are left out.</p>"
         "<div class=\"pictures\">" +
         html + "</div>\n";
}

// Labelled rectangles over the picture that `output` defines.
class Overlay {
 public:
  explicit Overlay(const isp::Settings& s) : width_(s.crop.width), height_(s.crop.height) {}

  void box(double x, double y, double width, double height, const std::string& label) {
    width = std::min(width, width_ - x);
    height = std::min(height, height_ - y);
    if (width <= 0 || height <= 0) return;
    marks_ += fmt::format(
        R"(<rect x="{:.0f}" y="{:.0f}" width="{:.0f}" height="{:.0f}" fill="none" stroke="#fff" vector-effect="non-scaling-stroke"/>)"
        R"(<text x="{:.0f}" y="{:.0f}" font-size="{:.1f}">{}</text>)",
        x, y, width, height, x + width / 2, y + height / 2, std::min(width_ / 30, width / 3.5),
        label);
  }
  std::string figure(const char* caption) const {
    return fmt::format(
        R"(<figure class="chart"><figcaption>{0}</figcaption><svg role="img" aria-label="{0}" viewBox="0 0 {1} {2}">)"
        R"(<use href="#output"/><g class="over">{3}</g></svg></figure>)",
        caption, width_, height_, marks_);
  }

 private:
  double width_, height_;
  std::string marks_;
};

std::string statistics(const isp::Trace& trace) {
  const isp::Settings& s = trace.used;
  const std::vector<std::uint32_t>& words = trace["stats"].samples;
  Overlay windows(s), blocks(s);
  for (int i = 0; i < 25; ++i) {
    const int row = i / 5;
    windows.box(i % 5 * s.crop.width / 5.0, row * s.crop.height / 5.0, s.crop.width / 5.0,
                s.crop.height / 5.0, fmt::format("{:.1f}", words[2 * i + 1] / 16.0 / words[2 * i]));
  }
  const auto [across, down] = isp::block_axes(s.crop.width, s.crop.height, s);
  for (int row = 0; row < down.count; ++row) {
    for (int column = 0; column < across.count; ++column) {
      blocks.box(
          column * across.pitch, row * down.pitch, across.size, down.size,
          std::to_string(trace["block_stats"].at(2 * column + 1, row, s.block_stats.big_endian)));
    }
  }
  std::vector<Bar> bins(40);
  for (int bin = 0; bin < std::ssize(bins); ++bin) {
    const auto pairs = words[isp::word::histogram + bin];
    bins[bin] = {fmt::format("{}", bin / 2.0), double(pairs),
                 fmt::format("from {} stops: {} pairs", bin / 2.0, pairs)};
  }
  const auto ratio = [&](int colour, int green) {
    return double(words[isp::word::white + colour]) / std::max(words[isp::word::white + green], 1U);
  };
  return "<h2>Statistics</h2><div class=\"row\">" +
         windows.figure("The mean level of each exposure window, in stops") +
         blocks.figure("The focus figure of each i.MX1 block") + "</div><div class=\"row\">" +
         bar_chart("Pairs of pixels by level, in stops", bins) +
         fmt::format(
             "<p class=\"chart\">White balance counted {} of {} pairs. In them, after the gains, "
             "red is {:.3f} "
             "of green and blue {:.3f}.</p></div>\n",
             with_commas(words[isp::word::white_pairs]),
             with_commas(s.crop.width * s.crop.height / 2), ratio(0, 1), ratio(3, 2));
}

std::string loops(const std::deque<LoopRow>& rows) {
  const auto chart = [&](const char* title, double (*value)(const LoopRow&)) {
    std::vector<Bar> bars;
    bars.reserve(rows.size());
    for (const LoopRow& row : rows) {
      bars.push_back({std::to_string(row.frame), value(row),
                      fmt::format("frame {}: {:.5g}", row.frame, value(row))});
    }
    return bar_chart(title, bars);
  };
  std::vector<std::vector<std::string>> table;
  table.reserve(rows.size());
  for (const LoopRow& row : rows) {
    table.push_back({std::to_string(row.frame), std::to_string(row.time),
                     fmt::format("{:.2f}", row.gain / 32.0), fmt::format("{:.2f}", row.level),
                     fmt::format("{:.3f}", row.red), fmt::format("{:.3f}", row.blue),
                     std::to_string(row.kelvin), fmt::format("{:.1f}", row.output)});
  }
  return "<h2>The loops, frame by frame</h2><div class=\"row\">" +
         chart("Exposure time in lines, times gain",
               [](const LoopRow& row) { return row.time * row.gain / 32.0; }) +
         chart("Mean level, in stops", [](const LoopRow& row) { return row.level; }) +
         "</div><div class=\"row\">" +
         chart("Colour temperature, in kelvin",
               [](const LoopRow& row) { return double(row.kelvin); }) +
         chart("Mean luma of the output", [](const LoopRow& row) { return row.output; }) +
         fmt::format(
             "</div><details{}><summary>As a table. loops.csv has every "
             "frame.</summary>{}</details>\n",
             rows.size() <= 16 ? " open" : "",
             html_table(
                 {"frame", "time", "gain", "level", "red gain", "blue gain", "kelvin", "output"},
                 table));
}

}  // namespace

std::string isp_report_html(const isp::Trace& trace, const std::deque<LoopRow>& rows) {
  const auto& crop = trace.used.crop;
  return fmt::format(
             R"(<h2>Frame {0}, the last</h2><svg role="img" aria-label="the output" width="{1}" style="max-width:100%" )"
             R"(viewBox="0 0 {1} {2}"><image id="output" width="{1}" height="{2}" href="{3}"/></svg>)",
             rows.back().frame, crop.width, crop.height, png_uri(output_rgb(trace))) +
         stage_pictures(trace) + statistics(trace) + loops(rows);
}

}  // namespace pixlock
