// What the golden model makes of a run's sound, a piece at a time.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "cmodel/audio/adpcm.hpp"
#include "harness/designs/chip/scenario.hpp"

namespace pixlock {

inline model::AudioSettings audio_coding(const AudioSettings& audio) {
  return {static_cast<model::AudioCoding>(audio.bits), audio.block};
}

inline model::Bytes little_endian(std::span<const std::int16_t> samples) {
  return model::encode_audio(samples, {model::AudioCoding::raw});
}

class SoundTrack {
 public:
  SoundTrack(Sound sound, const AudioSettings& audio)
      : sound_(std::move(sound)), coding_(audio_coding(audio)) {}

  // Returns the next few samples, and appends their bytes: after the last, its block's padding too.
  std::vector<std::int16_t> advance(model::Bytes& bytes) {
    std::vector<std::int16_t> samples = sound_(piece);
    for (const std::int16_t sample : samples) encoder_.put(sample, coding_, bytes);
    samples_ += samples.size();
    ended_ = samples.size() < piece;
    if (ended_) encoder_.stop(bytes);
    return samples;
  }

  bool ended() const { return ended_; }
  std::uint64_t samples() const { return samples_; }

 private:
  static constexpr std::size_t piece = 256;

  Sound sound_;
  model::AudioSettings coding_;
  model::AdpcmEncoder encoder_;
  std::uint64_t samples_ = 0;
  bool ended_ = false;
};

}  // namespace pixlock
