// Hands pictures to the board's camera one at a time, and knows how far it has got.
#pragma once

#include <deque>

#include "harness/designs/chip/board/board.hpp"
#include "harness/designs/chip/scenario.hpp"

namespace pixlock {

// What the chip needs for each frame, beyond a clock a sample.
constexpr Picoseconds frame_overhead = 700 * chip_clock_period;

class CameraFeed {
 public:
  CameraFeed(Board& board, const CameraSettings& settings, const Source& source,
             std::uint64_t seed);
  CameraFeed(const CameraFeed&) = delete;
  CameraFeed& operator=(const CameraFeed&) = delete;

  // Follows the frames before it without a pause, if they have not all gone yet.
  void send(model::Picture picture);

  const CameraSettings& settings() const { return settings_; }
  int frames_ordered() const { return ordered_; }
  bool idle() const { return camera_.idle(); }
  // Whether the blanking between two frames is as long as the chip needs.
  bool leaves_time() const;

  // Both are about the frame sent last.
  void wait_for_start();
  void wait_for_lines(int lines);
  void wait_until_idle();

 private:
  std::optional<model::Picture> take();

  Board& board_;
  CameraSettings settings_;
  model::Format format_;
  bool recorded_;
  std::deque<model::Picture> waiting_;
  Camera& camera_;
  int ordered_ = 0;
  Picoseconds started_ = 0;
};

}  // namespace pixlock
