// Stage `shading`: gives back the light that the lens loses toward the corners.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image shading(const Image& mosaic, const Settings& settings, const Image& grid) {
  if (settings.shading.on == 0) return mosaic;
  return mosaic_like(mosaic, 20, [&](int x, int y) {
    const std::int64_t factor = interpolate(grid, x, y, colour_at(x, y, settings.input.bayer));
    return clip(up(mosaic.at(x, y) * factor, 12), 20);
  });
}

}  // namespace pixlock::model::isp
