// Stage `effect`: low-pass filters, colour kill, the controls of a television, and six styles.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

namespace {

// 256 sin(2 pi step / 64)
int sine(int step) {
  constexpr std::array quarter{0,   25,  50,  74,  98,  121, 142, 162, 181,
                               198, 213, 226, 237, 245, 251, 255, 256};
  const int size = quarter[16 - std::abs(step % 32 - 16)];
  return step % 64 < 32 ? size : -size;
}

int low_pass(const int* p, int taps) {
  if (taps == 0) return *p;
  if (taps == 1) return up(p[-1] + 2 * p[0] + p[1], 2);
  return up(p[-2] + 4 * p[-1] + 6 * p[0] + 4 * p[1] + p[2], 4);
}

}  // namespace

Image effect(const Image& ycbcr, const Settings& settings) {
  const auto& s = settings.effect;
  if (s.on == 0) return ycbcr;
  enum Style : std::uint8_t { negative = 1, solar, emboss, binary, sepia, grey };
  using Pixel = std::array<std::uint32_t, 3>;
  const Padded lumas(ycbcr, 2), blues(ycbcr, 2, 1, 1), reds(ycbcr, 2, 1, 2);
  const int cos = sine(s.hue + 16), sin = sine(s.hue);
  return colour_like(ycbcr, 10, [&](int x, int y) -> Pixel {
    const int* p = lumas.at(x, y);
    const int in =
        s.style == emboss ? clip(512 + 2 * (p[1] - p[-1]), 10) : low_pass(p, s.luma_taps);
    const int u = low_pass(blues.at(x, y), s.chroma_taps) - 512;
    const int v = low_pass(reds.at(x, y), s.chroma_taps) - 512;
    const int kept = std::max(256 - std::max(in - s.kill_above, 0) * s.kill_slope, 0);
    const int strength = up(s.saturation * kept, 8);
    const std::uint32_t luma = clip(512 + up((in - 512) * s.contrast, 6) + s.brightness, 10);
    const std::uint32_t cb = clip(512 + up(strength * (u * cos - v * sin), 14), 10);
    const std::uint32_t cr = clip(512 + up(strength * (u * sin + v * cos), 14), 10);
    switch (s.style) {
      case negative:
        return {1023 - luma, 1023 - cb, 1023 - cr};
      case solar:
        return {luma < 512 ? 2 * luma : 2 * (1023 - luma), cb, cr};
      case binary:
        return {luma < 512 ? 0U : 1023U, 512, 512};
      case sepia:
        return {luma, 432, 576};
      case emboss:
      case grey:
        return {luma, 512, 512};
      default:
        return {luma, cb, cr};
    }
  });
}

}  // namespace pixlock::model::isp
