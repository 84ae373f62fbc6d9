// What the stages on images share.
#include "cmodel/colour.hpp"
#include "harness/media/writers.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/core/image.hpp"

namespace pixlock {
namespace {

struct ImageChecker final : PlainChecker<check::ImageScoreboard> {
  using PlainChecker::PlainChecker;
  void start(const StreamFrame& frame) override {
    board.start(std::any_cast<check::ImageFrame>(frame.detail), frame.in.size());
  }
};

model::Image table_for(const ImageRecipe& recipe, const StreamFrame& frame,
                       const model::Image& input, const FillOptions& options) {
  if (options.random == nullptr) return recipe.usual_table(input);
  // It stays with the settings, so that such frames still overlap.
  const StreamFrame* last = options.previous;
  if (last != nullptr && last->format == frame.format && last->own == frame.own) return last->table;
  return recipe.random_table(recipe.usual_table(input), *options.random);
}

// {row[4:0], column[4:0], channel[1:0], value[13:0]}
Words table_writes(const model::Image& table) {
  Words writes;
  for (int y = 0; y < table.height; ++y) {
    for (int x = 0; x < table.width; ++x) {
      for (int c = 0; c < table.channels; ++c) {
        writes.push_back(((32 * y + x) * 4 + c) << 14 | table.at(x, y, c));
      }
    }
  }
  return writes;
}

}  // namespace

model::Image deepened(const model::Picture& picture, int channels, int bits, Random* random) {
  const auto [width, height, sampling] = picture.format;
  model::Image image{width, height, channels, bits};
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

Stage image_stage(const sim::StagePorts& ports, const ImageRecipe& recipe) {
  const auto fill = [ports, recipe](StreamFrame& frame, const FillOptions& options) {
    const int channels = ports.in.channels;
    const auto input =
        shared(recipe.input ? recipe.input(frame, options.random)
                            : deepened(frame.picture, channels, ports.in["data"].bits / channels,
                                       options.random));
    if (recipe.usual_table) frame.table = table_for(recipe, frame, *input, options);
    const check::ImageFrame both{frame.number, input,
                                 shared(recipe.model(*input, frame.own, frame.table)),
                                 recipe.lines_of_latency, recipe.gives_picture ? 1 : 0};
    frame.in = image_items(*input, ports.in);
    frame.reference = table_writes(frame.table);
    frame.out = image_items(*both.output, ports.out);
    frame.detail = both;
  };
  Stage stage{.ports = ports,
              .fill = fill,
              .checker = image_checker(ports),
              .samplings = {"422", "mono"},
              .any_size = true,
              .on_image = recipe.model,
              .usual_table = recipe.usual_table};
  if (!recipe.gives_picture) return stage;
  stage.extension = ".pnm";
  stage.file = [](const StreamFrame& frame, const Words&, RunReport&) {
    return encode_pnm(*std::any_cast<check::ImageFrame>(frame.detail).output);
  };
  return stage;
}

Stage image_stage(const sim::StagePorts& ports,
                  const std::function<model::Image(const model::Image&, const Settings&)>& model,
                  int lines_of_latency) {
  return image_stage(ports, ImageRecipe{[model](const auto& image, const auto& settings,
                                                const auto&) { return model(image, settings); },
                                        lines_of_latency});
}

}  // namespace pixlock
