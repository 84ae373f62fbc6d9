#include "cmodel/rgb/rgb_gain.hpp"

#include "harness/stages/stages.hpp"

namespace pixlock {

Stage rgb_gain_stage(const sim::StagePorts& ports) {
  return image_stage(ports, [](const model::Image& image, const Settings& settings) {
    return model::rgb_gain(image, settings.at("red"), settings.at("blue"));
  });
}

}  // namespace pixlock
