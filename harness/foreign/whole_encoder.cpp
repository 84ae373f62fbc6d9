#include "harness/foreign/whole_encoder.hpp"

#include <algorithm>

#include "cmodel/colour.hpp"
#include "cmodel/encoder/framer.hpp"
#include "harness/base/error.hpp"
#include "harness/media/source_picture.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {
namespace {

// Chroma is interpolated, so that an encoder that drops it differs from one that averages it.
SourcePicture at_full_resolution(const model::Picture& picture, bool ycbcr) {
  SourcePicture source{std::vector(3, picture.planes[0]),
                       ycbcr ? SourcePicture::Colours::ycbcr : SourcePicture::Colours::rgb};
  for (int y = 0; y < picture.format.height; ++y) {
    for (int x = 0; x < picture.format.width; ++x) {
      const auto chroma = [&](int component) -> std::uint8_t {
        if (picture.planes.size() == 1) return 128;
        const model::Plane& plane = picture.planes[component];
        return (plane.at(x / 2, y) + plane.at(std::min((x + 1) / 2, plane.width - 1), y)) / 2;
      };
      model::Colour pixel{picture.planes[0].at(x, y), chroma(1), chroma(2)};
      if (!ycbcr) pixel = model::to_rgb(pixel[0], pixel[1], pixel[2]);
      for (int c = 0; c < 3; ++c) source.planes[c].at(x, y) = pixel[c];
    }
  }
  return source;
}

// What 4:2:2 cannot hold: the corners of the colour cube, where a conversion overflows, in squares
// as small as a pixel.
void paint_pure_colours(SourcePicture& source, Random& random) {
  const auto [width, height] = source.size();
  const int side = random.pick({1, 2, 8, 16});
  for (model::Plane& plane : source.planes) {
    for (int y = 0; y < height; ++y) {
      for (int x = 0; x < width; ++x) {
        const bool opens_square = x % side == 0 && y % side == 0;
        plane.at(x, y) =
            opens_square ? random.pick({0, 255}) : plane.at(x - x % side, y - y % side);
      }
    }
  }
}

Words pixel_items(const model::Picture& picture, const SourcePicture& source, int bits) {
  Words items;
  if (bits == 8) std::ranges::copy(model::interleave(picture), std::back_inserter(items));
  if (bits == 16) {
    for (const model::Beat& beat : model::beats_of(picture))
      items.push_back(beat.chroma << 8 | beat.luma);
  }
  if (bits == 24) {
    items.resize(source.planes[0].samples.size());
    for (const model::Plane& plane : source.planes) {
      for (std::size_t i = 0; i < items.size(); ++i) items[i] = items[i] << 8 | plane.samples[i];
    }
  }
  const std::size_t line = items.size() / picture.format.height;
  for (std::size_t end = line; end <= items.size(); end += line) items[end - 1] |= check::last_flag;
  items[0] |= check::first_flag;
  return items;
}

}  // namespace

Stage whole_encoder(int bits, bool ycbcr) {
  if (bits != 8 && bits != 16 && bits != 24) {
    throw InputError("in_data_i has " + std::to_string(bits) +
                     " bits, but an encoder takes 8 (a sample), 16 (YCbCr 4:2:2) or 24 (RGB)");
  }
  sim::StagePorts ports = sim::jfif_ports();
  ports.name = "encoder";
  ports.in = sim::framer_ports().in;
  ports.in.fields[0].slice.bits = bits;
  ports.frame_ports.push_back({"mono_i", "", "sampling", {0, 1}});
  const auto fill = [bits, ycbcr](StreamFrame& frame, const FillOptions& options) {
    SourcePicture source =
        bits == 24 ? at_full_resolution(frame.picture, ycbcr) : source_of(frame.picture);
    if (bits == 24 && frame.picture.planes.size() == 3 && is_directed(frame, options))
      paint_pure_colours(source, *options.random);
    frame.in = pixel_items(frame.picture, source, bits);
    frame.detail = std::move(source);
  };
  return {.ports = ports, .fill = fill, .any_size = true};
}

}  // namespace pixlock
