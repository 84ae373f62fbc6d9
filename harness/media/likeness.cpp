#include "harness/media/likeness.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <bitset>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <vector>

namespace pixlock {
namespace {

// Set on photographs, video and test patterns; tests/media/test_layouts.py holds them to those.
constexpr double repeat_weight = 0.25;
constexpr double impossible_weight = 1.5;
constexpr int gamut_margin = 40;
constexpr double neutral_weight = 0.12;
constexpr double neutral_bits = 6.5;  // chroma that is nearer to grey than this speaks for YCbCr
constexpr double smooth_weight = 0.15;
constexpr double smooth_share = 0.8;  // and so does chroma with less than this of luma's roughness

using Row = std::vector<std::uint16_t>;

// For each size of difference, in 256ths of a bit. Differences fall as in a Laplace distribution,
// and the mean of this is then near their entropy.
const std::vector<std::uint16_t>& difference_bits() {
  static const std::vector<std::uint16_t> bits = [] {
    std::vector<std::uint16_t> table(1 << 16);
    for (std::size_t i = 0; i < table.size(); ++i) table[i] = 256 * std::log2(1 + 9.7 * i);
    return table;
  }();
  return bits;
}

// In bits a sample, between each of some samples and its neighbour.
struct Steps {
  double all = 0;
  // A testbench's ramp repeats its step, and then that counts for little. Otherwise a layout that
  // takes several steps as one would seem the smoother.
  double unforeseen = 0;
};

// `beyond` are the neighbours' neighbours.
Steps steps_of(const std::uint16_t* samples, const std::uint16_t* neighbours,
               const std::uint16_t* beyond, int count, int shift = 0) {
  const std::uint16_t* bits = difference_bits().data();
  int sum = 0, repeats = 0, repeated_sum = 0;
  for (int x = 0; x < count; ++x) {
    const int step = samples[x] - neighbours[x];
    const int repeated = step == neighbours[x] - beyond[x];
    sum += bits[std::abs(step) >> shift];
    repeats += repeated;
    repeated_sum += repeated * bits[std::abs(step) >> shift];
  }
  const double foreseen = 4 * repeats > 3 * count ? (1 - repeat_weight) * repeated_sum : 0;
  return {sum / 256.0 / count, (sum - foreseen) / 256.0 / count};
}

struct Mean {
  double sum = 0;
  double count = 0;

  void add(double value, double weight) {
    sum += value * weight;
    count += weight;
  }
  double value() const { return sum / std::max(count, 1.0); }
};

class Survey {
 public:
  Survey(std::span<const std::uint8_t> bytes, const RawLayout& layout, Size frame)
      : bytes_(bytes), layout_(layout), frame_(frame), grey_(frame.width, 128) {
    for (start_ = 0; start_ < std::ssize(bytes); start_ += layout.frame_bytes(frame)) {
      for (int component = 0; component < std::ssize(layout.components); ++component) {
        add_component(component);
      }
      if (layout.colours == RawLayout::Colours::ycbcr) add_colours();
    }
  }

  Likeness result() const {
    const double bytes = std::max<double>(1, bytes_.size());
    const double roughness = bits_ / bytes;
    const double against_chroma =
        neutral_weight * std::min(0.0, from_grey_.value() - neutral_bits) +
        smooth_weight * (chroma_.value() - smooth_share * luma_.value());
    // Flat planes beside one that is not are chroma, whatever their colour.
    const bool flat_planes = layout_.planes() > 1 && 10 * chroma_.value() < luma_.value();
    return {&layout_, roughness, impossible_.value(), misaligned_.value(),
            roughness + against_chroma * chroma_.count / bytes +
                (flat_planes ? 0 : impossible_weight) * impossible_.value()};
  }

