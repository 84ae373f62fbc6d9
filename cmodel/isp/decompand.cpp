// Stage `decompand`: undoes the curve with which an HDR sensor fits 20 bits into 12.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image decompand(const Image& raw16, const Settings& settings) {
  const auto& s = settings.decompand;
  if (s.on == 0) return at_depth(raw16, 20);
  return mosaic_like(raw16, 20, [&](int x, int y) {
    const int sixteenths = raw16.at(x, y);  // of a 12-bit code
    const auto from = [&](int code, int level, int slope) {
      return clip(level + ((sixteenths - 16 * code) * slope >> 4), 20);
    };
    if (sixteenths >= 16 * s.code3) return from(s.code3, s.level3, s.slope3);
    if (sixteenths >= 16 * s.code2) return from(s.code2, s.level2, s.slope2);
    if (sixteenths >= 16 * s.code1) return from(s.code1, s.level1, s.slope1);
    return from(0, 0, s.slope0);
  });
}

}  // namespace pixlock::model::isp
