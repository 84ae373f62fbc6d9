// Stage `queue`: whole frames wait for the host. The source cannot wait, so a frame is dropped if
// it does not fit, if it is marked as bad, or if two are already waiting.
#pragma once

#include <deque>

#include "cmodel/picture.hpp"

namespace pixlock::model::uvc {

class FrameQueue {
 public:
  struct Frame {
    int ordinal = 0;  // among all that have ended at the input
    Bytes bytes;
  };
  enum class Fate : std::uint8_t { unfinished, kept, unwanted, bad, overflowed, crowded };

  explicit FrameQueue(int capacity) : capacity_(capacity) {}

  // While it is closed it is empty. A frame that began before it opened is not wanted.
  void set_open(bool open);
  Fate push(std::uint8_t byte, bool last, bool bad);
  // The host has these bytes of the first frame, so their room is free.
  void release(int bytes) { held_ -= bytes; }
  void pop() { frames_.pop_front(); }

  const std::deque<Frame>& frames() const { return frames_; }
  int dropped() const { return dropped_; }

 private:
  int capacity_;
  bool open_ = false;
  std::deque<Frame> frames_;
  int held_ = 0;
  int dropped_ = 0;
  Frame entering_;
  bool begun_ = false, unwanted_ = false, overflowed_ = false;
};

}  // namespace pixlock::model::uvc
