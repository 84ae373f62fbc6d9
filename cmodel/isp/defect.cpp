// Stage `defect`: replaces a sample that stands out from its eight neighbours of the same
// colour.
// It is held against the second highest and the second lowest of them, so a pair goes
// too.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image defect(const Image& mosaic, const Settings& settings) {
  const auto& s = settings.defect;
  if (s.on == 0) return mosaic;
  constexpr int full_scale = 0xFFF00;  // the top code of a linear 12-bit sensor
  const Padded padded(mosaic, 2, 2);
  const int down = 2 * padded.stride;
  return mosaic_like(mosaic, 20, [&](int x, int y) {
    const int* p = padded.at(x, y);
    const std::array around{p[-down - 2], p[-down],    p[-down + 2], p[-2],
                            p[2],         p[down - 2], p[down],      p[down + 2]};
    int highest = 0, high = 0, lowest = mosaic.white(), low = lowest;
    for (const int neighbour : around) {
      high = std::max(high, std::min(highest, neighbour));
      highest = std::max(highest, neighbour);
      low = std::min(low, std::max(lowest, neighbour));
      lowest = std::min(lowest, neighbour);
    }
    const int bound = std::clamp(*p, low, high);
    if (bound == *p) return *p;
    const bool hot = *p > bound;
    if (hot ? (s.marks & 2) != 0 && *p >= full_scale : (s.marks & 1) != 0 && *p == 0) return bound;

    // A lens spreads real detail over the next pixel too, which has another colour.
    int detail = 0;
    for (const int side : {-1, 1}) {
      if (s.spare_detail == 0 || x + side < 0 || x + side >= mosaic.width) continue;
      const auto [darker, brighter] = std::minmax(p[side - down], p[side + down]);
      detail = std::max(detail, hot ? p[side] - darker : brighter - p[side]);
    }
    const int threshold = s.floor + std::min(*p, bound) * s.slope / 8 + 4 * detail;
    return std::abs(*p - bound) > threshold ? bound : *p;
  });
}

}  // namespace pixlock::model::isp
