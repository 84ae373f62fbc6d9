// BT.656 streams, a byte an item, for the stage `sync`. Each begins and ends in vertical blanking.
#pragma once

#include "harness/testbench/stage.hpp"

namespace pixlock {

// A frame of this size is sent as television sends it.
constexpr Size size_of_525_lines{720, 480};
constexpr Size size_of_625_lines{720, 576};
bool is_standard_definition(Size size);

// Two interlaced fields, with the standard's lines and blanking.
Words interlaced_stream(const model::Picture& picture);
// As from a camera, with blanking of any length. `number` decides that, and the field bit.
Words progressive_stream(const std::vector<model::Bytes>& lines, int number);
// Row `y`, between its SAV and EAV.
model::Bytes active_line(const model::Picture& picture, int y);

}  // namespace pixlock
