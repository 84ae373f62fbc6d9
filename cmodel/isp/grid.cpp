// Bilinear interpolation between nodes at the centres of the cells. The edge nodes are repeated.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

int interpolate(const Image& grid, int x, int y, int channel) {
  struct Between {
    int before, after, weight;  // of `after`, in 128ths
  };
  const auto between = [](int pixel, int nodes) {
    const int from_first = pixel - cell_size / 2;
    return Between{std::max(from_first >> 6, 0), std::min((from_first >> 6) + 1, nodes - 1),
                   2 * (from_first & 63) + 1};
  };
  const Between across = between(x, grid.width), down = between(y, grid.height);
  const auto column = [&](int at) {
    return (128 - down.weight) * grid.at(at, down.before, channel) +
           down.weight * grid.at(at, down.after, channel);
  };
  return up((128 - across.weight) * column(across.before) + across.weight * column(across.after),
            14);
}

}  // namespace pixlock::model::isp
