// Stage `rgb_gain`: white balance. The gains are in 256ths, and green keeps its level.
#pragma once

#include <algorithm>

#include "cmodel/image.hpp"

namespace pixlock::model {

inline Image rgb_gain(Image image, int red, int blue) {
  const auto apply = [&image](std::uint32_t& sample, int gain) {
    sample = std::min(image.white(), (sample * gain + 128) / 256);
  };
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      apply(image.at(x, y, 0), red);
      apply(image.at(x, y, 2), blue);
    }
  }
  return image;
}

}  // namespace pixlock::model
