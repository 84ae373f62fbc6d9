// Blocks aimed at one stage, which pictures reach only by luck.
#pragma once

#include "harness/stages/scan.hpp"

namespace pixlock {

// For quant: coefficients on and beside the points where the rounding turns, and the extremes.
Blocks rounding_blocks(const check::Frame& frame, Random& random);

// For huffman: in any 48 blocks of one component, every run with every size and every DC size.
// Also chains of ZRL, blocks with no EOB, and values of all ones, which make FF bytes.
Blocks symbol_blocks(const check::Frame& frame, Random& random);

// The largest coefficient at a zigzag index that the quantizer can be given: more would not fit
// the Huffman tables, and no block of 8-bit samples has it.
constexpr int largest_coefficient(int zigzag_index) { return zigzag_index == 0 ? 8192 : 8184; }

}  // namespace pixlock
