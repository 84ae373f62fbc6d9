// Pixels of up to 20 bits a sample: Bayer or grey with one channel, RGB with three.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace pixlock::model {

struct Image {
  int width = 0;
  int height = 0;
  int channels = 1;
  int bits = 8;
  // Row by row, with a pixel's channels together.
  std::vector<std::uint32_t> samples =
      std::vector<std::uint32_t>(std::size_t(width) * height * channels);

  std::uint32_t white() const { return (1U << bits) - 1; }
  std::size_t index(int x, int y, int channel) const {
    return (std::size_t(y) * width + x) * channels + channel;
  }
  std::uint32_t& at(int x, int y, int channel = 0) { return samples[index(x, y, channel)]; }
  std::uint32_t at(int x, int y, int channel = 0) const { return samples[index(x, y, channel)]; }
  bool operator==(const Image&) const = default;
};

inline std::shared_ptr<const Image> shared(Image image) {
  return std::make_shared<const Image>(std::move(image));
}

}  // namespace pixlock::model
