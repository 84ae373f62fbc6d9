// The lines and frames that sync finds in a recording. Internal.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "cmodel/sensor/sync.hpp"

namespace pixlock {

struct WrongLine {
  int frame = 0;  // -1 before the first frame starts
  int line = 0;
  int bytes = 0;
};

struct Timing {
  model::SensorSettings settings;  // only `sync` and `line_bytes`
  int line_bytes = 0;              // the commonest length
  int line_period = 0;             // in clocks
  int lines_seen = 0;
  int frames_started = 0;
  int frame_lines = 0;  // 0 if no frame starts
  int whole_frames = 0;
  bool frame_ends = false;               // false if no frame is whole up to its end
  int last_frame_lines = 0;              // whole or not
  std::vector<std::size_t> line_starts;  // where the bytes of the lines of the usual length are
  std::vector<WrongLine> wrong_lines;

  bool has_frame() const { return whole_frames > 0 && frame_lines >= 8 && line_bytes >= 8; }
};

// Tries each way to find sync. `counted_line_bytes` is for a camera with no line signal, or 0.
// If none gives a frame, it returns the one that came nearest.
Timing find_timing(std::span<const model::Pins> pins, int counted_line_bytes);

template <class Pin>
bool ever_changes(std::span<const model::Pins> pins, Pin model::Pins::*pin) {
  return std::ranges::adjacent_find(pins, std::not_equal_to{}, pin) != pins.end();
}

constexpr std::uint8_t mirrored_bits(std::uint8_t byte) {
  std::uint8_t mirror = 0;
  for (int bit = 0; bit < 8; ++bit) mirror |= (byte >> bit & 1) << (7 - bit);
  return mirror;
}

}  // namespace pixlock
