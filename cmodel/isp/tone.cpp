// Stage `tone`: brings 20 bits into 12, with a gain that follows the light in each part of the
//
// picture. Gains and levels are in 256ths of a stop.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image tone(const Image& mosaic, const Settings& settings, const Image& grid) {
  const auto& s = settings.tone;
  if (s.on == 0) return at_depth(mosaic, 12);
  const Padded padded(mosaic, 1);
  const int least = -4 * 256, most = std::min(16 * s.most_gain, 12 * 256 - 1);
  return mosaic_like(mosaic, 12, [&](int x, int y) {
    // On a mosaic this blur is (R + 2G + B) / 4, wherever it stands. Without the limit, a lamp
    // would take the gain from the pixels next to it, and get a dark ring.
    const int level = level_of(std::min<int>(padded.blur_sum(x, y) / 16, 4 * mosaic.at(x, y)), 8);
    int stops = 16 * s.gain;
    if (s.local != 0) {
      stops = interpolate(grid, x, y, 1) - tile_zero - (interpolate(grid, x, y, 0) * level >> 12);
    }
    const int over = std::clamp(level + stops - 16 * s.shoulder, 0, 4 * 256 - 1);
    stops = std::clamp(stops - over + over / 4, least, most);
    const int fraction = stops & 255;
    const int scaled = mosaic.at(x, y) * (256 + fraction - bow(fraction, 8));
    return clip(up(scaled, 16 - (stops >> 8)), 12);
  });
}

}  // namespace pixlock::model::isp
