// The design `isp_chip`: a host sets the chip up over I2C, and the sensor obeys what the chip
// writes.
#include "cmodel/isp/port.hpp"
#include "cmodel/isp/register_map.hpp"
#include "harness/designs/isp/chip/isp_host.hpp"
#include "harness/designs/isp/core_frames.hpp"
#include "harness/designs/isp/pictures.hpp"

namespace pixlock {
namespace {

class ChipRun {
 public:
  ChipRun(const IspScenario& scenario, Shoot& shoot, IspLog& log, const RunContext& context)
      : scenario_(scenario),
        shoot_(shoot),
        context_(context),
        random_(scenario.seed, 0xC419),
        board_([&] {
          IspBoardSettings settings = board_for(
              scenario, shoot, log, {context.model, scenario.seed, context.trace}, found_);
          settings.alternate = scenario.seed % 2 == 0;
          return settings;
        }()),
        host_(board_, scenario.seed % 2 == 0, {.port = HostPort::i2c}, scenario.seed) {}

  Findings run() {
    try {
      host_.set_up(shoot_.setup());
      while (shoot_.has_next()) one_frame();
      rest();
      board_.finish();
    } catch (const check::MismatchError& error) {
      found_.mismatch = error.mismatch();
      if (const auto& trace = board_.checks().frame().trace)
        found_.failing_picture = output_picture(*trace);
    }
    found_.cycles = board_.cycle();
    found_.stages = board_.counts();
    found_.code_coverage = board_.rtl().code_coverage();
    return found_;
  }

 private:
  template <class Done>
  void run_until(const char* what, Done done) {
    constexpr check::Cycle longest_frame = 20'000'000;
    for (const check::Cycle start = board_.cycle(); !done();) {
      board_.run_clocks(200);
      context_.progress(found_.frames, board_.cycle());
      if (board_.cycle() < start + longest_frame && board_.overruns() == 0) continue;
      board_.checks().first().fail(
          check::Fault::hang, board_.cycle(), "the next frame", what,
          board_.overruns() != 0 ? "an overrun, although the blanking is long enough" : "nothing");
    }
  }

  // A test pattern goes on for ever.
  void rest() {
    if (board_.checks().settings().mode.source == isp::from_pattern) board_.set_standby(true);
    run_until("an idle chip", [&] { return board_.at_rest(); });
    board_.run_clocks(300);
  }

  void meddle() {
    for (const BusItem& item : harmless_accesses(random_)) {
      item.strobes == 0 ? void(host_.read(item.address)) : host_.write(item.address, item.data);
    }
    if (random_.percent(50)) return;
    IspSetup setup{random_setup(shoot_.setup().settings, {2, 2}, random_).settings};
    isp::Settings& s = setup.settings;
    if (s.mode.source == isp::from_pattern) s.mode.source = isp::from_sensor;
    // SMPTE 296M needs the sensor's lines to keep step with the port's.
    const bool may_smpte =
        scenario_.pixel_clock_percent == 100 && s.crop.width + 16 >= s.input.width + 4;
    s.port = {random_.between(0, may_smpte ? 3 : 1),
              random_.between(0, 1),
              random_.between(0, 1),
              random_.between(0, 60),
              s.port.trigger,
              random_.between(0, 31),
              random_.between(0, 31)};
    host_.set_up(setup);
  }

  void one_frame() {
    const isp::Settings& s = board_.checks().settings();
    const std::uint64_t before = found_.frames;
    const bool generates = s.mode.source == isp::from_pattern;
    if (generates) shoot_.next({}, InputFault::none);  // only to count it
    if (!generates && (s.port.trigger == 1 || (s.port.trigger != 0 && before == 0))) {
      rest();
      if (scenario_.hostile) meddle();
      for (const int number = shoot_.number();
           shoot_.number() == number && board_.cycle() < 1'000'000'000;) {
        board_.pulse_frame_sync();
        board_.run_clocks(500);
      }
    }
    run_until("a frame at the pins", [&] { return found_.frames > before; });
  }

  const IspScenario& scenario_;
  Shoot& shoot_;
  const RunContext& context_;
  Random random_;
  Findings found_;
  IspBoard board_;
  IspI2cHost host_;
};

class IspChipDesign final : public IspDesign {
 public:
  IspChipDesign() : IspDesign("isp_chip", {"port", "sensor_writer"}) { has_pins = true; }

  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override {
    std::unique_ptr<Scenario> scenario = IspDesign::random_scenario(seed);
    static_cast<IspScenario&>(*scenario).assign(std::string("port.trigger=") + "111102"[seed % 6]);
    return scenario;
  }
  bool has_bin(const std::string& bin) const override {
    return IspDesign::has_bin(bin) && !bin.ends_with("a refused frame") &&
           !bin.ends_with("a test pattern") && !bin.ends_with("a triggered step");
  }
  void prefer(isp::Settings& settings) const override { prefer_for_pins(settings); }
  void require(const isp::Settings& settings) const override { require_for_pins(settings); }
  Findings simulate(const IspScenario& scenario, Shoot& shoot, IspLog& log,
                    const RunContext& context) const override {
    return ChipRun(scenario, shoot, log, context).run();
  }
};

}  // namespace

const IspDesign& isp_chip_design() {
  static const IspChipDesign design;
  return design;
}

}  // namespace pixlock
