#include "harness/media/patterns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "cmodel/colour.hpp"
#include "cmodel/jpeg/tables.hpp"
#include "harness/base/error.hpp"
#include "harness/base/random.hpp"
#include "harness/media/hostile_blocks.hpp"
#include "harness/media/scene.hpp"

namespace pixlock {
namespace {

// In the order of the enumeration.
constexpr std::array<std::string_view, 16> pattern_names{
    "scene", "bars",    "gradient", "flat", "flash", "noise",   "speckle",  "checker",
    "basis", "stripes", "codes",    "tail", "runs",  "symbols", "stuffing", "mixed"};

// `sample` takes the plane's number, the plane, x and y.
template <class Sample>
void paint_samples(model::Picture& picture, Sample sample) {
  for (int i = 0; i < int(picture.planes.size()); ++i) {
    model::Plane& plane = picture.planes[i];
    for (int y = 0; y < plane.height; ++y) {
      for (int x = 0; x < plane.width; ++x) plane.at(x, y) = sample(i, plane, x, y);
    }
  }
}

// White, yellow, cyan, green, magenta, red, blue, black, at 75%; they step along with each frame.
void paint_bars(model::Picture& picture, int frame) {
  paint_samples(picture, [&](int i, const model::Plane& plane, int x, int) {
    const int bar = (8 * x / plane.width + frame % 8) % 8;
    return model::to_ycbcr(bar & 2 ? 0 : 191, bar & 4 ? 0 : 191, bar & 1 ? 0 : 191)[i];
  });
}

void paint_gradient(model::Picture& picture, Random& random) {
  const std::array<int, 3> phases{random.byte(), random.byte(), random.byte()};
  paint_samples(picture, [&](int i, const model::Plane& plane, int x, int y) {
    const int across = i == 2 ? 0 : 256 * x / plane.width;
    const int down = i == 1 ? 0 : 256 * y / plane.height;
    const int ramp = (across + down + phases[i]) % 512;
    return ramp < 256 ? ramp : 511 - ramp;
  });
}

void paint_stripes(model::Picture& picture, bool upright, Random& random) {
  // Each stripe has its own level, so that no two rows or columns can be swapped unseen.
  model::Bytes levels(std::max(picture.format.width, picture.format.height) + 2);
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i] = random.between(0, 63) + i % 2 * 192;
  paint_samples(picture, [&](int i, const model::Plane&, int x, int y) {
    return levels[(upright ? x : y) + i];
  });
}

// Lays the codes along the bytes of each line as a camera would send them, in either order of
// luma and chroma.
void paint_codes(model::Picture& picture, Random& random) {
  const model::Format& format = picture.format;
  const bool mono = format.sampling == model::Sampling::mono;
  const int line_bytes = mono ? format.width : 2 * format.width + 2;
  model::Bytes bytes;
  while (bytes.size() < std::size_t(line_bytes) * format.height) {
    const auto word = random.pick<std::uint8_t>({0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1});
    for (const std::uint8_t byte : {std::uint8_t(0xFF), {}, {}, word}) bytes.push_back(byte);
    for (int gap = random.between(0, 3); gap > 0; --gap) bytes.push_back(random.byte());
  }
  paint_samples(picture, [&](int i, const model::Plane&, int x, int y) {
    const int luma_first = y % 2;
    const int luma_offset = mono ? x : 2 * x + 1 - luma_first;
    return bytes[y * line_bytes + (i == 0 ? luma_offset : 4 * x + 2 * (i - 1) + luma_first)];
  });
}

void paint_blocks(model::Picture& picture, Pattern pattern, const PatternAim& aim, Random& random) {
  for (std::size_t i = 0; i < picture.planes.size(); ++i) {
    model::Plane& plane = picture.planes[i];
    int turn = random.byte();
    for (int top = 0; top < plane.height; top += 8) {
      for (int left = 0; left < plane.width; left += 8) {
        model::write_block(picture, {int(i), left, top},
                           hostile_block(pattern, turn++, i == 0 ? aim.luma : aim.chroma, random));
      }
    }
  }
}

void paint_flat(model::Picture& picture, model::Colour colour) {
  for (std::size_t i = 0; i < picture.planes.size(); ++i) {
    std::ranges::fill(picture.planes[i].samples, colour[i]);
  }
}

}  // namespace

std::span<const Pattern> all_patterns() {
  static constexpr auto patterns = [] {
    std::array<Pattern, pattern_names.size()> all{};
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = Pattern(i);
    return all;
  }();
  static_assert(patterns.back() == Pattern::mixed);
  return patterns;
}

std::string_view pattern_name(Pattern pattern) { return pattern_names[std::size_t(pattern)]; }

Pattern parse_pattern(std::string_view name) {
  std::string names;
  for (const Pattern pattern : all_patterns()) {
    if (pattern_name(pattern) == name) return pattern;
    names += fmt::format("{}{}", names.empty() ? "" : ", ", pattern_name(pattern));
  }
  throw InputError(fmt::format("there is no pattern \"{}\"; choose from {}", name, names));
}

PatternAim PatternAim::uniform(std::uint8_t divisor) {
  PatternAim aim{};
  aim.luma.fill(divisor);
  aim.chroma.fill(divisor);
  return aim;
}

PatternAim PatternAim::standard() { return {model::luma_table(), model::chroma_table()}; }

model::Picture make_pattern(Pattern pattern, const model::Format& format, std::uint64_t seed,
                            int frame, const PatternAim& aim) {
  model::Picture picture = model::blank_picture(format);
  Random random(seed, frame);
  const bool odd = (seed + frame) % 2 == 1;
  switch (pattern) {
    case Pattern::scene:
      paint_scene(picture, seed, frame);
      break;
    case Pattern::bars:
      paint_bars(picture, frame);
      break;
    case Pattern::gradient:
      paint_gradient(picture, random);
      break;
    case Pattern::flat:
      paint_flat(picture, {random.byte(), random.byte(), random.byte()});
      break;
    case Pattern::flash:
      paint_flat(picture, odd ? model::Colour{0, 0, 0} : model::Colour{255, 255, 255});
      break;
    case Pattern::stripes:
      paint_stripes(picture, odd, random);
      break;
    case Pattern::codes:
      paint_codes(picture, random);
      break;
    default:
      paint_blocks(picture, pattern, aim, random);
  }
  return picture;
}

}  // namespace pixlock
