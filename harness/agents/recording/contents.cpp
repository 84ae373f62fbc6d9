#include "harness/agents/recording/contents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdlib>
#include <numeric>

namespace pixlock {
namespace {

constexpr std::size_t most_line_bytes = 1 << 20;

// Between bytes that lie `apart`.
double mean_step(const model::Bytes& bytes, std::size_t apart) {
  double sum = 0;
  for (std::size_t i = apart; i < bytes.size(); ++i) sum += std::abs(bytes[i] - bytes[i - apart]);
  return sum / std::max<std::size_t>(1, bytes.size());
}

// Luma alone is nearest to its very neighbour.
bool is_interleaved(const model::Bytes& bytes) {
  return mean_step(bytes, 1) > 1.25 * std::min(mean_step(bytes, 2), mean_step(bytes, 4));
}

bool clearly_likelier(const Likeness& other, const Likeness& than) {
  return !other.noisy() && other.cost < than.cost - 0.05 - 0.05 * than.roughness;
}

bool holds_jpeg(const model::Bytes& bytes) {
  for (std::size_t i = 0; i + 3 < bytes.size(); ++i) {
    const bool starts = bytes[i] == 0xFF && bytes[i + 1] == 0xD8 && bytes[i + 2] == 0xFF;
    if (starts && (bytes[i + 3] == 0xE0 || bytes[i + 3] == 0xE1 || bytes[i + 3] == 0xDB ||
                   bytes[i + 3] == 0xC0 || bytes[i + 3] == 0xC4 || bytes[i + 3] == 0xFE)) {
      return true;
    }
  }
  return false;
}

// A bit may well stand still in a dark picture or a ramp. A high one is stuck if the bits below it
// wrap round without it, and a low one if the picture is too irregular to avoid it.
bool is_stuck(const LineBytes& lines, int bit) {
  const model::Bytes& bytes = lines.bytes;
  const int weight = 1 << bit;
  if (std::ranges::any_of(bytes, [&](int byte) { return ((byte ^ bytes[0]) & weight) != 0; }))
    return false;
  std::size_t wraps = 0, bends = 0;
  for (std::size_t i = 8; i < bytes.size(); ++i) {
    if (i % lines.width < 8) continue;
    wraps += 4 * std::abs(bytes[i] % weight - bytes[i - 4] % weight) > 3 * weight;
    bends += bytes[i] - bytes[i - 4] != bytes[i - 4] - bytes[i - 8];
  }
  if (bit >= 4) return wraps > 4 && 200 * wraps > bytes.size();
  return 8 * bends > bytes.size() && !has_few_levels(bytes);
}

std::string stuck_wires(const LineBytes& lines, const std::vector<std::string>& wires) {
  std::string text;
  for (int bit = 0; bit < 8; ++bit) {
    if (!is_stuck(lines, bit)) continue;
    text += fmt::format("{}data bit {}{} is stuck at {}", text.empty() ? "" : ", and ", bit,
                        wires.empty() ? "" : " (" + wires[bit] + ")", lines.bytes[0] >> bit & 1);
  }
  return text.empty() ? "" : text + ". Check the wiring";
}

std::string likely_cause(const LineBytes& lines, const std::vector<std::string>& wires) {
  if (holds_jpeg(lines.bytes)) return "they hold JPEG markers. Set the camera to YCbCr 4:2:2";
  const Likeness best = likeliest(lines);
  LineBytes reversed = lines;
  std::ranges::transform(lines.bytes, reversed.bytes.begin(), mirrored_bits);
  const Likeness backwards = likeliest(reversed);
  if (clearly_likelier(backwards, best) && backwards.roughness < 0.9 * best.roughness) {
    return "the data wires seem reversed. Swap D0 with D7, D1 with D6 and so on, or name them the "
           "other way round with --pins";
  }
  if (std::string stuck = stuck_wires(lines, wires); !stuck.empty()) return stuck;

  const bool grey = best.layout->colours == RawLayout::Colours::grey;
  const Likeness big = lines.as(raw_layout("rgb565be")), little = lines.as(raw_layout("rgb565"));
  const Likeness& rgb = big.cost < little.cost ? big : little;
  const Likeness bayer = lines.as(bayer_layout);
  // A ramp in steps of eight is as smooth in RGB565 as in its own layout.
  const bool odd =
      grey ? is_interleaved(lines.bytes) : best.impossible > 0.05 || rgb.cost < 0.8 * best.cost;
  if (odd && rgb.cost < bayer.cost && clearly_likelier(rgb, best)) {
    return "they look like RGB565. Set the camera to YCbCr 4:2:2";
  }
  if (is_interleaved(lines.bytes) && clearly_likelier(bayer, best)) {
    return "they look like a raw Bayer mosaic. Set the camera to YCbCr 4:2:2";
  }
  if (best.noisy() && !has_few_levels(lines.bytes)) {
    return "they look like noise. The camera may send JPEG, the wires may be loose or in the wrong "
           "order, or the sample rate may be too low";
  }
  if (best.impossible > 0.9 ||
      (grey && mean_step(lines.bytes, 1) > 8 + 3 * mean_step(lines.bytes, 4))) {
    return "no such colours exist. Check the camera's output format, and the order of the wires";
  }
  return "";
}

}  // namespace

LineBytes::LineBytes(std::span<const model::Pins> pins, const Timing& timing)
    : width(timing.line_bytes / 4 * 4) {
  for (const std::size_t start : timing.line_starts) {
    if (bytes.size() > most_line_bytes) break;
    for (const model::Pins& each : pins.subspan(start, width)) bytes.push_back(each.data);
  }
}

Likeness LineBytes::as(const RawLayout& layout) const {
  const int pixels = width / layout.components[0].step;
  return likeness(bytes, layout, {pixels, int(bytes.size() / width)});
}

Likeness likeliest(const LineBytes& lines, const RawLayout** rival) {
  std::array all{lines.as(raw_layout("uyvy")), lines.as(raw_layout("yuyv")),
                 lines.as(raw_layout("grey"))};
  // Colours that do not exist must not make luma of bytes that plainly alternate.
  if (is_interleaved(lines.bytes) &&
      all[2].roughness > std::min(all[0].roughness, all[1].roughness)) {
    all[2].cost += 1.5;
  }
  all[0].cost -= 0.01;  // the usual order
  std::ranges::stable_sort(all, {}, &Likeness::cost);
  if (rival != nullptr && all[1].cost - all[0].cost < 0.015) *rival = all[1].layout;
  return all[0];
}

Repetition repetition(std::span<const model::Pins> pins) {
  // Blanking and flat areas give long runs, and 656 codes runs of zeros, which say nothing.
  constexpr std::size_t longest = 32;
  std::array<std::size_t, longest + 1> runs{};
  model::Bytes values;
  std::size_t common = 0;
  for (std::size_t i = 1, last = 0; i < pins.size(); ++i) {
    if (pins[i] == pins[i - 1]) continue;
    if (last != 0) common = std::gcd(common, i - last);
    if (last != 0 && i - last <= longest && pins[last].data != 0) ++runs[i - last];
    if (values.size() < most_line_bytes) values.push_back(pins[i].data);
    last = i;
  }
  const std::size_t usual = std::ranges::max_element(runs) - runs.begin();
  const double all = std::reduce(runs.begin(), runs.end());
  if (all < 64 || usual == longest || runs[1] > 0.9 * all) return {};
  // Luma alone may be a slow ramp or wide bars. Colour changes with every byte.
  std::bitset<256> seen;
  for (const std::uint8_t value : values) seen[value] = true;
  const bool colour = is_interleaved(values) && mean_step(values, 1) > 4 && seen.count() > 3;
  const bool uneven_luma =
      runs[1] < 0.01 * all && usual <= 4 && mean_step(values, 1) > 3 && seen.count() > 32;
  if (!colour && !uneven_luma) return {};
  double rows = 0, bytes = 0;
  for (std::size_t length = std::max<std::size_t>(usual, 2) - 1; length <= usual + 1; ++length) {
    rows += length * runs[length];
    bytes += runs[length];
  }
  if (common > 1 && common == usual) return {double(common), colour};
  // In a colour picture, chroma is now and then equal to the luma beside it.
  const double shorter =
      std::reduce(runs.begin(), runs.begin() + std::max<std::size_t>(usual, 1) - 1);
  return rows > 1.3 * bytes && shorter < 0.02 * all ? Repetition{rows / bytes} : Repetition{};
}

std::string doubt_about(const LineBytes& lines, const std::vector<std::string>& wires) {
  if (lines.bytes.empty()) return "";
  const std::string cause = likely_cause(lines, wires);
  return cause.empty() ? "" : "the bytes do not look like YCbCr: " + cause;
}

}  // namespace pixlock
