// The design `isp`: pixlock_isp in the stream testbench.
#include <fmt/format.h>

#include "harness/designs/isp/core_frames.hpp"
#include "harness/designs/isp/log.hpp"
#include "harness/designs/isp/pictures.hpp"
#include "harness/testbench/stream_testbench.hpp"
#include "ports/stages.hpp"

namespace pixlock {
namespace {

class IspChecker final : public CheckerWith<check::IspChecks> {
 public:
  using CheckerWith::CheckerWith;

  void attach(const sim::Rtl& rtl, const Rules&) override {
    taps_ = &rtl.taps<check::IspTaps>();
    answer_ = rtl["answer_o"];
  }
  void start(const StreamFrame& frame) override {
    board.offer(std::any_cast<check::IspInputFrame>(frame.detail));
  }
  void clock(check::Cycle cycle, const Links& links) override {
    board.clock(cycle, *taps_);
    // The scoreboards watch the core inside pixlock_isp, so its ports must say the same.
    if (links.out.valid() && links.out != taps_->output) {
      first().fail(check::Fault::wrong, cycle, "m_axis", check::hex(taps_->output.word()),
                   check::hex(links.out.word()));
    }
    if (links.reference.moves()) check_access(cycle, BusItem::of(links.reference.word()));
  }
  bool at_rest() const override { return board.at_rest(); }
  void conclude(check::Cycle cycle) override { board.require_all_done(cycle); }

 private:
  void check_access(check::Cycle cycle, const BusItem& item) const {
    if (item.kind >= BusItem::until_idle) return;
    const check::IspAccess& done = board.registers().last_access();
    const auto text = [](int address, int strobes, int data, std::uint64_t response) {
      return fmt::format("{:04X} at {:04X}, strobes {}, response {}", data, address, strobes,
                         response);
    };
    const std::string expected =
        text(item.address, item.strobes, item.strobes != 0 ? item.data : done.data,
             done.refused ? 2 : 0);
    const std::string actual =
        text(done.address, done.strobes, item.strobes != 0 ? done.data : int(answer_.get()),
             answer_.get() >> 32);
    if (actual != expected)
      board.registers().fail(check::Fault::wrong, cycle, "an AXI4-Lite access", expected, actual);
  }

  const check::IspTaps* taps_ = nullptr;
  sim::Port answer_;
};

class CoreDesign final : public IspDesign {
 public:
  CoreDesign() : IspDesign("isp") {}
  bool has_bin(const std::string& bin) const override { return bin.starts_with("isp "); }

  Findings simulate(const IspScenario& scenario, Shoot& shoot, IspLog& log,
                    const RunContext& context) const override {
    const Stage stage{.ports = sim::isp_ports(),
                      .checker = make_checker<IspChecker>,
                      .slowness = check::isp_loop_slowness,
                      .pace = Pace::latched};
    StreamTestbench testbench(stage, {scenario.gaps, scenario.stalls},
                              {context.model, scenario.seed, context.trace});
    testbench.progress = context.progress;
    check::Cycle last_end = 0;
    double period = 0;
    testbench.on_frame = [&](const StreamFrame& frame, const Words&, check::Cycle) {
      log.add(frame.number, std::any_cast<check::IspInputFrame>(frame.detail).trace);
      if (last_end != 0) period = double(testbench.cycle() - last_end) / double(frame.in.size());
      last_end = testbench.cycle();
    };
    Findings found = testbench.run(CoreFrames(scenario, shoot));
    const check::IspInputFrame& last =
        static_cast<const IspChecker&>(testbench.checker()).board.frame();
    if (found.mismatch && last.trace) found.failing_picture = output_picture(*last.trace);
    if (!found.mismatch && period != 0 && !scenario.hostile) {
      found.remarks += fmt::format(
          "cycles per pixel: {:.3f} from one frame's end to the next{}\n", period,
          scenario.gaps == 0 && scenario.stalls == 0 ? "" : ", with gaps or backpressure");
    }
    return found;
  }
};

}  // namespace

const IspDesign& isp_design() {
  static const CoreDesign design;
  return design;
}

}  // namespace pixlock
