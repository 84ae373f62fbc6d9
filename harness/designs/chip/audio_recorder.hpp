// Records a sound through the chip's audio ring, from its first sample to its last, and compares
// each byte that the host reads with the model's.
#pragma once

#include "harness/base/digest.hpp"
#include "harness/designs/chip/sequences.hpp"
#include "harness/designs/chip/simulate.hpp"
#include "harness/designs/chip/sound_track.hpp"

namespace pixlock {

class AudioRecorder {
 public:
  // The ring is already enabled.
  AudioRecorder(Board& board, Sound sound, const AudioSettings& settings, const Observer& observer);

  // Reads what the ring has, and speaks as much more as is sure to fit.
  void service();
  bool done() const { return track_.ended() && due_.empty(); }

  std::uint64_t samples() const { return track_.samples(); }
  std::uint64_t compared() const { return compared_; }
  const Digest& digest() const { return digest_; }

 private:
  void read_ring();
  void stop();

  Board& board_;
  HostSequences sequences_;
  const Observer& observer_;
  int clocks_;
  SoundTrack track_;
  model::Bytes due_;
  std::uint64_t compared_ = 0;
  Digest digest_;
  bool stopped_ = false;
};

}  // namespace pixlock
