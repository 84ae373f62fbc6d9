// The stages of the ISP, each by itself. Their settings are fields of model::isp::Settings.
#include "cmodel/isp/processor.hpp"
#include "harness/stages/isp_stimulus.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/isp/isp.hpp"

namespace pixlock {
namespace {

namespace isp = model::isp;
using model::Image;

isp::Settings isp_settings(const sim::StagePorts& ports, const Settings& own) {
  isp::Settings settings;
  for (const sim::SettingPort& port : ports.settings) {
    if (!port.key.empty()) isp::find_field(port.key)->in(settings) = own.at(port.name);
  }
  return settings;
}

Image isp_input(const StreamFrame& frame, int channels, int bits, Random* random) {
  Image image = deepened(frame.picture, 3, bits, random);
  if (random != nullptr && bits >= 16) spread_over_stops(image, *random);
  if (channels == 3) return image;
  return mosaic_of(image, frame.own.contains("bayer") ? frame.own.at("bayer") : 0);
}

Stage isp_stage(const sim::StagePorts& ports, ImageRecipe recipe) {
  if (!recipe.input) {
    recipe.input = [in = ports.in](StreamFrame& frame, Random* random) {
      return isp_input(frame, in.channels, in["data"].bits / in.channels, random);
    };
  }
  Stage stage = image_stage(ports, recipe);
  stage.samplings = {"422"};
  stage.largest = {isp::max_width, isp::max_height};
  stage.least_step = {2, 2};
  stage.least = {isp::least_side, 8};
  stage.draw = [](const sim::SettingPort& port, Random& random) {
    return random_setting(port.low, port.high, port.usual, random);
  };
  return stage;
}

using IspModel = Image (*)(const Image&, const isp::Settings&);

ImageRecipe recipe_of(const sim::StagePorts& ports, IspModel model, int lines_of_latency) {
  return {[ports, model](const Image& image, const Settings& own, const Image&) {
            return model(image, isp_settings(ports, own));
          },
          lines_of_latency};
}

Stage plain(const sim::StagePorts& ports, IspModel model, int lines_of_latency = 0) {
  return isp_stage(ports, recipe_of(ports, model, lines_of_latency));
}

// Some frames are to have several rows of cells or blocks.
Stage tall(Stage stage) {
  stage.tallest_random = 200;
  return stage;
}

Stage meter(const sim::StagePorts& ports, IspModel model) {
  ImageRecipe recipe = recipe_of(ports, model, check::whole_frame);
  recipe.gives_picture = false;
  return isp_stage(ports, recipe);
}

Stage with_table(const sim::StagePorts& ports,
                 Image (*model)(const Image&, const isp::Settings&, const Image&),
                 int lines_of_latency, Image (*usual)(const Image& input),
                 Image (*random)(const Image& usual, Random&)) {
  return isp_stage(
      ports, {.model =
                  [ports, model](const Image& image, const Settings& own, const Image& table) {
                    return model(image, isp_settings(ports, own), table);
                  },
              .lines_of_latency = lines_of_latency,
              .usual_table = usual,
              .random_table = random});
}

Stage loop(const sim::StagePorts& ports, Image (*model)(const Image&, const isp::Settings&, bool)) {
  const auto run = [ports, model](const Image& stats, const Settings& own, const Image&) {
    return model(stats, isp_settings(ports, own), own.at("trigger") != 0);
  };
  const auto input = [](StreamFrame& frame, Random* random) {
    if (random != nullptr && random->percent(10))
      return Image{isp::word::count, 1, 1, isp::stats_bits};
    return isp::stats(isp_input(frame, 1, 20, random), {});
  };
  Stage stage = isp_stage(ports, {.model = run,
                                  .lines_of_latency = check::whole_frame,
                                  .input = input,
                                  .gives_picture = false});
  stage.slowness = check::isp_loop_slowness;
  return stage;
}

// The rectangle, made to lie in the frame.
Image fitted_crop(const Image& image, const isp::Settings& given) {
  isp::Settings settings = given;
  auto& [width, height, left, top] = settings.crop;
  width = std::clamp(width, 1, image.width);
  height = std::clamp(height, 1, image.height);
  left = std::min(left, image.width - width);
  top = std::min(top, image.height - height);
  return isp::crop(image, settings);
}

}  // namespace

Stage crop_stage(const sim::StagePorts& ports) {
  ImageRecipe recipe = recipe_of(ports, fitted_crop, check::whole_frame);
  recipe.input = [](StreamFrame& frame, Random* random) {
    const auto fit = [&](int& size, int& offset, int whole) {
      size = random != nullptr ? whole - size % (whole - 1) : std::clamp(size, 2, whole);
      offset = random != nullptr ? offset % (whole - size + 1) : std::min(offset, whole - size);
    };
    fit(frame.own["crop_width"], frame.own["left"], frame.format.width);
    fit(frame.own["crop_height"], frame.own["top"], frame.format.height);
    return isp_input(frame, 1, 16, random);
  };
  return isp_stage(ports, recipe);
}

Stage decompand_stage(const sim::StagePorts& ports) { return plain(ports, isp::decompand); }

Stage pattern_stage(const sim::StagePorts& ports) {
  Stage stage = plain(ports, isp::pattern);
  stage.least.height = isp::least_side;
  stage.draw = [draw = stage.draw](const sim::SettingPort& port, Random& random) {
    if (port.name == "select") return random.pick({2, 5, 8, 9, draw(port, random)});
    return port.name == "source" && random.percent(80) ? int{isp::from_pattern}
                                                       : draw(port, random);
  };
  return stage;
}

Stage defect_stage(const sim::StagePorts& ports) { return plain(ports, isp::defect, 3); }
Stage denoise_stage(const sim::StagePorts& ports) { return plain(ports, isp::denoise, 3); }
Stage gain_stage(const sim::StagePorts& ports) { return plain(ports, isp::gain); }

Stage shading_stage(const sim::StagePorts& ports) {
  const auto flat = [](const Image& input) {
    Image grid{isp::cells_in(input.width), isp::cells_in(input.height), 4, isp::node_bits};
    std::ranges::fill(grid.samples, isp::unit_gain);
    return grid;
  };
  Stage stage =
      tall(with_table(ports, isp::shading, 0, flat, [](const Image& usual, Random& random) {
        return random_table(usual, {isp::unit_gain}, random);
      }));
  stage.draw = [](const sim::SettingPort& port, Random& random) {
    return port.name == "on" ? int{random.percent(90)} : random.between(port.low, port.high);
  };
  return stage;
}

Stage stats_stage(const sim::StagePorts& ports) { return meter(ports, isp::stats); }
Stage tiles_stage(const sim::StagePorts& ports) { return tall(meter(ports, isp::tiles)); }

Stage tone_stage(const sim::StagePorts& ports) {
  const auto own_tiles = [](const Image& input) {
    isp::Settings settings;
    settings.tone.anchor = 0;
    return isp::tiles(input, settings);
  };
  return tall(with_table(ports, isp::tone, 2, own_tiles, [](const Image& usual, Random& random) {
    return random_table(usual, {1000, isp::tile_zero + 2000}, random);
  }));
}

Stage block_stats_stage(const sim::StagePorts& ports) {
  return tall(meter(ports, isp::block_stats));
}
Stage demosaic_stage(const sim::StagePorts& ports) { return plain(ports, isp::demosaic, 5); }
Stage matrix_stage(const sim::StagePorts& ports) { return plain(ports, isp::matrix); }
Stage sharpen_stage(const sim::StagePorts& ports) { return plain(ports, isp::sharpen, 2); }

Stage gamma_stage(const sim::StagePorts& ports) {
  return with_table(
      ports, isp::gamma, 0, [](const Image&) { return isp::knees_of({}); },
      [](const Image& usual, Random& random) { return random_table(usual, {512}, random); });
}

Stage ycbcr_stage(const sim::StagePorts& ports) { return plain(ports, isp::ycbcr); }
Stage effect_stage(const sim::StagePorts& ports) { return plain(ports, isp::effect, 1); }
Stage format_stage(const sim::StagePorts& ports) { return plain(ports, isp::format, 1); }
Stage exposure_stage(const sim::StagePorts& ports) { return loop(ports, isp::exposure); }
Stage balance_stage(const sim::StagePorts& ports) { return loop(ports, isp::balance); }

}  // namespace pixlock
