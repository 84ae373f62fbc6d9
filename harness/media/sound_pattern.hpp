// Seeded silence, tones, noise and full-swing steps in turn.
#pragma once

#include <cstdint>
#include <vector>

#include "harness/base/random.hpp"

namespace pixlock {

class SoundPattern {
 public:
  explicit SoundPattern(std::uint64_t seed) : random_(seed, 0x50D) {}

  std::vector<std::int16_t> operator()(std::size_t count) {
    std::vector<std::int16_t> samples(count);
    for (std::int16_t& sample : samples) sample = next();
    return samples;
  }

 private:
  std::int16_t next() {
    if (left_-- == 0) {
      left_ = random_.between(10, 200);
      shape_ = random_.between(0, 4);
      period_ = random_.between(2, 60);
      level_ = random_.percent(30) ? 32767 : 32767 >> random_.between(0, 14);
    }
    const int phase = left_ % period_;
    if (shape_ == 0) return 0;
    if (shape_ == 1) return random_.between(-level_, level_);
    if (shape_ == 2) return 2 * phase < period_ ? level_ : -level_ - 1;
    if (shape_ == 3) return 2 * level_ * phase / period_ - level_;
    return period_ % 2 == 0 ? level_ : -level_ - 1;
  }

  Random random_;
  int left_ = 0;
  int shape_ = 0;
  int period_ = 0;
  int level_ = 0;
};

}  // namespace pixlock
