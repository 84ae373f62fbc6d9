// The small functions that the ISP's stages share. docs/reference/isp-arithmetic.md defines them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "cmodel/image.hpp"

namespace pixlock::model::isp {

// Drops `shift` bits, and rounds halves up.
template <class Integer>
constexpr Integer up(Integer value, int shift) {
  return (value + (Integer{1} << (shift - 1))) >> shift;
}

template <class Integer>
constexpr std::uint32_t clip(Integer value, int bits) {
  return std::clamp<Integer>(value, 0, (Integer{1} << bits) - 1);
}

enum Colour : std::uint8_t { red, green_r, green_b, blue };
constexpr int colour_at(int x, int y, int bayer) { return ((y & 1) << 1 | (x & 1)) ^ bayer; }
constexpr bool is_green(int colour) { return colour == green_r || colour == green_b; }

// Between two powers of two, log2 lies above a straight line by about 11/32 f (1 - f), and 2^f lies
// below it by as much.
constexpr int bow(int fraction, int bits) {
  return up(11 * fraction * ((1 << bits) - fraction), 5 + bits);
}

// A sample's level: log2 with so many fraction bits. That of 0 is 0.
constexpr int level_of(std::uint32_t sample, int bits) {
  if (sample == 0) return 0;
  const int whole = std::bit_width(sample) - 1;
  const int fraction = int(sample << bits >> whole) - (1 << bits);
  return (whole << bits) + fraction + bow(fraction, bits);
}

// The level of an even pixel and the next together, in 16ths of a stop.
inline int pair_level(const Image& mosaic, int x, int y) {
  return level_of((mosaic.at(x, y) + mosaic.at(x + 1, y)) / 2, 4);
}

// The position that stands in for one outside 0 to size - 1. The edge itself is not repeated. With
// a step of 2, even and odd positions are mirrored apart.
constexpr int mirrored(int at, int size, int step = 1) {
  const int first = (at % step + step) % step, last = size - step + first;
  return at < first ? 2 * first - at : at > last ? 2 * last - at : at;
}

// A plane with a margin round it, so that a filter need not think of borders.
class Padded {
 public:
  // All zero.
  Padded(int width, int height, int margin)
      : stride(width + 2 * margin), margin_(margin), values_(stride * (height + 2 * margin)) {}
  // One channel, mirrored.
  Padded(const Image& image, int margin, int step = 1, int channel = 0)
      : Padded(image.width, image.height, margin) {
    for (int y = -margin; y < image.height + margin; ++y) {
      const std::uint32_t* from =
          &image.samples[image.index(0, mirrored(y, image.height, step), 0)];
      int* to = at(0, y);
      for (int x = 0; x < image.width; ++x) to[x] = from[x * image.channels + channel];
      for (int x = 0; x < margin; ++x) {
        to[-1 - x] = to[mirrored(-1 - x, image.width, step)];
        to[image.width + x] = to[mirrored(image.width + x, image.width, step)];
      }
    }
  }

  // Its neighbours are at [-1], [1], [-stride] and [stride].
  int* at(int x, int y) { return &values_[(y + margin_) * stride + x + margin_]; }
  const int* at(int x, int y) const { return &values_[(y + margin_) * stride + x + margin_]; }
  // The 3x3 neighbourhood under [1 2 1] both ways, so 16 times its mean.
  int blur_sum(int x, int y) const {
    const auto row = [](const int* p) { return p[-1] + 2 * p[0] + p[1]; };
    return row(at(x, y - 1)) + 2 * row(at(x, y)) + row(at(x, y + 1));
  }

  const int stride;

 private:
  int margin_;
  std::vector<int> values_;
};

// A picture of the size of `like`, with `sample(x, y)` at each pixel.
template <class Sample>
Image mosaic_like(const Image& like, int bits, Sample sample) {
  Image out{like.width, like.height, 1, bits};
  std::uint32_t* next = out.samples.data();
  for (int y = 0; y < like.height; ++y) {
    for (int x = 0; x < like.width; ++x) *next++ = sample(x, y);
  }
  return out;
}

// The same, where `pixel(x, y)` gives three channels.
template <class Pixel>
Image colour_like(const Image& like, int bits, Pixel pixel) {
  Image out{like.width, like.height, 3, bits};
  std::uint32_t* next = out.samples.data();
  for (int y = 0; y < like.height; ++y) {
    for (int x = 0; x < like.width; ++x) {
      const auto [first, second, third] = pixel(x, y);
      *next++ = first;
      *next++ = second;
      *next++ = third;
    }
  }
  return out;
}

// A stage that is off only moves the binary point.
inline Image at_depth(Image image, int bits) {
  for (std::uint32_t& sample : image.samples) {
    sample = bits > image.bits ? sample << (bits - image.bits) : sample >> (image.bits - bits);
  }
  image.bits = bits;
  return image;
}

}  // namespace pixlock::model::isp
