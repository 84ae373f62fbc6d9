// Stage `sharpen`: an unsharp mask. The detail is that of green, and goes into all three channels.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image sharpen(const Image& rgb, const Settings& settings) {
  const auto& s = settings.sharpen;
  if (s.on == 0) return rgb;
  const Padded greens(rgb, 1, 1, 1);
  return colour_like(rgb, 12, [&](int x, int y) {
    const int green = rgb.at(x, y, 1);
    const int detail = green - up(greens.blur_sum(x, y), 4);
    // The samples are linear, so without a limit a bright edge would get a black outline.
    const int size = std::min(std::max(std::abs(detail) - s.threshold, 0) * s.gain / 16, green / 4);
    const int added = detail < 0 ? -size : size;
    return std::array{clip(int(rgb.at(x, y, 0)) + added, 12), clip(green + added, 12),
                      clip(int(rgb.at(x, y, 2)) + added, 12)};
  });
}

}  // namespace pixlock::model::isp
