#include "harness/report/frame_series.hpp"

#include <fmt/format.h>

#include "harness/report/chart.hpp"
#include "harness/report/page.hpp"

namespace pixlock {
namespace {

std::string span_label(const FrameSpan& span) {
  return span.frames == 1 ? std::to_string(span.first)
                          : fmt::format("{}-{}", span.first, span.first + span.frames - 1);
}

std::uint64_t mean_bytes(const FrameSpan& span) {
  return (span.bytes + span.frames / 2) / span.frames;
}

const char* span_kind(const FrameSpan& span) {
  return span.differences == 0 ? "whole" : span.differences == span.frames ? "difference" : "both";
}

std::string span_chart(const std::string& title, const std::vector<FrameSpan>& spans,
                       double (*value_of)(const FrameSpan&),
                       std::string (*text_of)(const FrameSpan&)) {
  std::vector<Bar> bars;
  bars.reserve(spans.size());
  for (const FrameSpan& span : spans) {
    bars.push_back({std::to_string(span.first), value_of(span),
                    fmt::format("frame {}: {}", span_label(span), text_of(span)),
                    span.differences == span.frames ? "difference" : "whole"});
  }
  return bar_chart(title, bars);
}

}  // namespace

FrameSpan& FrameSpan::operator+=(const FrameSpan& later) {
  frames += later.frames;
  differences += later.differences;
  bytes += later.bytes;
  distortion += later.distortion;
  return *this;
}

void FrameSeries::add(const FrameSpan& frame) {
  if (!spans_.empty() && spans_.back().frames < span_frames_) {
    spans_.back() += frame;
    return;
  }
  if (spans_.size() == max_spans) {
    for (std::size_t i = 0; i < max_spans / 2; ++i) spans_[i] = spans_[2 * i] += spans_[2 * i + 1];
    spans_.resize(max_spans / 2);
    span_frames_ *= 2;
  }
  spans_.push_back(frame);
}

std::string FrameSeries::html() const {
  if (spans_.size() < 2) return "";
  std::string html = "<h2>Frame by frame</h2><div class=\"row\">";
  html += span_chart(
      "Bytes a frame", spans_, [](const FrameSpan& span) { return double(mean_bytes(span)); },
      [](const FrameSpan& span) { return with_commas(mean_bytes(span)) + " bytes"; });
  html += span_chart(
      "PSNR in dB", spans_, [](const FrameSpan& span) { return span.distortion.psnr(); },
      [](const FrameSpan& span) { return psnr_text(span.distortion); });
  html += "</div><p class=\"dim\">";
  html +=
      span_frames_ == 1
          ? R"(<span class="whole">&#9632;</span> whole frame &nbsp; <span class="difference">&#9632;</span> difference frame)"
          : fmt::format("Each bar is the mean of {} frames. frames.csv has every one.",
                        span_frames_);
  std::vector<std::vector<std::string>> rows;
  rows.reserve(spans_.size());
  for (const FrameSpan& span : spans_)
    rows.push_back({span_label(span), span_kind(span), with_commas(mean_bytes(span)),
                    psnr_text(span.distortion)});
  return html +
         fmt::format("</p><details id=\"frames\"{}><summary>As a table</summary>{}</details>\n",
                     spans_.size() <= 12 ? " open" : "",
                     html_table({"frame", "kind", "bytes", "PSNR"}, rows, 2));
}

std::string psnr_text(const Distortion& distortion) {
  if (distortion.samples == 0) return "-";
  return distortion.squared_error == 0 ? "exact" : fmt::format("{:.2f} dB", distortion.psnr());
}

}  // namespace pixlock
