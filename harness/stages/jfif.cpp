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
    const model::Picture coded = coded_picture(frame);
    frame.in = words_of_bytes(model::encode_scan(coded, frame.settings));
    frame.out = words_of_bytes(model::encode_jfif(coded, frame.settings));
  };
  return {.ports = ports, .fill = fill, .checker = make_checker<JfifChecker>, .any_size = true};
}

}  // namespace pixlock
