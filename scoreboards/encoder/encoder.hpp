// Every scoreboard of pixlock_encoder.
#pragma once

#include <vector>

#include "scoreboards/encoder/framer.hpp"
#include "scoreboards/encoder/jfif.hpp"
#include "scoreboards/jpeg/blocks.hpp"
#include "scoreboards/jpeg/coder.hpp"

namespace pixlock::check {

// The order of the taps, as in harness/encoder/encoder_top.v.
enum EncoderTap : std::uint8_t { framer_tap, coder_taps, scan_tap = 5, file_tap, encoder_taps };

class EncoderChecks {
 public:
  // Before the frame's first pixel is offered. A frame that is refused has no samples.
  void start(const Frame& frame, model::FramedSamples framed);

  [[gnu::always_inline]] void clock(Cycle cycle, const Link* links, int errors) {
    framer_.clock(cycle, links[framer_tap], errors);
    blocks_.clock(cycle, links[framer_tap], links[coder_taps]);
    coder_.clock(cycle, *reinterpret_cast<const CoderTaps*>(links + coder_taps));
    jfif_.clock(cycle, links[scan_tap], links[file_tap]);
  }

  void reset();
  void finish(Cycle cycle);
  std::vector<StageCount> counts() const;
  const FramerScoreboard& framer() const { return framer_; }

 private:
  FramerScoreboard framer_;
  BlocksScoreboard blocks_;
  CoderChecks coder_;
  JfifScoreboard jfif_;
};

}  // namespace pixlock::check
