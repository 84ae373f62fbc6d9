// A picture exactly as an encoder was fed it: neither resized nor converted.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cmodel/picture.hpp"
#include "harness/media/fit.hpp"

namespace pixlock {

struct SourcePicture {
  // A decoded JPEG is YCbCr at full resolution, which most programs turn into RGB first.
  enum class Colours : std::uint8_t { ycbcr, rgb, decoded_jpeg };

  std::vector<model::Plane> planes;  // one for grey
  Colours colours = Colours::ycbcr;
  Size chroma_step{1, 1};  // pixels to a chroma sample

  Size size() const { return {planes[0].width, planes[0].height}; }
};

SourcePicture source_of(const model::Picture& picture);
SourcePicture source_of_rgb(Size size, std::span<const std::uint8_t> interleaved_rgb);

}  // namespace pixlock
