#include "cmodel/isp/port.hpp"

#include "cmodel/isp/arithmetic.hpp"

namespace pixlock::model::isp {

bool gives_smpte(const Settings& settings) {
  return settings.port.bus >= 2 && !gives_bayer(settings);
}

int clocks_per_pixel(const Settings& settings) {
  return settings.port.bus == 0 && !gives_bayer(settings) ? 2 : 1;
}

Image port(const Image& output, const Settings& settings) {
  const auto& s = settings.port;
  const int clocks = clocks_per_pixel(settings);
  return mosaic_like({clocks * output.width, output.height, 0}, 20, [&](int clock, int y) -> int {
    const int x = clock / clocks, low_bits = output.at(x, y, 0);
    const int chroma = output.at(x, y, 1) * 4 + low_bits / 4 % 4,
              luma = output.at(x, y, 2) * 4 + low_bits % 4;
    if (gives_smpte(settings))
      return smpte_word(std::clamp(chroma, 4, 1019), std::clamp(luma, 4, 1019));
    if (gives_bayer(settings)) {
      const int spare_bits = settings.mode.source == bayer_12 ? 4 : 6;
      return (chroma / 4 << 8 | luma / 4) << (s.msb_align != 0 ? spare_bits : 0);
    }
    const auto [first, second] =
        s.swap_bytes != 0 ? std::pair(luma, chroma) : std::pair(chroma, luma);
    if (clocks == 1) return first / 4 << 8 | second / 4;
    const int word = clock % 2 == 0 ? first : second;
    return s.msb_align != 0 ? word << 6 : settings.format.deep != 0 ? word : word / 4;
  });
}

}  // namespace pixlock::model::isp
