#include "scoreboards/chip/pace.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace pixlock::check {
namespace {

// The time that the reference decoder may take to find a frame's first sample.
constexpr Cycle start_up_clocks = 400;

}  // namespace

void PaceWatch::note_wait(Cycle cycle, const ChipTaps& taps) {
  if (std::exchange(ran_dry_, false)) waits_ = {};
  const bool passing = (taps.control.orders() & ControlTap::passing) != 0;
  ++waits_[passing && cycle > opened_ + start_up_clocks ? cause_of_wait(taps) : between_frames];
}

PaceWatch::Cause PaceWatch::cause_of_wait(const ChipTaps& taps) const {
  const CoderTaps& coder = taps.coder;
  if (coder.samples.blocked()) {
    if (!coder.dct.blocked()) return dct;
    if (!coder.quant.blocked()) return quant;
    if (!coder.huffman.blocked()) return huffman;
    return coder.packer.blocked() ? buffer : packer;
  }
  const bool decoding = (taps.control.orders() & ControlTap::decoding) != 0;
  if (!decoding || taps.difference.ref_idct.valid()) return dpcm;
  if (taps.difference.ref_huffman.blocked()) return ref_idct;
  return taps.difference.scan.valid() ? ref_huffman : buffer;
}

void PaceWatch::judge_overrun(Cycle cycle, int frame) const {
  static constexpr std::array<const char*, causes> names{
      "blocks", "dpcm", "dct", "quant", "huffman", "packer", "buffer", "ref_idct", "ref_huffman"};
  // Nearly all of the slack that pixlock_codec gives blocks.
  const Cycle excusable = with_decoder_ ? 704 : 384;
  if (!ran_dry_ && waits_[between_frames] >= excusable) return;

  const auto* worst = std::max_element(waits_.begin() + 1, waits_.end());
  const bool blocks_itself = ran_dry_ || *worst == 0;
  Mismatch mismatch{names[blocks_itself ? 0 : worst - waits_.begin()], Fault::hang, cycle};
  mismatch.place.frame = frame;
  mismatch.place.item = "the pace of the pipeline";
  mismatch.expected = "one sample per cycle";
  mismatch.actual = blocks_itself ? "no room for a sample, though its output was being taken"
                                  : "held the pipeline up for " + std::to_string(*worst) +
                                        " clocks, so that a sample was lost";
  throw MismatchError(std::move(mismatch));
}

}  // namespace pixlock::check
