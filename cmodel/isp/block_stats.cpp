// Stage `block_stats`: the sums of the i.MX1's camera interface (application note AN2414, section
// 5).
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

std::array<BlockAxis, 2> block_axes(int width, int height, const Settings& settings) {
  const auto& s = settings.block_stats;
  const int side = std::array{64, 56, 48, 64, 40, 36, 50, 64}[s.mode];
  const auto axis = [&](int pixels, int size, int skip, int most) {
    const int pitch = size + (s.skips != 0 ? skip + 1 : 0);
    return BlockAxis{size, pitch, std::min(most, (pixels + pitch - 1) / pitch)};
  };
  return {axis(width, side, s.skip_x, s.mode == 3 ? 6 : 8),
          axis(height, side >> s.halves, s.skip_y, (s.mode == 3 ? 4 : 6) << s.halves)};
}

namespace {

// Red, green, blue and focus, before they are divided. The frame's edge may cut a block short.
std::array<int, 4> block_sums(const Image& mosaic12, int bayer, int left, int top, int right,
                              int bottom) {
  std::array<int, 4> sums{};
  for (int y = top; y < std::min(bottom, mosaic12.height); ++y) {
    int greens = 0, last_green = 0;
    for (int x = left; x < std::min(right, mosaic12.width); ++x) {
      const int colour = colour_at(x, y, bayer), sample = mosaic12.at(x, y) >> 4;
      sums[(colour + 1) / 2] += sample;
      if (!is_green(colour)) continue;
      if (greens++ % 2 == 1) sums[3] += std::abs(sample - last_green);
      last_green = sample;
    }
  }
  return sums;
}

}  // namespace

Image block_stats(const Image& mosaic12, const Settings& settings) {
  const auto [across, down] = block_axes(mosaic12.width, mosaic12.height, settings);
  const int divisor = settings.block_stats.halves != 0 ? 2 : 4;
  Image out{2 * across.count, down.count, 2, 16};
  for (int row = 0; row < down.count; ++row) {
    for (int column = 0; column < across.count; ++column) {
      const int left = column * across.pitch, top = row * down.pitch;
      const std::array<int, 4> sums = block_sums(mosaic12, settings.input.bayer, left, top,
                                                 left + across.size, top + down.size);
      for (int i = 0; i < 4; ++i) {
        // There are twice as many greens, and the note's divisor would let them overflow.
        out.at(2 * column + i / 2, row, settings.block_stats.big_endian != 0 ? i % 2 : 1 - i % 2) =
            sums[i] / (i == 1 ? 2 * divisor : divisor);
      }
    }
  }
  return out;
}

}  // namespace pixlock::model::isp
