// The stream stages of ports/stages.py. Each has a file here, which defines NAME_stage().
#pragma once

#include "harness/testbench/stream_design.hpp"
#include "ports/stages.hpp"

namespace pixlock {

#define PIXLOCK_DECLARE(name) Stage name##_stage(const sim::StagePorts& ports);
PIXLOCK_EACH_STAGE(PIXLOCK_DECLARE)
#undef PIXLOCK_DECLARE

// In that order.
const Designs& stage_designs();
// Throws InputError, listing the names.
const StreamDesign& stage_design(const std::string& name);
// A stage, or a chain of neighbours such as "dct+quant". Throws InputError.
Stage stage_or_chain(const std::string& name);

// All of a stage whose ports are video() streams, from its golden model. A line of the output is
// due once `lines_of_latency` more have entered.
Stage image_stage(const sim::StagePorts& ports,
                  const std::function<model::Image(const model::Image&, const Settings&)>& model,
                  int lines_of_latency = 0);

// The same with more to say. `random` is null for the user's pictures.
struct ImageRecipe {
  ImageModel model;
  int lines_of_latency = 0;
  std::function<model::Image(StreamFrame&, Random* random)> input;  // by default, deepened()
  // Both or neither: for a stage with a table, which its `reference` stream writes.
  std::function<model::Image(const model::Image& input)> usual_table;
  std::function<model::Image(const model::Image& usual, Random&)> random_table;
  bool gives_picture = true;
};
Stage image_stage(const sim::StagePorts& ports, const ImageRecipe& recipe);

// The picture in RGB or grey. With `random` the added bits are noise, but in black and white.
model::Image deepened(const model::Picture& picture, int channels, int bits, Random* random);

// For a stage whose `detail` is a check::ImageFrame.
std::function<std::unique_ptr<Checker>(check::Cycle)> image_checker(const sim::StagePorts& ports);
// The image's pixels as items of that stream.
Words image_items(const model::Image& image, const sim::StreamPorts& stream);
// Lines of Y Cb Y Cr, or of Y, as an image of one channel.
model::Image sample_lines(const model::Picture& picture);

}  // namespace pixlock
