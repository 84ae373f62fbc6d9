#include "scoreboards/encoder/framer.hpp"
#include "harness/stages/beats.hpp"

namespace pixlock {
namespace {

struct FramerChecker final : CheckerWith<check::FramerScoreboard> {
  explicit FramerChecker(check::Cycle patience) : hang(patience) {}
  void start(const StreamFrame& frame) override {
    board.start(frame.number, frame.format, std::any_cast<model::FramedSamples>(frame.detail));
  }
  void clock(check::Cycle cycle, const Links& links) override {
    board.clock(cycle, {links.out.bits & ~error.mask()}, error.of(links.out.bits));
    if (!links.out.valid() && !links.in.valid()) return;  // a gap neither counts nor excuses
    if (!hang.expired(links.out, true)) return;
    board.fail(check::Fault::hang, cycle, "sample", "the next", hang.symptom(links.in));
  }

  check::HangWatch hang;
  check::Slice error = sim::framer_ports().out["error"];
};

// A short frame ends only when the next begins, which the encoder's testbench tries.
void fill_framer(StreamFrame& frame, const FillOptions& options) {
  using namespace model::framing_error;
  const bool damaged = options.may_damage && options.random->percent(20);
  fill_beats(frame, damaged ? options.random->pick({short_line, long_line, stray_pixel}) : 0,
             options.random);
  const model::Bytes& samples = std::any_cast<model::FramedSamples&>(frame.detail).samples;
  frame.out = {samples.begin(), samples.end()};
}

}  // namespace

Stage framer_stage(const sim::StagePorts& ports) {
  return {.ports = ports,
          .fill = fill_framer,
          .checker = make_checker<FramerChecker>,
          .samplings = {"422", "mono"},
          .any_size = true};
}

}  // namespace pixlock
