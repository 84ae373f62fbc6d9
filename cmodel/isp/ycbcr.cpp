// Stage `ycbcr`: to the full-range YCbCr of JPEG. For 8-bit output it works on the top 8 bits,
// so
// that it equals libjpeg.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image ycbcr(const Image& rgb, const Settings& settings) {
  if (settings.ycbcr.on == 0) return rgb;
  const int dropped = settings.format.deep != 0 || settings.format.limited != 0 ? 0 : 2;
  // One short of a half, so that pure red and pure blue do not overflow.
  const int middle = (512 >> dropped << 16) + 32767;
  return colour_like(rgb, 10, [&](int x, int y) {
    const int r = rgb.at(x, y, 0) >> dropped, g = rgb.at(x, y, 1) >> dropped;
    const int b = rgb.at(x, y, 2) >> dropped;
    return std::array{up(19595 * r + 38470 * g + 7471 * b, 16) << dropped,
                      (-11059 * r - 21709 * g + 32768 * b + middle) >> 16 << dropped,
                      (32768 * r - 27439 * g - 5329 * b + middle) >> 16 << dropped};
  });
}

}  // namespace pixlock::model::isp
