#include "harness/media/layout_guess.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/media/likeness.hpp"

namespace pixlock {
namespace {

// In bits a byte, as Likeness has them.
constexpr double cut_short_cost = 0.5;
constexpr double spare_bits_gain = 1.0;

using Colours = RawLayout::Colours;

bool fills_frames(const LayoutQuestion& question, const RawLayout& layout) {
  if (!question.length) return true;
  const std::uint64_t frame = layout.frame_bytes(question.frame);
  const std::uint64_t over = *question.length % frame;
  return *question.length >= frame && over <= question.padding;
}

// Deep samples leave the top of each word empty, pixels of four bytes leave one byte spare, and a
// grey picture leaves its chroma at 128.
bool has_spare_bits(std::span<const std::uint8_t> bytes, const RawLayout& layout) {
  const auto all = [&](std::size_t first, std::size_t step, int mask, int value) {
    for (std::size_t i = first; i < bytes.size(); i += step) {
      if ((bytes[i] & mask) != value) return false;
    }
    return true;
  };
  if (&layout == &four_byte_layout) {
    return all(0, 4, 255, 255) || all(3, 4, 255, 255) || all(0, 4, 255, 0) || all(3, 4, 255, 0);
  }
  if (layout.colours == Colours::ycbcr && layout.planes() == 1) {
    return all(layout.components[1].offset, 2, 255, 128);
  }
  return layout.components[0].bits > 8 && all(1, 2, 0xF0, 0);
}

std::vector<Likeness> rank(std::span<const std::uint8_t> head, const LayoutQuestion& question,
                           bool pattern) {
  std::vector<Likeness> ranked;
  const bool any_fills = std::ranges::any_of(question.candidates, [&](const RawLayout* layout) {
    return layout->colours != Colours::foreign && fills_frames(question, *layout);
  });
  for (const RawLayout* layout : question.candidates) {
    const bool fills = fills_frames(question, *layout);
    if (pattern && any_fills && !fills) continue;
    const bool spare = has_spare_bits(head, *layout);
    // Stripes of packed 4:2:2 would pass for these two.
    const bool needs_spare = layout == &deep_bayer_layout || layout == &four_byte_layout;
    const bool unfounded = pattern || !fills || (needs_spare && !spare);
    if (!layout->suits(question.frame) || (layout->colours == Colours::foreign && unfounded))
      continue;
    ranked.push_back(likeness(head, *layout, question.frame));
    ranked.back().cost += (fills ? 0 : cut_short_cost) - (spare ? spare_bits_gain : 0);
  }
  std::ranges::stable_sort(ranked, {}, &Likeness::cost);
  return ranked;
}

bool as_likely(const Likeness& best, const Likeness& other) {
  const RawLayout &first = *best.layout, &second = *other.layout;
  // I420 and NV12 are as likely only if the chroma is flat, and then give the same picture.
  if (first.planes() > 1 && second.planes() > 1 && first.chroma_step == second.chroma_step) {
    return false;
  }
  // Vivid colours count against YCbCr, but must not alone make its planes into grey frames.
  const bool vivid = first.colours == Colours::grey && second.planes() > 1 &&
                     other.roughness < best.roughness - 0.001 && other.impossible < 0.02;
  return other.cost - best.cost < (vivid ? 0.15 : 0.002 + 0.008 * best.roughness);
}

bool overturns(const Likeness& best, const Likeness& usual, bool pattern) {
  const bool speckle = pattern && best.roughness > 4;
  if (best.noisy() || speckle || best.cost > usual.cost - 0.03 - 0.02 * usual.roughness)
    return false;
  // Colours that do not exist are no proof by themselves: test patterns are full of them.
  const bool better_colours = best.layout->colours == Colours::ycbcr && best.impossible < 0.05 &&
                              usual.impossible > 0.05 &&
                              best.roughness < 1.1 * usual.roughness + 0.05;
  return better_colours || best.roughness < (pattern ? 0.9 : 1) * usual.roughness;
}

}  // namespace

// Six bytes a pixel are whole frames in nearly every layout.
std::size_t guess_bytes(Size frame) {
  return std::min<std::int64_t>(std::int64_t{6} * frame.width * frame.height, 32 << 20);
}

LayoutAnswer guess_layout(std::string_view bytes, const LayoutQuestion& question) {
  const std::span head(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  const std::string size = to_string(question.frame);
  const std::string advice = "check --size, or name the layout with --raw";
  const bool pattern = has_few_levels(head);
  const std::vector<Likeness> ranked = rank(head, question, pattern);
  if (ranked.empty()) return {nullptr, "raw 4:2:2 needs an even width, not " + size};
  const Likeness& best = ranked[0];
  const auto rival = std::find_if(ranked.begin() + 1, ranked.end(),
                                  [&](const Likeness& other) { return as_likely(best, other); });
  const bool tied = rival != ranked.end();
  const bool skewed = best.misaligned > 1.5 && !pattern;
  const std::string by_content =
      skewed ? "by its content, but its rows do not line up: " + advice : "by its content";

  const auto usual = std::ranges::find(ranked, question.usual, &Likeness::layout);
  if (usual != ranked.end() && fills_frames(question, *usual->layout) &&
      !overturns(best, *usual, pattern)) {
    const bool sure = usual == ranked.begin() && !tied && !best.noisy();
    return {usual->layout, sure ? by_content : "as no layout fits better: " + advice};
  }
  if (best.noisy() || (skewed && !fills_frames(question, *best.layout))) {
    return {nullptr, fmt::format("it does not look like pictures of {}: {}", size, advice)};
  }
  if (best.layout->colours == Colours::foreign) {
    return {nullptr, fmt::format("it seems to hold {}, which pixlock does not read. Otherwise {}",
                                 best.layout->name(), advice)};
  }
  if (!tied) return {best.layout, by_content};
  if (!fills_frames(question, *best.layout)) {
    return {nullptr, fmt::format("it is truncated, or is not frames of {}: {}", size, advice)};
  }
  return {nullptr, fmt::format("at {} it could as well be {} as {}: {}", size, best.layout->name(),
                               rival->layout->name(), advice)};
}

std::vector<const RawLayout*> byte_layouts() {
  std::vector<const RawLayout*> layouts{&bayer_layout, &deep_bayer_layout, &deep_layout,
                                        &four_byte_layout};
  for (const char* name : {"uyvy", "yuyv", "i420", "nv12", "i422", "nv16", "i444", "grey", "rgb24",
                           "rgb565", "rgb565be"}) {
    layouts.push_back(&raw_layout(name));
  }
  return layouts;
}

}  // namespace pixlock
