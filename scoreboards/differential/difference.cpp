#include "scoreboards/differential/difference.hpp"

#include <memory>

namespace pixlock::check {

void DifferenceChecks::start(int frame, const model::Format& format, const model::QuantTable& luma,
                             const model::QuantTable& chroma, bool differs) {
  differs_ = differs;
  dpcm_.start(frame, format, differs);
  if (!differs) return;
  ref_huffman_.start(frame, format);
  ref_idct_.reset();
  ref_idct_.start(std::make_shared<const Frame>(Frame{frame, format, {luma, chroma}}));
}

void DifferenceChecks::clock_decoder(Cycle cycle, const DifferenceTaps& taps) {
  ref_huffman_.clock(cycle, taps.scan, taps.ref_huffman);
  ref_idct_.clock(cycle, taps.ref_huffman, taps.ref_idct);
}

void DifferenceChecks::reset() {
  differs_ = false;
  dpcm_.reset();
}

void DifferenceChecks::finish(Cycle cycle) const {
  if (differs_) {
    ref_huffman_.finish(cycle);
    ref_idct_.finish(cycle);
  }
  dpcm_.finish(cycle);
}

std::vector<StageCount> DifferenceChecks::counts() const {
  return {ref_huffman_.count(), ref_idct_.count(), dpcm_.count()};
}

}  // namespace pixlock::check
