#include "scoreboards/jpeg/packer.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {
namespace {

struct PackerChecker final : PlainChecker<check::PackerScoreboard> {
  explicit PackerChecker(check::Cycle patience) : PlainChecker(nullptr, patience) {}
  void start(const StreamFrame& frame) override { board.start(frame.number); }
};

}  // namespace

Stage packer_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions& options) {
    const Blocks blocks = levels_of(frame, options);
    frame.in = code_items(blocks, frame);
    frame.out = words_of_bytes(packed(frame.in));
  };
  return {.ports = ports, .fill = fill, .checker = make_checker<PackerChecker>, .bins = {"packer"}};
}

}  // namespace pixlock
