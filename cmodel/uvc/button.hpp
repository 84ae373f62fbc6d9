// Stage `button`: the status packet for the snapshot button (UVC 1.1, 2.4.2.2). A change is held
// until the host has it.
#pragma once

#include "cmodel/uvc/camera.hpp"

namespace pixlock::model::uvc {

class Button {
 public:
  void sense(bool pressed) {
    if (pending_ || pressed == told_) return;
    told_ = pressed;
    pending_ = true;
  }
  usb::Offer offer() const {
    constexpr int from_a_stream = 2, button_event = 0;
    return {.ready = pending_, .data = {from_a_stream, video_stream, button_event, told_}};
  }
  void delivered() { pending_ = false; }

 private:
  bool told_ = false;
  bool pending_ = false;
};

}  // namespace pixlock::model::uvc
