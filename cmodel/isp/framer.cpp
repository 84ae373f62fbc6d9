#include <algorithm>

#include "cmodel/encoder/framer.hpp"
#include "cmodel/isp/processor.hpp"

namespace pixlock::model::isp {

RawStream stream_of(const Image& raw16) {
  RawStream stream{{raw16.samples.begin(), raw16.samples.end()}};
  for (int y = 1; y <= raw16.height; ++y) stream.line_ends.push_back(y * raw16.width);
  return stream;
}

Image framer(const RawStream& stream, int width, int height, int& errors) {
  Image out{width, height, 1, 16};
  std::size_t start = 0;
  for (int y = 0; y < height; ++y) {
    const bool ended = y < std::ssize(stream.line_ends);
    const int length = (ended ? stream.line_ends[y] : stream.samples.size()) - start;
    errors |= framing_error::of_line(length, width, ended);
    std::copy_n(stream.samples.begin() + start, std::min(length, width), &out.at(0, y));
    start += length;
  }
  if (start != stream.samples.size()) errors |= framing_error::stray_pixel;
  return out;
}

}  // namespace pixlock::model::isp
