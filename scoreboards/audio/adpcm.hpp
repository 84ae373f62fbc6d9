// The scoreboard of stage `adpcm`: samples in, bytes for the ring out.
#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "cmodel/audio/adpcm.hpp"
#include "scoreboards/core/hang.hpp"

namespace pixlock::check {

inline constexpr int ring_bytes = 4096;

// A word is {address in the ring, byte}, or without a ring the byte alone.
class AdpcmScoreboard final : public StreamScoreboard {
 public:
  explicit AdpcmScoreboard(Cycle patience = default_patience, bool in_ring = true)
      : StreamScoreboard("adpcm"), hang_(patience), in_ring_(in_ring) {}

  // The encoder starts afresh, at this byte of the ring.
  void reset(int address = 0);

  // The microphone gave a sample while recording. The stage may refuse it only while it is busy.
  void sample(Cycle cycle, std::int16_t value, const model::AudioSettings& settings, bool taken);
  void stop();

  // Returns whether a byte went into the ring.
  bool clock(Cycle cycle, Link out, bool ring_full) {
    if (!out.valid() && due() == 0) return false;
    if (ring_full && out.valid()) fail(Fault::unexpected, cycle, "ring full", "no write", "one");
    if (hang_.expired(out, !ring_full)) fail_hung(cycle, hang_.symptom({}));
    if (out.valid() || ring_full) active_at_ = cycle;
    return observe(cycle, out);
  }

  // It has had more than enough time since it last took or offered something.
  bool quiet_at(Cycle cycle) const { return cycle - active_at_ > clocks_for_a_sample; }

 private:
  static constexpr Cycle clocks_for_a_sample = 16;  // half of the least time between two

  struct Step {
    std::uint64_t number;  // of the sample, since reset
    std::uint64_t bytes;   // of the stream, with those that this step completed
    int sample;
    model::Predictor before;
    int bits;  // 0 for a block's first sample
  };

  void expect_bytes();
  std::string describe(std::uint64_t word) const override;
  void explain(Mismatch& mismatch) const override;

  model::AdpcmEncoder encoder_;
  model::Bytes fresh_;
  std::deque<Step> steps_;  // the last few
  int first_address_ = 0;
  std::uint64_t samples_ = 0;
  Cycle active_at_ = 0;
  HangWatch hang_;
  bool in_ring_;
};

}  // namespace pixlock::check
