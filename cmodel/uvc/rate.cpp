#include <algorithm>

#include "cmodel/uvc/video.hpp"

namespace pixlock::model::uvc {

// At a low rate the bus would carry more than the queue holds.
Rate::Rate(const Camera& camera, int fixed, int budget, int divider)
    : fixed_(fixed),
      period_(1000 / camera.frame_rate),
      unit_(std::min(budget * divider, 3 * camera.queue_bytes / 4 / period_)) {}

void Rate::saw(std::size_t file_bytes) {
  // The whole milliseconds that it took of each frame period of the source.
  const int time = int(file_bytes / unit_);
  const auto of_period = [&](int parts, int whole) { return parts * period_ / whole; };
  int& q = quality_;
  if (time >= period_ && q < 8 && halvings_ < 3) {
    ++halvings_;
  } else if (time >= of_period(5, 4)) {
    q /= time >= 4 * period_ ? 16 : time >= 2 * period_ ? 4 : 2;
  } else if (time > of_period(31, 32)) {
    q -= time > period_ ? q / 8 + 1 : 1;
  } else if (halvings_ > 0 && q >= 32) {
    // Twice the contrast at twice the steps takes as many bytes.
    --halvings_;
    q /= 2;
  } else if (time <= of_period(9, 10)) {
    q += 1 + (time < of_period(1, 2) ? q / 2 : time < of_period(3, 4) ? q / 8 : 0);
  }
  q = std::clamp(q, 1, 90);
  first_ = false;
}

Picture with_contrast(Picture picture, int halvings) {
  for (Plane& plane : picture.planes) {
    for (std::uint8_t& sample : plane.samples) sample = 128 + ((sample - 128) >> halvings);
  }
  return picture;
}

}  // namespace pixlock::model::uvc
