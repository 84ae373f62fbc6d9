// The scoreboards of dct, quant, huffman and packer in a row, as in pixlock_coder.
#pragma once

#include "ports/coder.hpp"
#include "scoreboards/core/pipeline.hpp"
#include "scoreboards/jpeg/dct.hpp"
#include "scoreboards/jpeg/huffman.hpp"
#include "scoreboards/jpeg/packer.hpp"
#include "scoreboards/jpeg/quant.hpp"

namespace pixlock::check {

class CoderChecks : public Pipeline {
 public:
  CoderChecks() { list(dct_, quant_, huffman_, packer_); }

  // Once for each frame, before its first sample enters. Earlier frames may still be inside.
  void start(int frame, const model::Format& format, const model::QuantTable& luma,
             const model::QuantTable& chroma, int restart_interval);

  [[gnu::always_inline]] void clock(Cycle cycle, const CoderTaps& taps) {
    dct_.clock(cycle, taps.samples, taps.dct);
    quant_.clock(cycle, taps.dct, taps.quant);
    huffman_.clock(cycle, taps.quant, taps.huffman);
    packer_.clock(cycle, taps.huffman, taps.packer);
  }

 private:
  DctScoreboard dct_;
  QuantScoreboard quant_{dct_};
  HuffmanScoreboard huffman_{quant_};
  PackerScoreboard packer_{[this](std::uint64_t item) { return huffman_.locate(item); }};
};

}  // namespace pixlock::check
