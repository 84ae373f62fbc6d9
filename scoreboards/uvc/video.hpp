// Every scoreboard of pixlock_uvc's video side, from its input to the bytes that go to the USB
// side.
#pragma once

#include <functional>

#include "cmodel/uvc/gate.hpp"
#include "cmodel/uvc/video.hpp"
#include "scoreboards/core/image.hpp"
#include "scoreboards/encoder/encoder.hpp"
#include "scoreboards/uvc/device.hpp"

namespace pixlock::check {

// A frame on its way to the queue.
struct CodedFrame {
  int number = 0;
  model::Picture picture;  // at the host's size; it has no planes if the bytes are no picture
  bool yuy2 = false;
  int quality = 0;     // of a JPEG file
  int halvings = 0;    // of the contrast
  model::Bytes bytes;  // none if it was given up
  bool shed = false;   // by rate control
};

// Of a picture at the source's size. `rate` is left as it is.
CodedFrame coded_frame(int number, const model::Picture& picture, const model::uvc::Mode& mode,
                       const model::uvc::Rate& rate);

class VideoChecks : public Pipeline {
 public:
  VideoChecks(const DeviceChecks& device, int fixed_quality);

  // Before its first pixel is offered. The input may be a damaged copy, if that differs only from a
  // wrong marker on.
  void offer(int number, model::Picture picture) {
    offered_.emplace_back(number, std::move(picture));
  }
  // Each frame that was wanted, as its last byte goes to the USB side.
  std::function<void(Cycle, const CodedFrame&)> on_frame = [](Cycle, const CodedFrame&) {};

  EncoderChecks& encoder() { return encoder_; }
  void clock(Cycle cycle, const UvcVideoTaps& taps, Link bytes);
  // At the end of a run. Fails too if a stage was in use and compared nothing.
  void conclude(Cycle cycle);
  bool at_rest() const {
    return !coding_ && gate_.due() == 0 && aborts_due_ == 0 && rate_.due() == 0 &&
           serializer_.due() == 0;
  }

 private:
  struct Items final : StreamScoreboard {
    using StreamScoreboard::StreamScoreboard;
    void reset() { restart(); }
  };

  void follow_stream(UvcPathTap tap);
  void expect_tables();
  void check_gate(Cycle cycle, const UvcVideoTaps& taps);
  void start_frame(Cycle cycle, UvcPathTap tap);
  void give_up(Cycle cycle, UvcPathTap tap);
  void take_byte(Cycle cycle);

  const CrossingScoreboard& crossing_;
  const model::uvc::Camera& camera_;
  int fixed_quality_;
  Items gate_{"gate"}, rate_{"rate"}, yuy2_{"yuy2"}, serializer_{"serializer"};
  ImageScoreboard resize_;
  EncoderChecks encoder_;
  HangWatch tables_hang_, bytes_hang_;

  std::deque<std::pair<int, model::Picture>> offered_;
  std::pair<int, model::Picture> entering_;
  model::uvc::Gate gate_model_{0, 0, {}, false};
  model::uvc::Rate rate_model_{camera_, 0, 1, 1};
  CodedFrame frame_;
  std::size_t bytes_taken_ = 0;
  int aborts_due_ = 0;
  bool made_jpeg_ = false, made_yuy2_ = false;
  bool runs_ = false, streaming_ = false, coding_ = false, first_on_offer_ = false;
};

}  // namespace pixlock::check
