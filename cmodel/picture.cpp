#include "cmodel/picture.hpp"

#include <span>

namespace pixlock::model {

Picture blank_picture(const Format& format) {
  const auto grey = [](int width, int height) {
    return Plane{width, height, Bytes(std::size_t(width) * height, 128)};
  };
  Picture picture{format, {grey(format.width, format.height)}};
  if (format.sampling != Sampling::mono) {
    const int height =
        format.sampling == Sampling::yuv420 ? (format.height + 1) / 2 : format.height;
    picture.planes.resize(3, grey((format.width + 1) / 2, height));
  }
  return picture;
}

Bytes interleave(const Picture& picture) {
  const Bytes& luma = picture.planes[0].samples;
  if (picture.format.sampling == Sampling::mono) return luma;
  Bytes samples(2 * luma.size());
  for (std::size_t i = 0; i < luma.size(); ++i) {
    samples[2 * i] = luma[i];
    samples[2 * i + 1] = picture.planes[1 + i % 2].samples[i / 2];
  }
  return samples;
}

Picture deinterleave(const Format& format, const Bytes& samples) {
  Picture picture = blank_picture(format);
  Bytes& luma = picture.planes[0].samples;
  if (format.sampling == Sampling::mono) {
    luma = samples;
    return picture;
  }
  const std::span<const std::uint8_t> in = samples;
  const std::span<std::uint8_t> y = luma;
  const std::span<std::uint8_t> cb = picture.planes[1].samples;
  const std::span<std::uint8_t> cr = picture.planes[2].samples;
  for (std::size_t pair = 0; pair < y.size() / 2; ++pair) {
    y[2 * pair] = in[4 * pair];
    cb[pair] = in[4 * pair + 1];
    y[2 * pair + 1] = in[4 * pair + 2];
    cr[pair] = in[4 * pair + 3];
  }
  return picture;
}

}  // namespace pixlock::model