 private:
  // As much of it as there is.
  bool read_row(int index, int y, Row& row) const {
    const RawLayout::Component& component = layout_.components[index];
    const std::int64_t row_bytes = layout_.row_bytes(component.plane, frame_);
    const std::int64_t at = start_ + layout_.plane_start(component.plane, frame_) + y * row_bytes;
    const Size size = layout_.component_size(index, frame_);
    if (y >= size.height) return false;
    row.resize(std::clamp<std::int64_t>((std::ssize(bytes_) - at) / component.step, 0, size.width));
    if (!row.empty()) layout_.unpack(index, &bytes_[at], row);
    return !row.empty();
  }

  // A grey picture in RGB holds each sample three times, and that costs nothing.
  bool repeats_green(int index, int y, const Row& row) {
    if (layout_.colours != RawLayout::Colours::rgb || index == 1) return false;
    const int finer = layout_.components[1].bits - layout_.components[index].bits;
    read_row(1, y, green_);
    return std::ranges::equal(row, green_,
                              [=](int own, int green) { return own == green >> finer; });
  }

  void add_component(int index) {
    const bool chroma = index > 0 && layout_.colours == RawLayout::Colours::ycbcr;
    const int reach = layout_.reach;
    const double depth = std::max(layout_.components[index].bits, 8);  // the most that it can take
    std::array<Row, 5> rows;
    for (int y = 0; read_row(index, y, rows[y % 5]); ++y) {
      const Row& row = rows[y % 5];
      const int count = std::ssize(row);
      if (count <= 2 * reach || repeats_green(index, y, row)) continue;
      // Ten or twelve bits may lie at the top of their sixteen.
      const int unused =
          depth > 8 ? std::countr_zero(std::reduce(row.begin(), row.end(), 256U, std::bit_or{}))
                    : 0;
      const auto above = [&](int steps) { return rows[(y - steps * reach) % 5].data(); };
      const Steps across =
          steps_of(&row[2 * reach], &row[reach], row.data(), count - 2 * reach, unused);
      const Steps down =
          y < 2 * reach ? across : steps_of(row.data(), above(1), above(2), count, unused);
      bits_ += count * (std::min(across.unforeseen, depth) + std::min(down.unforeseen, depth)) / 2;
      (chroma ? chroma_ : luma_).add((across.all + down.all) / 2, count);
      if (chroma) {
        from_grey_.add(steps_of(row.data(), grey_.data(), grey_.data(), count).all, count);
      } else {
        misaligned_.add(down.unforeseen - across.unforeseen, count);
      }
    }
  }

  void add_colours() {
    const Size step = layout_.chroma_step;
    Row luma, cb, cr;
    for (int y = 0; read_row(0, y * step.height, luma) && read_row(1, y, cb) && read_row(2, y, cr);
         y += 3) {
      for (std::size_t x = 0; x < std::min(cb.size(), cr.size()); ++x) {
        const int blue = cb[x] - 128, red = cr[x] - 128;
        const auto [least, most] =
            std::minmax({359 * red, -88 * blue - 183 * red, 454 * blue});  // in 256ths
        const int level = luma[std::min(x * step.width, luma.size() - 1)];
        impossible_.add(
            level + least / 256 < -gamut_margin || level + most / 256 > 255 + gamut_margin, 1);
      }
    }
  }

  std::span<const std::uint8_t> bytes_;
  const RawLayout& layout_;
  Size frame_;
  Row grey_;
  Row green_;
  std::int64_t start_ = 0;  // of the frame at hand
  double bits_ = 0;
  Mean luma_;  // or whatever else is not chroma
  Mean chroma_;
  Mean from_grey_;
  Mean impossible_;
  Mean misaligned_;
};

}  // namespace

Likeness likeness(std::span<const std::uint8_t> bytes, const RawLayout& layout, Size frame) {
  return Survey(bytes, layout, frame).result();
}

bool has_few_levels(std::span<const std::uint8_t> bytes) {
  std::bitset<256> seen;
  for (const std::uint8_t byte : bytes) seen[byte] = true;
  return seen.count() <= 24;
}

}  // namespace pixlock
