#include "cmodel/differential/dpcm.hpp"
#include "harness/stages/scan.hpp"
#include "scoreboards/differential/dpcm.hpp"

namespace pixlock {
namespace {

struct DpcmChecker final : CheckerWith<check::DpcmScoreboard> {
  using CheckerWith::CheckerWith;
  // The scoreboard follows one frame at a time.
  bool may_start(const StreamFrame&, bool empty) const override { return empty; }
  void start(const StreamFrame& frame) override {
    board.start(frame.number, frame.format, !frame.reference.empty());
  }
  void clock(check::Cycle cycle, const Links& links) override {
    board.clock(cycle, links.in, links.reference, links.out);
  }
};

// The frame before is the reference, if it has the same format.
void fill_dpcm(StreamFrame& frame, const FillOptions& options) {
  const auto items = [](const model::Picture& picture) {
    return block_items(cut_blocks(picture), check::Form::samples);
  };
  frame.in = frame.out = items(frame.picture);
  if (options.previous == nullptr || options.previous->format != frame.format) return;
  frame.reference = items(options.previous->picture);
  for (std::uint64_t& item : frame.reference) item = check::data_of(item);
  const model::Picture difference = model::difference(frame.picture, options.previous->picture);
  frame.out = items(difference);
  frame.detail = difference;
}

}  // namespace

Stage dpcm_stage(const sim::StagePorts& ports) {
  const auto pass_on = [](StreamFrame& frame) {
    if (frame.detail.has_value()) frame.picture = std::any_cast<model::Picture>(frame.detail);
  };
  return {.ports = ports,
          .fill = fill_dpcm,
          .checker = make_checker<DpcmChecker>,
          .samplings = {"422", "mono"},
          .bins = {"dpcm"},
          .pass_on = pass_on};
}

}  // namespace pixlock
