// Makes frames of a video endpoint's packets, by the rules of UVC 1.1, 2.4.3, and as leniently as
// Linux does.
#pragma once

#include <functional>
#include <utility>

#include "cmodel/uvc/payload.hpp"

namespace pixlock {

class FrameAssembler {
 public:
  // Only for one of which no part is known to be lost.
  std::function<void(const model::Bytes&)> on_frame = [](const model::Bytes&) {};

  void isochronous_packet(const model::Bytes& packet) { payload(packet); }
  void bulk_packet(const model::Bytes& packet) {
    payload_.insert(payload_.end(), packet.begin(), packet.end());
    if (packet.size() < model::uvc::bulk_packet_bytes) payload(std::exchange(payload_, {}));
  }
  void lose_packet() { spoiled_ = true; }
  // For a new stream.
  void restart() {
    payload_.clear();
    frame_.clear();
    frame_id_ = -1;
    spoiled_ = false;
  }

 private:
  void payload(const model::Bytes& bytes) {
    using namespace model::uvc;
    if (bytes.size() < header_bytes || bytes[0] < header_bytes || bytes[0] > bytes.size()) return;
    const int frame_id = bytes[1] & frame_id_bit;
    // A new FID ends a frame that lacks its EOF. What spoiled that one may have been the start of
    // this.
    if (frame_id != frame_id_ && !frame_.empty()) spoiled_ = end_frame();
    if (frame_id == frame_id_ && frame_.empty()) return;  // after an EOF
    frame_id_ = frame_id;
    spoiled_ = spoiled_ || (bytes[1] & error_bit) != 0;
    frame_.insert(frame_.end(), bytes.begin() + bytes[0], bytes.end());
    if ((bytes[1] & end_of_frame_bit) != 0) end_frame();
  }

  // Returns whether it was spoiled.
  bool end_frame() {
    if (!spoiled_) on_frame(frame_);
    frame_.clear();
    return std::exchange(spoiled_, false);
  }

  model::Bytes payload_, frame_;
  int frame_id_ = -1;
  bool spoiled_ = false;
};

}  // namespace pixlock
