#include "harness/media/bayer/frame_fitter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/base/error.hpp"

namespace pixlock {
namespace {

// The least that leaves at most a tenth of a side to be cropped, unless the other would get too
// short.
int bin_factor(Size size, Size bounds) {
  int bin = 1;
  const auto too_long = [&](int side, std::int64_t bound) { return side / bin * 9 > bound * 10; };
  while ((too_long(size.width, bounds.width) || too_long(size.height, bounds.height)) &&
         std::min(size.width, size.height) / (bin + 1) >= min_isp_side)
    ++bin;
  return bin;
}

}  // namespace

Size fit_bounds(const IspInputOptions& options) {
  const Size size = options.size.value_or(options.largest);
  return {std::min(size.width, options.largest.width),
          std::min(size.height, options.largest.height)};
}

void check_isp_sides(const std::string& name, Size size) {
  if (std::min(size.width, size.height) >= min_isp_side) return;
  throw InputError(fmt::format("{}: {} is too small: each side needs {} pixels", name,
                               to_string(size), min_isp_side));
}

// An output is the mean of its colour over 2 * bin pixels, centred on the output's own site. Means
// of whole samples would leave the colours unevenly spaced, and edges jagged.
FrameFitter::Axis FrameFitter::binned_axis(int sources, int first, int bin, int outputs) {
  Axis axis{outputs, 4 * bin};
  for (int output = 0; output < outputs; ++output) {
    const int start = first + bin * output;
    const int centre = 2 * start + bin - 1;  // in half pixels, as the weights are
    const int parity = output & 1;
    const int last = sources - 1 - ((sources - 1 - parity) & 1);
    for (int source = start - bin; source <= start + 2 * bin; ++source) {
      const int weight =
          std::min(2 * source + 2, centre + 2 * bin) - std::max(2 * source - 2, centre - 2 * bin);
      if ((source & 1) == parity && weight > 0)
        axis.taps.push_back({std::clamp(source, parity, last), output, weight});
    }
  }
  std::ranges::stable_sort(axis.taps, {}, &Tap::source);
  return axis;
}

// An output is the mean of what it covers. On this scale it is `sources` long, and a source
// `scaled`.
FrameFitter::Axis FrameFitter::scaled_axis(int sources, int scaled, int outputs) {
  Axis axis{outputs, sources};
  for (int output = 0; output < outputs; ++output) {
    const std::int64_t begin = std::int64_t(output) * sources;
    const std::int64_t end = begin + sources;
    for (std::int64_t source = begin / scaled; source * scaled < end; ++source) {
      const int weight = std::min(end, (source + 1) * scaled) - std::max(begin, source * scaled);
      axis.taps.push_back({int(source), output, weight});
    }
  }
  return axis;
}

FrameFitter FrameFitter::for_mosaic(const std::string& name, Size size, Size bounds, RawInfo raw) {
  check_isp_sides(name, size);
  raw.bin = bin_factor(size, bounds);
  const Size binned{size.width / raw.bin, size.height / raw.bin};
  const Size kept{std::min(binned.width, bounds.width) & ~1,
                  std::min(binned.height, bounds.height) & ~1};
  // Even margins keep the order.
  raw.left = (size.width - raw.bin * kept.width) / 4 * 2;
  raw.top = (size.height - raw.bin * kept.height) / 4 * 2;
  std::string how = kept == size ? "" : to_string(size);
  if (raw.bin > 1) how += fmt::format(" binned by {} to {}", raw.bin, to_string(binned));
  if (kept != binned)
    how += fmt::format("{} cropped to {}", raw.bin > 1 ? "," : "", to_string(kept));
  return {binned_axis(size.width, raw.left, raw.bin, kept.width),
          binned_axis(size.height, raw.top, raw.bin, kept.height), raw, how};
}

FrameFitter FrameFitter::for_scene(const std::string& name, Size size, Size bounds) {
  check_isp_sides(name, size);
  const FitPlan plan = plan_fit(size, {.largest = bounds, .step = {2, 2}});
  check_isp_sides(fmt::format("{}: scaled down from {}", name, to_string(size)), plan.scaled);
  return {scaled_axis(size.width, plan.scaled.width, plan.kept.width),
          scaled_axis(size.height, plan.scaled.height, plan.kept.height), std::nullopt,
          describe(plan)};
}

FrameFitter::FrameFitter(Axis across, Axis down, const std::optional<RawInfo>& raw,
                         const std::string& how)
    : across_(std::move(across)),
      down_(std::move(down)),
      channels_(raw ? 1 : 3),
      frame_{.size = {across_.outputs, down_.outputs}, .raw = raw},
      row_sums_(std::size_t(across_.outputs) * channels_),
      sums_(row_sums_.size() * down_.outputs) {
  if (!how.empty()) frame_.remarks.push_back(how);
}

void FrameFitter::add_row(int y, std::span<const float> row) {
  std::ranges::fill(row_sums_, 0);
  for (const Tap& tap : across_.taps) {
    for (int c = 0; c < channels_; ++c)
      row_sums_[tap.output * channels_ + c] += double(tap.weight) * row[tap.source * channels_ + c];
  }
  for (auto tap = std::ranges::lower_bound(down_.taps, y, {}, &Tap::source);
       tap != down_.taps.end() && tap->source == y; ++tap) {
    double* sums = &sums_[tap->output * row_sums_.size()];
    for (std::size_t i = 0; i < row_sums_.size(); ++i) sums[i] += tap->weight * row_sums_[i];
  }
}

IspFrame FrameFitter::finish() {
  const double total = double(across_.total_weight) * down_.total_weight;
  frame_.samples.resize(sums_.size());
  std::ranges::transform(sums_, frame_.samples.begin(), [&](double sum) { return sum / total; });
  return std::move(frame_);
}

}  // namespace pixlock
