// Stage `gain`: takes the black level off, and multiplies each of the four colours.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image gain(const Image& mosaic, const Settings& settings) {
  const auto& s = settings.gain;
  if (s.on == 0) return mosaic;
  const std::array gains{s.red, s.green_r, s.green_b, s.blue};
  // All colours stop where green does when the sensor clips, or a clipped sky would turn pink.
  const std::int64_t white = std::max(s.white - s.black, 0);
  return mosaic_like(mosaic, 20, [&](int x, int y) {
    const std::int64_t product = std::int64_t{std::max(int(mosaic.at(x, y)) - s.black, 0)} *
                                 gains[colour_at(x, y, settings.input.bayer)];
    const std::int64_t to_even = (product + 511 + (product >> 10 & 1)) >> 10;
    return std::min(to_even, white);
  });
}

}  // namespace pixlock::model::isp
