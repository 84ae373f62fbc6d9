#include <algorithm>

#include "cmodel/uvc/video.hpp"

namespace pixlock::model::uvc {
namespace {

// Shrinks each row, and turns the result, so that a second call does the columns.
Plane shrink_and_turn(const Plane& plane, int length) {
  constexpr int whole = 16;
  // Input sample i starts at this many 16ths of an output sample.
  const std::int64_t step = (std::int64_t{length} * 65'536 + plane.width - 1) / plane.width;
  const auto edge = [&](int i) { return int(i * step >> 12); };

  Plane turned{plane.height, length, Bytes(std::size_t(plane.height) * length)};
  for (int y = 0; y < plane.height; ++y) {
    for (int out = 0, first = 0; out < length; ++out) {
      const int start = whole * out, end = start + whole;
      while (edge(first + 1) <= start) ++first;
      int sum = whole / 2;
      for (int i = first; edge(i) < end; ++i) {
        sum += plane.at(i, y) * (std::min(edge(i + 1), end) - std::max(edge(i), start));
      }
      turned.at(y, out) = sum / whole;
    }
  }
  return turned;
}

}  // namespace

Image pixel_words(const Picture& picture) {
  const Bytes samples = interleave(picture);
  Image image{picture.format.width, picture.format.height, 1, 16};
  for (std::size_t i = 0; i < image.samples.size(); ++i)
    image.samples[i] = samples[2 * i + 1] << 8 | samples[2 * i];
  return image;
}

Picture resize(const Picture& picture, int width, int height) {
  Picture result{{width, height}};
  for (const Plane& plane : picture.planes) {
    result.planes.push_back(
        shrink_and_turn(shrink_and_turn(plane, result.planes.empty() ? width : width / 2), height));
  }
  return result;
}

}  // namespace pixlock::model::uvc
