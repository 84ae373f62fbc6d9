// RGB to and from the full-range YCbCr of JFIF (ITU-T T.871 clause 7), in 16-bit fixed point.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace pixlock::model {

using Colour = std::array<std::uint8_t, 3>;

constexpr std::uint8_t round_to_sample(int fixed) {
  return static_cast<std::uint8_t>(std::clamp((fixed + (1 << 15)) >> 16, 0, 255));
}

constexpr Colour to_ycbcr(int r, int g, int b) {
  return {round_to_sample(19595 * r + 38470 * g + 7471 * b),
          round_to_sample(-11058 * r - 21710 * g + 32768 * b + (128 << 16)),
          round_to_sample(32768 * r - 27439 * g - 5329 * b + (128 << 16))};
}

constexpr Colour to_rgb(int y, int cb, int cr) {
  return {round_to_sample((y << 16) + 91881 * (cr - 128)),
          round_to_sample((y << 16) - 22553 * (cb - 128) - 46802 * (cr - 128)),
          round_to_sample((y << 16) + 116130 * (cb - 128))};
}

}  // namespace pixlock::model
