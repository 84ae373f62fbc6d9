#include "harness/media/source_picture.hpp"

namespace pixlock {

SourcePicture source_of(const model::Picture& picture) {
  return {.planes = picture.planes,
          .chroma_step = {2, picture.format.sampling == model::Sampling::yuv420 ? 2 : 1}};
}

SourcePicture source_of_rgb(Size size, std::span<const std::uint8_t> interleaved_rgb) {
  const std::size_t pixels = std::size_t(size.width) * size.height;
  SourcePicture source{std::vector(3, model::Plane{size.width, size.height, model::Bytes(pixels)}),
                       SourcePicture::Colours::rgb};
  for (std::size_t i = 0; i < 3 * pixels; ++i)
    source.planes[i % 3].samples[i / 3] = interleaved_rgb[i];
  return source;
}

}  // namespace pixlock
