#include "cmodel/encoder/framer.hpp"

#include <algorithm>
#include <array>

namespace pixlock::model {

std::vector<Beat> beats_of(const Picture& picture) {
  const int width = picture.format.width;
  const bool mono = picture.format.sampling == Sampling::mono;
  std::vector<Beat> beats(std::size_t(width) * picture.format.height);
  for (int y = 0; y < picture.format.height; ++y) {
    Beat* line = &beats[std::size_t(y) * width];
    const std::uint8_t* luma = &picture.planes[0].at(0, y);
    for (int x = 0; x < width; ++x) line[x].luma = luma[x];
    for (int odd = 0; odd < 2 && !mono; ++odd) {
      const std::uint8_t* chroma = &picture.planes[1 + odd].at(0, y);
      for (int x = odd; x < width; x += 2) line[x].chroma = chroma[x / 2];
    }
    line[width - 1].last = true;
  }
  beats[0].first = true;
  return beats;
}

FramedSamples frame_beats(const Format& format, std::span<const Beat> beats) {
  const bool mono = format.sampling == Sampling::mono;
  const std::size_t width = format.width;
  const std::size_t padded_width = padded_format(format).width;
  FramedSamples framed{Bytes(padded_width * format.height * (mono ? 1 : 2))};
  std::uint8_t* out = framed.samples.data();
  std::uint8_t luma = 0;
  std::array<std::uint8_t, 2> chroma{128, 128};
  for (int y = 0; y < format.height; ++y) {
    const auto marked = std::ranges::find_if(beats, [](const Beat& beat) { return beat.last; });
    const bool ended = marked != beats.end();
    const std::size_t length = marked - beats.begin() + (ended ? 1 : 0);
    framed.errors |= framing_error::of_line(length, width, ended);
    for (std::size_t x = 0; x < padded_width; ++x) {
      if (x < std::min(length, width)) {
        luma = beats[x].luma;
        chroma[x % 2] = beats[x].chroma;
      }
      *out++ = luma;
      if (!mono) *out++ = chroma[x % 2];
    }
    beats = beats.subspan(length);
  }
  if (!beats.empty()) framed.errors |= framing_error::stray_pixel;
  return framed;
}

}  // namespace pixlock::model
