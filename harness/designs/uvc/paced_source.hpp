// A stream source that keeps a camera's time: so many clocks for each item, line and frame.
#pragma once

#include <functional>

#include "harness/sim/stream.hpp"
#include "ports/stages.hpp"
#include "scoreboards/core/payload.hpp"

namespace pixlock {

class PacedSource {
 public:
  // In clocks.
  struct Pace {
    int item = 1;
    int line_blanking = 0;
    int frame_blanking = 0;  // at least
    int period = 0;
  };

  PacedSource(const sim::Rtl& rtl, int gaps, std::uint64_t seed)
      : source_(rtl, sim::uvc_ports().in, gaps, ~0ULL, Random(seed, 0x9ACE)) {}

  Pace pace;
  // The items of the next frame, or none at the end.
  std::function<sim::Words()> next_frame;

  // The first frame comes once `wanted` has been true.
  void drive(bool wanted) {
    started_ = started_ || wanted;
    if (started_ && !ended_ && clock_ >= frame_due_ && source_.left() == 0) {
      items_ = next_frame();
      source_.load(items_);
      ended_ = items_.empty();
      frame_due_ = clock_ + pace.period;
    }
    source_.drive(clock_ >= item_due_);
  }
  check::Link sample() {
    const check::Link link = source_.sample();
    if (link.moves())
      item_due_ = clock_ + pace.item + (check::last_of(link.word()) ? pace.line_blanking : 0);
    if (link.moves() && source_.left() == 0)
      frame_due_ = std::max(frame_due_, item_due_ + pace.frame_blanking);
    ++clock_;
    return link;
  }
  bool ended() const { return ended_; }

 private:
  sim::StreamSource source_;
  sim::Words items_;
  std::uint64_t clock_ = 0, item_due_ = 0, frame_due_ = 0;
  bool started_ = false, ended_ = false;
};

}  // namespace pixlock
