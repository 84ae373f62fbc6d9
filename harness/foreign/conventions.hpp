// How somebody's RTL differs from the stage ports, beyond what its own ports show.
// docs/reference/conventions.md has the option for each.
#pragma once

#include <optional>
#include <vector>

#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock {

struct Conventions {
  std::optional<check::CellOrder>
      order;  // of coefficients: in, out, and in the table port's address
  std::optional<check::CellOrder> in_order;
  int scale = 8;
  bool left_aligned = false;
  bool little_endian = false;
  bool strobe_before = false;
  bool ycbcr = false;
  bool no_header = false;
  bool full_chroma = false;  // 4:4:4, which the model's stages do not have
  bool any_size = false;
  bool zero_init = false;
  bool ignores_valid = false;  // found by trial
  int lock_frames = 0;
  int max_width = 0;        // 0 for the stage's own
  double clock2 = 0;        // times the rate of clk_i; 0 for the usual
  std::vector<int> tables;  // luma and perhaps chroma, each row by row
};

}  // namespace pixlock
