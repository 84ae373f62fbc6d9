// Stage `crop`: keeps a rectangle of the frame, and may mirror it.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image crop(const Image& raw16, const Settings& settings) {
  const auto [width, height, left, top] = settings.crop;
  const bool mirror = settings.flip.horizontal != 0;
  Image out{width, height, 1, raw16.bits};
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      out.at(mirror ? width - 1 - x : x, y) = raw16.at(left + x, top + y);
    }
  }
  return out;
}

}  // namespace pixlock::model::isp
