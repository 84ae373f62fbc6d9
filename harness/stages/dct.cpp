#include "scoreboards/jpeg/dct.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {

Stage dct_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions&) {
    const Blocks blocks = cut_blocks(coded_picture(frame));
    frame.in = block_items(blocks, check::Form::samples);
    frame.out = block_items(transformed(blocks), check::Form::coefficients, frame.dialect);
  };
  return {.ports = ports,
          .fill = fill,
          .checker = make_checker<BlockChecker<check::DctScoreboard>>,
          .has_tolerance = true,
          .bins = {"dct"}};
}

}  // namespace pixlock
