#include "cmodel/sensor/scaler.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/core/image.hpp"

namespace pixlock {

Stage scaler_stage(const sim::StagePorts& ports) {
  const auto fill = [ports](StreamFrame& frame, const FillOptions&) {
    const model::Picture& picture = frame.picture;
    const bool half = frame.own.at("half") != 0;
    const auto both = std::make_shared<const check::ImageFrame>(check::ImageFrame{
        frame.number, sample_lines(picture),
        sample_lines(half ? model::halve(picture, frame.own.at("black_edges") != 0) : picture), 0,
        picture.planes.size() == 1 ? 1 : 2});
    frame.in = image_items(both->input, ports.in);
    frame.out = image_items(both->output, ports.out);
    frame.detail = both;
  };
  return {
      .ports = ports, .fill = fill, .checker = image_checker(ports), .samplings = {"422", "mono"}};
}

}  // namespace pixlock
