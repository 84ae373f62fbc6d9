#include "cmodel/differential/ref_idct.hpp"
#include "harness/stages/scan.hpp"
#include "scoreboards/differential/ref_idct.hpp"

namespace pixlock {
namespace {

// As from a corrupt scan.
Blocks wild_levels(Random& random) {
  Blocks blocks(32);
  for (check::ScanBlock& block : blocks) {
    const int limit = 1 << random.between(1, 11);
    const int density = random.pick({3, 20, 100});
    for (std::int16_t& level : block.values) {
      if (random.percent(density)) level = random.between(-limit, limit - 1);
    }
  }
  return blocks;
}

void fill_ref_idct(StreamFrame& frame, const FillOptions& options) {
  if (options.may_damage && is_directed(frame, options))
    frame.detail = wild_levels(*options.random);
  const Blocks blocks = levels_of(frame, {});
  frame.in = block_items(blocks, check::Form::quantized);
  for (const check::ScanBlock& block : blocks) {
    const model::SampleBlock samples =
        model::reconstruct(block.values, frame.settings.table(block.comp));
    frame.out.insert(frame.out.end(), samples.begin(), samples.end());
  }
}

}  // namespace

Stage ref_idct_stage(const sim::StagePorts& ports) {
  return {.ports = ports,
          .fill = fill_ref_idct,
          .checker = make_checker<BlockChecker<check::RefIdctScoreboard>>,
          .samplings = {"422", "mono"},
          .bins = {"ref_idct"}};
}

}  // namespace pixlock
