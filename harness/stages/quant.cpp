#include "scoreboards/jpeg/quant.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {

Stage quant_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions& options) {
    Blocks blocks = coefficients_of(frame, options);
    // Directed blocks go beyond what a DCT gives, and 1024 has no Huffman code.
    const bool limited = options.passed_on && is_directed(frame, options);
    for (check::ScanBlock& block : blocks) {
      block = scale_block(block, frame.dialect.scale);
      for (std::int16_t& value : block.values) {
        value *= 8 / frame.dialect.scale;  // less the bits that the RTL is not given
        if (limited) value = std::clamp<int>(value, -8 * 1023, 8 * 1023);
      }
    }
    frame.in = block_items(blocks, check::Form::coefficients);
    frame.out = block_items(quantized(blocks, frame), check::Form::quantized, frame.dialect);
    frame.detail = blocks;
  };
  const auto pass_on = [](StreamFrame& frame) {
    frame.detail = quantized(std::any_cast<Blocks>(frame.detail), frame);
  };
  return {.ports = ports,
          .fill = fill,
          .checker = make_checker<LookAheadChecker<check::QuantScoreboard>>,
          .has_tolerance = true,
          .bins = {"quant"},
          .pass_on = pass_on};
}

}  // namespace pixlock
