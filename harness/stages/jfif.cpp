#include "scoreboards/encoder/jfif.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {
namespace {

struct JfifChecker final : PlainChecker<check::JfifScoreboard> {
  using PlainChecker::PlainChecker;
  void start(const StreamFrame& frame) override { board.start(frame); }
};

}  // namespace

Stage jfif_stage(const sim::StagePorts& ports) {
  const auto fill = [](StreamFrame& frame, const FillOptions&) {
    const model::Bytes scan = packed(code_items(levels_of(frame, {}), frame));
    frame.in = words_of_bytes(scan);
    frame.out = words_of_bytes(jfif_file(frame, scan));
  };
  return {.ports = ports, .fill = fill, .checker = make_checker<JfifChecker>, .any_size = true};
}

}  // namespace pixlock
