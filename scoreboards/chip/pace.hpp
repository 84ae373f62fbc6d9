// The sensor cannot wait, so a slow stage shows only later, as a sample that blocks has no room
// for. This keeps count of who made blocks wait since it last ran dry, and names the culprit.
#pragma once

#include <array>
#include <cstdint>

#include "ports/chip.hpp"
#include "scoreboards/core/stream.hpp"

namespace pixlock::check {

class PaceWatch {
 public:
  explicit PaceWatch(bool with_decoder) : with_decoder_(with_decoder) {}

  void gate_opened(Cycle cycle) { opened_ = cycle; }
  // Call on each clock while a frame is in flight.
  void clock(Cycle cycle, const ChipTaps& taps) {
    const Link out = taps.blocks;
    if (out.blocked()) note_wait(cycle, taps);
    if (!out.valid()) ran_dry_ = true;
  }
  // Fails unless the host or the camera left the chip too little time between frames.
  void judge_overrun(Cycle cycle, int frame) const;

 private:
  enum Cause : std::uint8_t {
    between_frames,
    dpcm,
    dct,
    quant,
    huffman,
    packer,
    buffer,
    ref_idct,
    ref_huffman,
    causes
  };

  void note_wait(Cycle cycle, const ChipTaps& taps);
  Cause cause_of_wait(const ChipTaps& taps) const;

  bool with_decoder_;
  bool ran_dry_ = true;
  Cycle opened_ = 0;
  std::array<Cycle, causes> waits_{};
};

}  // namespace pixlock::check
