// What the stages on images share.
#include <fmt/format.h>

#include "cmodel/colour.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/core/image.hpp"

namespace pixlock {
namespace {

using ImageDetail = std::shared_ptr<const check::ImageFrame>;

struct ImageChecker final : PlainChecker<check::ImageScoreboard> {
  using PlainChecker::PlainChecker;
  void start(const StreamFrame& frame) override {
    board.start(std::any_cast<ImageDetail>(frame.detail), frame.in.size(), frame.out);
  }
};

// The picture in RGB or grey, at the stream's depth. With `random` the added bits are noise, but in
// black and white.
model::Image deepened(const model::Picture& picture, const sim::StreamPorts& stream,
                      Random* random) {
  const auto [width, height, sampling] = picture.format;
  model::Image image{width, height, stream.channels, stream["data"].bits / stream.channels};
  const std::uint32_t added = image.white() >> 8;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const auto chroma = [&](int plane) {
        return picture.planes.size() > 1 && image.channels > 1 ? picture.planes[plane].at(x / 2, y)
                                                               : 128;
      };
      const model::Colour rgb = model::to_rgb(picture.planes[0].at(x, y), chroma(1), chroma(2));
      for (int c = 0; c < image.channels; ++c) {
        const bool noisy = random != nullptr && rgb.at(c) != 0 && rgb[c] != 255;
        image.at(x, y, c) =
            (rgb[c] * image.white() + 127) / 255 ^ (noisy ? random->next() & added : 0);
      }
    }
  }
  return image;
}

// PGM or PPM, which hold the top 16 bits at most.
model::Bytes pnm_file(const model::Image& image) {
  const int dropped = std::max(0, image.bits - 16);
  const std::string head = fmt::format("P{}\n{} {}\n{}\n", image.channels == 1 ? 5 : 6, image.width,
                                       image.height, image.white() >> dropped);
  model::Bytes bytes(head.begin(), head.end());
  for (const std::uint32_t sample : image.samples) {
    if (image.bits > 8) bytes.push_back(sample >> dropped >> 8);
    bytes.push_back(sample >> dropped);
  }
  return bytes;
}

}  // namespace

Words image_items(const model::Image& image, const sim::StreamPorts& stream) {
  const std::uint64_t last = stream["last"].mask();
  Words items;
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) items.push_back(check::pixel_bits(image, x, y));
    items.back() |= last;
  }
  items.front() |= stream["first"].mask();
  return items;
}

model::Image sample_lines(const model::Picture& picture) {
  const model::Bytes samples = model::interleave(picture);
  const int height = picture.format.height;
  return {int(samples.size() / height), height, 1, 8, {samples.begin(), samples.end()}};
}

std::function<std::unique_ptr<Checker>(check::Cycle)> image_checker(const sim::StagePorts& ports) {
  return [ports](check::Cycle patience) {
    return std::make_unique<ImageChecker>(ports.name, ports.out["first"], ports.out["last"],
                                          patience);
  };
}

Stage image_stage(const sim::StagePorts& ports,
                  std::function<model::Image(const model::Image&, const Settings&)> model,
                  int lines_of_latency) {
  const auto fill = [ports, model, lines_of_latency](StreamFrame& frame,
                                                     const FillOptions& options) {
    const model::Image input = deepened(frame.picture, ports.in, options.random);
    const ImageDetail both(
        new check::ImageFrame{frame.number, input, model(input, frame.own), lines_of_latency});
    frame.in = image_items(both->input, ports.in);
    frame.out = image_items(both->output, ports.out);
    frame.detail = both;
  };
  const auto file = [](const StreamFrame& frame, const Words&, RunReport&) {
    return pnm_file(std::any_cast<ImageDetail>(frame.detail)->output);
  };
  return {.ports = ports,
          .fill = fill,
          .checker = image_checker(ports),
          .samplings = {"422", "mono"},
          .any_size = true,
          .extension = ".pnm",
          .file = file,
          .on_image = std::move(model)};
}

}  // namespace pixlock
