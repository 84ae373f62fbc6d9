// What the microphone hears in the tests.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "harness/base/random.hpp"
#include "harness/media/audio_input.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::test {

using Sound = std::vector<std::int16_t>;

// Seven seconds of a LibriVox reading, at 8 kHz.
inline const Sound& speech() {
  static const Sound sound =
      read_audio(real_media("sense_and_sensibility_01_austen_64kb-0870.wav"));
  return sound;
}

// Stretches of silence, noise of every loudness and full-scale edges: all steps, and both limits.
inline Sound hostile_sound(std::uint64_t seed, std::size_t samples) {
  Random random(seed);
  Sound sound;
  while (sound.size() < samples) {
    const int level = random.pick({0, -32768, 32767, random.between(-32768, 32767)});
    const int swing = (1 << random.between(0, 17)) - 1;
    for (int left = random.between(1, 150); left > 0; --left) {
      sound.push_back(std::clamp(level + random.between(-swing, swing), -32768, 32767));
    }
  }
  sound.resize(samples);
  return sound;
}

}  // namespace pixlock::test
