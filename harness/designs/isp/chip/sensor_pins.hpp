// An image sensor at its pins: FV, LV and 12 bits, a pixel clock at a time. It sends frames while
// its trigger is high.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>

#include "cmodel/isp/processor.hpp"

namespace pixlock {

struct SensorFrame {
  int number = 0;
  std::shared_ptr<const model::isp::RawStream> stream;  // every line has its end
  // In pixel clocks.
  int line_blanking = 16;
  int frame_blanking = 0;
  int width = 0;  // a shorter line takes as long
};

class SensorPins {
 public:
  struct Levels {
    bool fv = false, lv = false;
    std::uint16_t data = 0;
  };

  // Asked when the trigger is high and the last frame's blanking is over.
  std::function<std::optional<SensorFrame>()> next_frame = [] { return std::nullopt; };

  Levels clock(bool trigger) {
    if (wait_ > 0) {
      --wait_;
      return {in_frame_};
    }
    if (!in_frame_) return begin(trigger);
    const model::isp::RawStream& stream = *frame_.stream;
    if (line_ == stream.line_ends.size()) {
      in_frame_ = false;
      wait_ = frame_.frame_blanking;
      return {};
    }
    const std::uint16_t code = stream.samples[sample_++] >> 4;
    if (sample_ == stream.line_ends[line_]) {
      const int length = sample_ - (line_ == 0 ? 0 : stream.line_ends[line_ - 1]);
      ++line_;
      wait_ = frame_.line_blanking + std::max(frame_.width - length, 0);
    }
    return {true, true, code};
  }

  // That it is sending, or sent last.
  const SensorFrame& frame() const { return frame_; }
  bool idle() const { return !in_frame_ && wait_ == 0; }

 private:
  static constexpr int front_porch = 6;

  Levels begin(bool trigger) {
    if (const auto next = trigger ? next_frame() : std::nullopt) {
      frame_ = *next;
      in_frame_ = true;
      sample_ = line_ = 0;
      wait_ = front_porch;
    }
    return {in_frame_};
  }

  SensorFrame frame_;
  bool in_frame_ = false;
  std::size_t sample_ = 0, line_ = 0;
  int wait_ = 0;
};

}  // namespace pixlock
