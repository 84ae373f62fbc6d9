// Stage `pattern`: puts a test pattern in place of the picture.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image pattern(const Image& mosaic, const Settings& settings) {
  if (settings.mode.source != from_pattern) return mosaic;
  enum Select : std::uint8_t { bars = 2, random = 5, fade = 8, ramp = 9 };
  // White, yellow, cyan, green, magenta, red, blue and black, as bits of R, G and B.
  constexpr std::array bar_colours{0b111, 0b110, 0b011, 0b010, 0b101, 0b100, 0b001, 0b000};
  const auto& s = settings.pattern;
  const int white = mosaic.white();
  std::uint32_t history = 0x2545F491;  // the last 31 bits of the sequence x^31 + x^28 + 1
  return mosaic_like(mosaic, 20, [&](int x, int y) -> int {
    const int channel = (colour_at(x, y, settings.input.bayer) + 1) / 2;
    if (s.select == ramp) return 512 * x;
    if (s.select == random) {
      for (int bit = 0; bit < 20; ++bit)
        history = history << 1 | ((history >> 30 ^ history >> 27) & 1);
      return history & white;
    }
    if (s.select != bars && s.select != fade) return std::array{s.red, s.green, s.blue}[channel];
    const int faded = s.select == fade ? 16 * y / mosaic.height * white / 30 : 0;
    return (bar_colours[8 * x / mosaic.width] & 4 >> channel) != 0 ? white - faded : faded;
  });
}

}  // namespace pixlock::model::isp
