// Stage `stats`: what exposure and white balance are set by. It looks at pairs of pixels, each
// a
// green one and a red or a blue one.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image stats(const Image& mosaic, const Settings& settings) {
  const auto& s = settings.stats;
  Image out{word::count, 1, 1, stats_bits};
  std::array<std::uint64_t, 4> sums{};
  for (int y = 0; y < mosaic.height; ++y) {
    for (int x = 0; x < mosaic.width; x += 2) {
      const int level = pair_level(mosaic, x, y);
      const int window = 5 * (5 * y / mosaic.height) + 5 * x / mosaic.width;
      ++out.samples[word::windows + 2 * window];
      out.samples[word::windows + 2 * window + 1] += level;
      ++out.samples[word::histogram + level / 8];

      const std::uint32_t a = mosaic.at(x, y), b = mosaic.at(x + 1, y);
      const bool included = x >= s.left && x < s.right && y >= s.top && y < s.bottom;
      const bool excluded =
          x >= s.skip_left && x < s.skip_right && y >= s.skip_top && y < s.skip_bottom;
      const bool vivid = a > 2 * b || b > 2 * a;  // beyond what any light does to grey
      if (!included || excluded || vivid || level < s.darkest || level > s.brightest) continue;
      sums[colour_at(x, y, settings.input.bayer)] += a;
      sums[colour_at(x + 1, y, settings.input.bayer)] += b;
      ++out.samples[word::white_pairs];
    }
  }
  for (int colour = 0; colour < 4; ++colour) out.samples[word::white + colour] = sums[colour] >> 10;
  return out;
}

}  // namespace pixlock::model::isp
