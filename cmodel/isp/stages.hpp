// The stages of the image signal processor, in the order of the data. Each has a file here, and a
// section in docs/reference/isp-arithmetic.md. Widths and heights are even.
#pragma once

#include <array>
#include <vector>

#include "cmodel/image.hpp"
#include "cmodel/isp/settings.hpp"

namespace pixlock::model::isp {

// The values of mode.source, and of exposure.mode and balance.mode.
enum Source : std::uint8_t { from_sensor = 0, from_pattern = 2, bayer_12 = 7, bayer_10 = 8 };
enum Mode : std::uint8_t { automatic, triggered, manual, host };

inline bool gives_bayer(const Settings& settings) {
  return settings.mode.source == bayer_12 || settings.mode.source == bayer_10;
}

// ---- On the mosaic. `input.bayer` is the order of the picture that the stage is given. ----

Image crop(const Image& raw16, const Settings& settings);
Image decompand(const Image& raw16, const Settings& settings);  // to 20 bits
Image pattern(const Image& mosaic, const Settings& settings);
Image defect(const Image& mosaic, const Settings& settings);
Image denoise(const Image& mosaic, const Settings& settings);
Image gain(const Image& mosaic, const Settings& settings);
// The grids have a node for each cell: four gains for `shading`, and what `tiles` gives for `tone`.
Image shading(const Image& mosaic, const Settings& settings, const Image& grid);
Image tone(const Image& mosaic, const Settings& settings, const Image& grid);  // to 12 bits

// ---- On three channels ----

Image demosaic(const Image& mosaic, const Settings& settings);
Image matrix(const Image& rgb, const Settings& settings);
Image sharpen(const Image& rgb, const Settings& settings);
Image gamma(const Image& rgb, const Settings& settings, const Image& knees);  // to 10 bits
Image ycbcr(const Image& rgb, const Settings& settings);
Image effect(const Image& ycbcr, const Settings& settings);
// Bytes of {the low bits of 10-bit samples, chroma, luma}.
Image format(const Image& ycbcr, const Settings& settings);

// ---- What is measured, and what follows from it. A list of words is an image of one row. ----

Image stats(const Image& mosaic, const Settings& settings);
Image tiles(const Image& mosaic, const Settings& settings);
// Two words for each block, of two values each.
Image block_stats(const Image& mosaic12, const Settings& settings);
// These two give the next `exposure_now` and `balance_now`, in the order of their registers.
Image exposure(const Image& stats, const Settings& settings, bool trigger);
Image balance(const Image& stats, const Settings& settings, bool trigger);

// Where the words of stats() begin.
namespace word {
inline constexpr int windows = 0, white = 50, white_pairs = 54, histogram = 55, count = 95;
}
inline constexpr int stats_bits = 30;

inline constexpr int cell_size = 64;
inline constexpr int node_bits = 14;
inline constexpr int unit_gain = 4096;  // of a node of `shading`
inline constexpr int tile_zero = 8192;  // added to the second value of a tile
constexpr int cells_in(int pixels) { return (pixels + cell_size - 1) / cell_size; }
// A channel of the grid at a pixel, from the four nodes round it.
int interpolate(const Image& grid, int x, int y, int channel);

Image knees_of(const Settings& settings);

// The blocks of block_stats() along one side of a frame.
struct BlockAxis {
  int size;
  int pitch;
  int count;
};
std::array<BlockAxis, 2> block_axes(int width, int height, const Settings& settings);

}  // namespace pixlock::model::isp
