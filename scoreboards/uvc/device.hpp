// Every scoreboard of pixlock_uvc_device. The host tells them what it sends, and the taps tell them
// when each stage acts.
#pragma once

#include "cmodel/uvc/button.hpp"
#include "cmodel/uvc/microphone.hpp"
#include "scoreboards/core/pipeline.hpp"
#include "scoreboards/uvc/crossing.hpp"
#include "scoreboards/uvc/queue.hpp"
#include "scoreboards/uvc/request.hpp"

namespace pixlock::check {

class DeviceChecks : public Pipeline {
 public:
  explicit DeviceChecks(const model::uvc::Camera& camera);

  LineScoreboard& line() { return line_; }
  QueueScoreboard& queue() { return queue_; }
  const CrossingScoreboard& crossing() const { return crossing_; }
  const model::uvc::Requests& requests() const { return request_.model(); }
  // The queue has been emptied.
  std::function<void()> on_stop = [] {};

  [[gnu::always_inline]] void clock(Cycle cycle, const UsbTaps& taps) {
    const UsbEventTap tap = taps.events;
    if (tap.levels() != levels_) follow_levels(cycle, tap);
    if (crossing_.usb_clock(cycle, taps.bytes)) queue_.push(cycle, taps.bytes.word());
    if (tap.drive()) line_.drives(tap);
    if (tap.events() != 0 || has_work_) follow_events(cycle, taps);
  }
  void video_clock(Cycle cycle, const UvcSourceTaps& taps) { crossing_.video_clock(cycle, taps); }
  // When the host has waited in vain. Names the first stage that still owes something.
  void require_quiet(Cycle cycle) const;
  // At the end of a run, with what the host has received. Fails too if a stage was in use and
  // compared nothing.
  void conclude(Cycle cycle, bool got_frames, bool got_sound);

 private:
  void follow_levels(Cycle cycle, UsbEventTap tap);
  void follow_events(Cycle cycle, const UsbTaps& taps);
  void hear(Cycle cycle, const UsbTaps& taps);
  void follow_pulses(Cycle cycle, const UsbTaps& taps);
  void answer(Cycle cycle, const UsbTaps& taps);
  void take_byte(Cycle cycle, const UsbTaps& taps);
  EndpointScoreboard& endpoint();

  LineScoreboard line_;
  PacketScoreboard packet_;
  TransactionScoreboard transaction_;
  RequestScoreboard request_;
  CrossingScoreboard crossing_{request_.model()};
  QueueScoreboard queue_;
  PayloadScoreboard payload_;
  EndpointScoreboard button_{"button"}, microphone_{"microphone"};
  model::uvc::Button presses_;
  model::uvc::Microphone samples_;
  std::uint32_t levels_ = 0;
  unsigned button_history_ = 0;  // its synchronizer takes two clocks
  bool sample_sent_ = false;
  bool has_work_ = false;  // on the next clock, even if it has no event
};

}  // namespace pixlock::check
