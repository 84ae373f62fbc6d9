// Stage `microphone`: samples gather, and each packet takes as many as it may.
#pragma once

#include <algorithm>
#include <deque>

#include "cmodel/uvc/camera.hpp"

namespace pixlock::model::uvc {

class Microphone {
 public:
  static constexpr std::size_t capacity = 129;

  void hear(std::int16_t sample) {
    if (samples_.size() < capacity) samples_.push_back(sample);
  }
  Bytes packet(std::size_t most_samples) const {
    Bytes bytes;
    for (std::size_t i = 0; i < std::min(most_samples, samples_.size()); ++i)
      usb::append_number(bytes, samples_[i], 2);
    return bytes;
  }
  void sent_one() {
    if (!samples_.empty()) samples_.pop_front();
  }

 private:
  std::deque<std::int16_t> samples_;
};

}  // namespace pixlock::model::uvc
