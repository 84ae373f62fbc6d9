// From a block's number in the scan to its place in the picture (T.81 A.2).
#pragma once

#include <array>

#include "cmodel/picture.hpp"
#include "scoreboards/core/mismatch.hpp"

namespace pixlock::check {

// The `comp` of a block that only fills an MCU, beside or below the picture.
constexpr int filler_comp = 3;
inline constexpr std::array component_names{"Y", "Cb", "Cr", "filler"};

int blocks_in_mcu(model::Sampling sampling);
// Filler blocks included.
int blocks_in_frame(const model::Format& format);

// The block's component and top left pixel.
Place block_place(int frame, const model::Format& format, int block);

// The same for one sample of the block, `cell` = 8 * row + column: x and y are its pixel.
Place sample_place(int frame, const model::Format& format, int block, int cell);

}  // namespace pixlock::check
