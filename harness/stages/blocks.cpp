#include "scoreboards/jpeg/blocks.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {
namespace {

struct BlocksChecker final : PlainChecker<check::BlocksScoreboard> {
  using PlainChecker::PlainChecker;
  void start(const StreamFrame& frame) override { board.start(frame.number, frame.format); }
  bool wants_input() const override { return !board.owes(); }
};

}  // namespace

Stage blocks_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions&) {
    const model::Bytes samples = model::interleave(frame.picture);
    frame.in = {samples.begin(), samples.end()};
    frame.out = block_items(cut_blocks(coded_picture(frame)), check::Form::samples);
  };
  return {.ports = ports,
          .fill = fill,
          .checker = make_checker<BlocksChecker>,
          .largest = {640, 480},
          .bins = {"blocks"}};
}

}  // namespace pixlock
