#include "cmodel/uvc/video.hpp"

namespace pixlock::model::uvc {

Bytes yuy2(const Picture& picture) {
  Bytes samples = interleave(picture);
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = 16 + (samples[i] * (i % 2 == 0 ? 220 : 224) + 128) / 256;
  return samples;
}

}  // namespace pixlock::model::uvc
