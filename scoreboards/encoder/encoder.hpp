// Every scoreboard of pixlock_encoder.
#pragma once

#include "ports/encoder.hpp"
#include "scoreboards/encoder/framer.hpp"
#include "scoreboards/encoder/jfif.hpp"
#include "scoreboards/jpeg/blocks.hpp"
#include "scoreboards/jpeg/coder.hpp"

namespace pixlock::check {

class EncoderChecks : public Pipeline {
 public:
  EncoderChecks() { list(framer_, blocks_, coder_, jfif_); }

  // Before the frame's first pixel is offered. A frame that is refused has no samples.
  void start(const Frame& frame, model::FramedSamples framed);
  void reset() override;
  bool all_begun() const { return framer_.all_begun(); }

  [[gnu::always_inline]] void clock(Cycle cycle, const EncoderTaps& taps, Link out) {
    const bool owes_a_file = jfif_.has_a_file();
    framer_.clock(cycle, taps.framer, taps.status.errors());
    blocks_.clock(cycle, taps.framer, taps.coder.samples);
    coder_.clock(cycle, taps.coder);
    jfif_.clock(cycle, taps.coder.packer, out);
    under_way_ |= Link{taps.framer.bits | out.bits}.valid();
    if (taps.status.busy() ? !owes_a_file : under_way_) reject_busy(cycle, taps.status.busy());
    if (out.moves() && last_of(out.word())) under_way_ = false;
  }

 private:
  [[noreturn]] void reject_busy(Cycle cycle, bool busy) const;

  FramerScoreboard framer_;
  BlocksScoreboard blocks_;
  CoderChecks coder_;
  JfifScoreboard jfif_;
  bool under_way_ = false;  // a sample or a byte has been offered since the last file ended
};

}  // namespace pixlock::check
