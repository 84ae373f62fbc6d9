// Stage `format`: 4:2:2, in 8 or 10 bits and in the full or the limited range.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image format(const Image& ycbcr, const Settings& settings) {
  const auto& s = settings.format;
  if (s.on == 0) return at_depth(ycbcr, 8);
  const int dropped = s.deep != 0 || s.limited != 0 ? 0 : 2;
  return colour_like(ycbcr, 8, [&](int x, int y) {
    const int channel = 1 + (x % 2 ^ s.swap_chroma), even = x - x % 2;
    // As in libjpeg, a half is rounded down and up in turn.
    int chroma = ((ycbcr.at(even, y, channel) >> dropped) +
                  (ycbcr.at(even + 1, y, channel) >> dropped) + x / 2 % 2) /
                     2
                 << dropped;
    int luma = ycbcr.at(x, y, 0);
    if (s.limited != 0) {
      const int half = s.deep != 0 ? 0 : 2;  // of the two bits that are about to go
      luma = 64 + up(877 * luma, 10) + half;
      chroma = 512 + up(897 * (chroma - 512), 10) + half;
    }
    return std::array{s.deep != 0 ? chroma % 4 * 4 + luma % 4 : 0, chroma / 4, luma / 4};
  });
}

}  // namespace pixlock::model::isp
