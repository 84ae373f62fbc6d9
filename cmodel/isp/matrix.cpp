// Stage `matrix`: from the colours of the sensor's filters to those of sRGB.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image matrix(const Image& rgb, const Settings& settings) {
  const auto& m = settings.matrix;
  if (m.on == 0) return rgb;
  return colour_like(rgb, 12, [&](int x, int y) {
    const int r = rgb.at(x, y, 0), g = rgb.at(x, y, 1), b = rgb.at(x, y, 2);
    return std::array{clip(up(m.rr * r + m.rg * g + m.rb * b, 10), 12),
                      clip(up(m.gr * r + m.gg * g + m.gb * b, 10), 12),
                      clip(up(m.br * r + m.bg * g + m.bb * b, 10), 12)};
  });
}

}  // namespace pixlock::model::isp
