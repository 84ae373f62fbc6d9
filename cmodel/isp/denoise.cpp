// Stage `denoise`: the mean of those neighbours of the same colour, in three rows and five
// columns,
// that differ by no more than noise would.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

namespace {

// One step of Newton's method from a power of two. It is up to 6% too high.
int rough_root(int value) {
  const int half_bits = std::bit_width(unsigned(value)) / 2;
  return ((value >> half_bits) + (1 << half_bits)) / 2;
}

}  // namespace

Image denoise(const Image& mosaic, const Settings& settings) {
  const auto& s = settings.denoise;
  if (s.on == 0) return mosaic;
  // Three samples tell an edge from noise better than one does.
  const Image guide = mosaic_like(mosaic, 21, [&](int x, int y) {
    const auto beside = [&](int at) {
      return s.guided != 0 && at >= 0 && at < mosaic.width ? mosaic.at(at, y) : 0;
    };
    return mosaic.at(x, y) + (beside(x - 1) + beside(x + 1)) / 2;
  });
  return mosaic_like(mosaic, 20, [&](int x, int y) {
    const std::uint32_t centre = guide.at(x, y);
    const std::uint32_t threshold = s.floor + rough_root(centre) * s.slope / 16;
    std::uint32_t count = 0, sum = 0;
    const int left = x >= 4 ? x - 4 : x % 2, right = std::min(x + 4, mosaic.width - 1);
    for (int row = y >= 2 ? y - 2 : y; row <= y + 2 && row < mosaic.height; row += 2) {
      const std::uint32_t* guides = &guide.samples[guide.index(0, row, 0)];
      const std::uint32_t* samples = &mosaic.samples[mosaic.index(0, row, 0)];
      for (int column = left; column <= right; column += 2) {
        const std::uint32_t alike = guides[column] - centre + threshold <= 2 * threshold;
        sum += alike * samples[column];
        count += alike;
      }
    }
    // The centre counts three times, or twice where all is flat.
    const std::uint32_t again = s.guided != 0 ? std::min(2U, 16 - count) : 0;
    return (sum + again * mosaic.at(x, y)) / (count + again);
  });
}

}  // namespace pixlock::model::isp
