#include "scoreboards/jpeg/quant.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {

Stage quant_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions& options) {
    const Blocks blocks = coefficients_of(frame, options);
    frame.in = block_items(blocks, check::Form::coefficients);
    frame.out = block_items(quantized(blocks, frame), check::Form::quantized);
    frame.detail = blocks;
  };
  return {.ports = ports,
          .fill = fill,
          .checker = make_checker<LookAheadChecker<check::QuantScoreboard>>,
          .bins = {"quant"}};
}

}  // namespace pixlock
