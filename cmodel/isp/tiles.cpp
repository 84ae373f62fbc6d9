// Stage `tiles`: from the mean and the variance of the level in each cell, the gain that `tone`
//
// gives there. It is a guided filter: a flat cell is moved as a whole and keeps its texture, and
// a
// cell that holds an edge is compressed pixel by pixel, which leaves no halo.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

namespace {

struct Moments {
  std::int64_t count = 0, sum = 0, squares = 0;  // of levels in 16ths of a stop

  void add(const Moments& more) {
    count += more.count;
    sum += more.sum;
    squares += more.squares;
  }
  // In 1024ths of a stop.
  int mean() const { return 64 * sum / count; }
  // variance / (variance + half), in 4096ths.
  int spread(int half) const {
    const int variance = std::max<int>(squares / count - (mean() * mean() >> 12), 0);
    return 4096 * variance / (variance + 16 * half + 1);
  }
};

}  // namespace

Image tiles(const Image& mosaic, const Settings& settings) {
  const auto& s = settings.tone;
  Image grid{cells_in(mosaic.width), cells_in(mosaic.height), 2, node_bits};
  std::vector<Moments> cells(grid.width * grid.height);
  for (int y = 0; y < mosaic.height; ++y) {
    for (int x = 0; x < mosaic.width; x += 2) {
      const int level = pair_level(mosaic, x, y);
      cells[y / cell_size * grid.width + x / cell_size].add({1, level, level * level});
    }
  }
  Moments frame;
  for (const Moments& cell : cells) frame.add(cell);
  const int compression = frame.spread(s.span);
  const int lift = 16 * s.key - (s.anchor != 0 ? 16 * s.anchor : frame.mean() / 4);

  for (int y = 0; y < grid.height; ++y) {
    for (int x = 0; x < grid.width; ++x) {
      Moments near;
      for (const int dy : {-1, 0, 0, 1}) {
        for (const int dx : {-1, 0, 0, 1}) {
          near.add(cells[std::clamp(y + dy, 0, grid.height - 1) * grid.width +
                         std::clamp(x + dx, 0, grid.width - 1)]);
        }
      }
      // base = a level + (1 - a) mean, and gain = lift - compression (base - the frame's mean).
      const int slope = compression * near.spread(s.edge) >> 12;
      const int offset = (compression * frame.mean() - (compression - slope) * near.mean()) >> 14;
      grid.at(x, y, 0) = slope;
      grid.at(x, y, 1) = clip(tile_zero + lift + offset, node_bits);
    }
  }
  return grid;
}

}  // namespace pixlock::model::isp
