#include "scoreboards/jpeg/huffman.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {

Stage huffman_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions& options) {
    const Blocks blocks = levels_of(frame, options);
    frame.in = block_items(blocks, check::Form::quantized);
    frame.out = code_items(blocks, frame);
    frame.detail = blocks;
  };
  return {.ports = ports,
          .fill = fill,
          .checker = make_checker<LookAheadChecker<check::HuffmanScoreboard>>,
          .bins = {"huffman"}};
}

}  // namespace pixlock
