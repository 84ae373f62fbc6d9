// test_pattern(), of profiles.hpp. The AP0101CS's data sheet names its patterns and does not define
// their samples, so these are the usual forms of each.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "harness/agents/camera/profiles.hpp"
#include "harness/base/random.hpp"

namespace pixlock {
namespace {

struct Rgb {
  double red = 0, green = 0, blue = 0;  // 0 to 1
};

// White, yellow, cyan, green, magenta, red, blue, black.
Rgb bar_colour(double across) {
  const int bar = static_cast<int>(8 * across);
  return {(bar & 2) == 0 ? 1.0 : 0.0, (bar & 4) == 0 ? 1.0 : 0.0, (bar & 1) == 0 ? 1.0 : 0.0};
}

Rgb pattern_colour(TestPattern pattern, double across, double down, Random& random) {
  switch (pattern) {
    case TestPattern::colour_bars:
      return bar_colour(across);
    case TestPattern::pseudo_random:
      return {random.byte() / 255.0, random.byte() / 255.0, random.byte() / 255.0};
    case TestPattern::fade_to_grey: {
      const auto [red, green, blue] = bar_colour(across);
      return {std::lerp(red, 0.5, down), std::lerp(green, 0.5, down), std::lerp(blue, 0.5, down)};
    }
    case TestPattern::linear_ramp:
      return {across, across, across};
    default:
      return {1, 1, 1};
  }
}

std::uint8_t pattern_sample(double value) { return std::clamp(std::lround(value), 0L, 255L); }

}  // namespace

std::optional<TestPattern> test_pattern_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, TestPattern>, 5> names{
      {{"ap0101cs-flat-field", TestPattern::flat_field},
       {"ap0101cs-colour-bars", TestPattern::colour_bars},
       {"ap0101cs-pseudo-random", TestPattern::pseudo_random},
       {"ap0101cs-fade-to-grey", TestPattern::fade_to_grey},
       {"ap0101cs-linear-ramp", TestPattern::linear_ramp}}};
  for (const auto& [known, pattern] : names) {
    if (known == name) return pattern;
  }
  return std::nullopt;
}

model::Picture test_pattern(TestPattern pattern, int width, int height) {
  model::Picture picture = model::blank_picture({width, height});
  Random random(101);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const auto [red, green, blue] =
          pattern_colour(pattern, double(x) / width, double(y) / height, random);
      const double luma = 0.299 * red + 0.587 * green + 0.114 * blue;  // BT.601
      picture.planes[0].at(x, y) = pattern_sample(255 * luma);
      if (x % 2 != 0) continue;
      picture.planes[1].at(x / 2, y) = pattern_sample(128 + 255 * (blue - luma) / 1.772);
      picture.planes[2].at(x / 2, y) = pattern_sample(128 + 255 * (red - luma) / 1.402);
    }
  }
  return picture;
}

}  // namespace pixlock
