// The scoreboards of ref_huffman, ref_idct and dpcm, as the chip connects them.
#pragma once

#include <vector>

#include "ports/chip.hpp"
#include "scoreboards/differential/dpcm.hpp"
#include "scoreboards/differential/ref_huffman.hpp"
#include "scoreboards/differential/ref_idct.hpp"

namespace pixlock::check {

class DifferenceChecks {
 public:
  // Once for each frame, when the one before has left and before its first sample reaches dpcm. If
  // it `differs`, this is also when the two ref stages leave reset; if not, they are not looked at.
  void start(int frame, const model::Format& format, const model::QuantTable& luma,
             const model::QuantTable& chroma, bool differs);

  void clock(Cycle cycle, const DifferenceTaps& taps) {
    if (differs_) clock_decoder(cycle, taps);
    dpcm_.clock(cycle, taps.current, taps.ref_idct, taps.dpcm);
  }

  // The frame was dropped.
  void reset();
  void finish(Cycle cycle) const;
  std::vector<StageCount> counts() const;

 private:
  void clock_decoder(Cycle cycle, const DifferenceTaps& taps);

  bool differs_ = false;
  RefHuffmanScoreboard ref_huffman_;
  RefIdctScoreboard ref_idct_;
  DpcmScoreboard dpcm_;
};

}  // namespace pixlock::check
