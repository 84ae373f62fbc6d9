// The scoreboard of stage `crossing`: the bytes that reach the USB clock, and the streams and
// controls that reach the video clock.
#pragma once

#include <deque>

#include "cmodel/uvc/request.hpp"
#include "ports/uvc.hpp"
#include "scoreboards/core/hang.hpp"

namespace pixlock::check {

class CrossingScoreboard final : public StreamScoreboard {
 public:
  explicit CrossingScoreboard(const model::uvc::Requests& requests)
      : StreamScoreboard("crossing"), requests_(requests) {}

  // Of the stream that the video side knows.
  const model::uvc::Mode& mode() const { return mode_; }
  int budget() const { return budget_; }

  [[gnu::always_inline]] void video_clock(Cycle cycle, const UvcSourceTaps& taps) {
    if (taps.bytes.moves()) expect(taps.bytes.word());
    if (taps.stream.streaming() != streaming_ || taps.stream.control_valid())
      follow_stream(cycle, taps.stream);
  }
  // Returns whether a byte came out.
  [[gnu::always_inline]] bool usb_clock(Cycle cycle, Link out) {
    if (due() == 0 && !out.valid()) return false;
    if (hang_.expired(out, true)) fail_hung(cycle, hang_.symptom({}));
    return observe(cycle, out);
  }

  void follow(const model::uvc::Effects& effects);
  void set_open(bool open);
  // A packet after a request, all that it set has crossed.
  void check_settled(Cycle cycle) const;
  void reset() {}

 private:
  void follow_stream(Cycle cycle, UvcStreamTap tap);

  const model::uvc::Requests& requests_;
  HangWatch hang_;
  model::uvc::Mode mode_;
  int budget_ = 0;
  std::deque<std::pair<int, int>> controls_;  // number and value
  bool streaming_ = false, open_ = false, must_close_ = false;
};

}  // namespace pixlock::check
