#include "cmodel/sensor/scaler.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/core/image.hpp"

namespace pixlock {
namespace {

model::Picture scaled_picture(const StreamFrame& frame) {
  if (frame.own.at("half") == 0) return frame.picture;
  return model::halve(frame.picture, frame.own.at("black_edges") != 0);
}

void pass_scaled_on(StreamFrame& frame) {
  frame.picture = scaled_picture(frame);
  frame.format = frame.picture.format;
}

}  // namespace

Stage scaler_stage(const sim::StagePorts& ports) {
  const auto fill = [ports](StreamFrame& frame, const FillOptions&) {
    const model::Picture& picture = frame.picture;
    const check::ImageFrame both{frame.number, shared(sample_lines(picture)),
                                 shared(sample_lines(scaled_picture(frame))), 0,
                                 picture.planes.size() == 1 ? 1 : 2};
    frame.in = image_items(*both.input, ports.in);
    frame.out = image_items(*both.output, ports.out);
    frame.detail = both;
  };
  return {.ports = ports,
          .fill = fill,
          .checker = image_checker(ports),
          .samplings = {"422", "mono"},
          .pass_on = pass_scaled_on};
}

}  // namespace pixlock
