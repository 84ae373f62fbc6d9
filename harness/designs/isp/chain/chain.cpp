// The design `isp_to_chip`: from the sensor's pins to JPEG files. A host that talks only to
// pixlock_chip sets both chips up, and each has all its scoreboards.
#include <fmt/format.h>

#include "harness/designs/chip/forecast.hpp"
#include "harness/designs/chip/readback.hpp"
#include "harness/designs/isp/chain/isp_camera.hpp"
#include "harness/designs/isp/chip/isp_host.hpp"
#include "harness/designs/isp/pictures.hpp"
#include "harness/report/run_report.hpp"
#include "harness/run/output_folder.hpp"
#include "ports/stages.hpp"

namespace pixlock {
namespace {

// Through the chip's sensor control master.
class RelayedHost final : public IspHost {
 public:
  RelayedHost(Board& board, const IspBoard& isp) : IspHost(isp), host_(board.host()) {}

  void connect() {
    constexpr std::uint8_t device = 0x90, one_megahertz = 7, two_address_bytes = 0x80,
                           addressed_reads = 0x10;
    host_.write(reg::i2c_daddr, device);
    host_.write(reg::i2c_ctl_1, std::array<std::uint8_t, 3>{
                                    one_megahertz, two_address_bytes | addressed_reads, wide});
  }

 private:
  static constexpr std::uint8_t wide = 0x80, reads = 0x20, unfinished = 0x1D, acknowledged = 0x02;

  void send(int address, int value) override {
    host_.write(reg::i2c_lo_addr, std::array{std::uint8_t(address), std::uint8_t(address >> 8),
                                             std::uint8_t(value >> 8), std::uint8_t(value)});
    wait();
  }
  int fetch(int address) override {
    host_.write(reg::i2c_lo_addr, std::array{std::uint8_t(address), std::uint8_t(address >> 8)});
    host_.write(reg::i2c_ctl_3, wide | reads);
    wait();
    const model::Bytes bytes = host_.read(reg::i2c_lo_data, 2);
    return bytes[0] << 8 | bytes[1];
  }
  // The control master's own scoreboard fails if this does not end.
  void wait() {
    std::uint8_t status = unfinished;
    while ((status & unfinished) != 0) {
      host_.wait(5 * microsecond);
      status = host_.read(reg::i2c_ctl_3);
    }
    if ((status & acknowledged) == 0) fail("the acknowledge of an I2C byte", "low", "high");
  }

  Host& host_;
};

class ChainRun {
 public:
  ChainRun(const IspScenario& scenario, Shoot& shoot, IspLog& log, const RunContext& context,
           sim::Model chip)
      : shoot_(shoot),
        context_(context),
        board_({.model = chip, .seed = scenario.seed, .trace = trace_of(false)}) {
    IspBoardSettings settings =
        board_for(scenario, shoot, log, {context.model, scenario.seed, trace_of(true)}, found_);
    settings.on_frame = [this, logs = settings.on_frame](const check::IspInputFrame& frame) {
      logs(frame);
      const model::Picture picture = output_picture(*frame.trace);
      readback_.expect({forecast_.encode(picture, chip_settings(chip_.chip), frame.number).block,
                        picture, frame.number});
    };
    isp_ = std::make_shared<IspBoard>(settings);
    observer_.block = [this](const model::StoredBlock& block, const model::Picture* input) {
      store(block, *input);
    };
  }

  Findings run() {
    try {
      set_up();
      for (check::Cycle last_frame = board_.cycle();
           shoot_.has_next() || !isp_->at_rest() || !readback_.due().empty();) {
        board_.wait(2000 * chip_clock_period);
        if (!readback_.due().empty() && readback_.poll()) last_frame = board_.cycle();
        context_.progress(found_.frames, board_.cycle());
        if (board_.cycle() > last_frame + 4'000'000) {
          fail_end_to_end(board_, check::Fault::hang, {.item = "the next frame"}, "a JPEG file",
                          "nothing");
        }
      }
      board_.finish();
      isp_->finish();
    } catch (const check::MismatchError& error) {
      found_.mismatch = error.mismatch();
    }
    found_.cycles = board_.cycle();
    found_.stages = isp_->counts();
    std::ranges::copy(board_.counts(), std::back_inserter(found_.stages));
    found_.stages.push_back({end_to_end_stage, readback_.compared()});
    found_.code_coverage = isp_->rtl().code_coverage();
    return found_;
  }

 private:
  // The waveform is of the chip whose stage failed.
  std::optional<TraceWindow> trace_of(bool is_isp) const {
    const std::array chip_stages{PIXLOCK_CHIP_STAGES, end_to_end_stage};
    const bool in_isp = context_.trace &&
                        std::ranges::find(chip_stages, context_.trace->stage) == chip_stages.end();
    return in_isp == is_isp ? context_.trace : std::nullopt;
  }

  void set_up() {
    HostSequences sequences(board_);
    sequences.connect(true);
    attach_isp(board_, isp_);
    const auto& crop = shoot_.setup().settings.crop;
    sequences.set_window(suitable_registers(isp_camera_settings(), {crop.width, crop.height}));
    sequences.set_tables(chip_.chip, false);
    sequences.set_buffer(chip_.chip, false, false);
    sequences.reset_compression(chip_.chip);
    board_.host().write(reg::si_cfg_2, model::Capture::continuous_bit);
    RelayedHost host(board_, *isp_);
    host.connect();
    host.set_up(shoot_.setup());
  }

  void store(const model::StoredBlock& block, const model::Picture& input) {
    if (context_.folder == nullptr) return;
    const model::Rebuilt rebuilt = rebuilder_.add(block, input);
    write_file(
        context_.folder->stage(numbered_file("frame", readback_.due().front().number, ".jpg")),
        rebuilt.jpeg);
    if (rebuilt.picture)
      context_.report->add_frame(input, *rebuilt.picture, block.data.size(), false);
  }

  Shoot& shoot_;
  const RunContext& context_;
  ChipScenario chip_;  // at its defaults
  Observer observer_;
  Findings found_;
  Board board_;
  std::shared_ptr<IspBoard> isp_;
  Forecast forecast_{full_buffer_bytes, true};
  RunRebuilder rebuilder_{chip_.chip};
  Readback readback_{board_, full_buffer_bytes, chip_, observer_};
};

class ChainDesign final : public IspDesign {
 public:
  ChainDesign() : IspDesign("isp_to_chip", {"port", "sensor_writer", PIXLOCK_CHIP_STAGES}) {
    largest = {640, 480};
    crop_step = {16, 8};
    has_pins = true;
  }

  sim::Model load(const ModelLoader& by_name) const override {
    chip_ = by_name(default_design);
    return by_name("isp_chip");
  }
  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override {
    std::unique_ptr<Scenario> scenario = IspDesign::random_scenario(seed);
    static_cast<IspScenario&>(*scenario).assign(fmt::format("flip.horizontal={}", seed % 2));
    return scenario;
  }
  bool has_bin(const std::string& /*bin*/) const override {
    return false;
  }  // each chip has its own regression
  void prefer(isp::Settings& settings) const override { prefer_for_pins(settings); }
  void require(const isp::Settings& s) const override {
    require_for_pins(s);
    const bool as_wired = s.port.bus == 0 && s.port.msb_align == 1 && s.port.swap_bytes == 0 &&
                          s.port.trigger == 0 && s.mode.source == isp::from_sensor &&
                          s.ycbcr.on == 1 && s.format.on == 1 && s.format.deep == 0 &&
                          s.format.limited == 0 && s.format.swap_chroma == 0;
    if (!as_wired)
      throw InputError(
          "the chain needs the reset values of `mode`, `ycbcr`, `format` and `port`, but for the "
          "blanking");
    if (s.crop.width % 16 != 0 || s.crop.height % 8 != 0)
      throw InputError("the chip needs a crop that is a multiple of 16x8");
  }
  Findings simulate(const IspScenario& scenario, Shoot& shoot, IspLog& log,
                    const RunContext& context) const override {
    return ChainRun(scenario, shoot, log, context, chip_).run();
  }

 private:
  mutable sim::Model chip_ = nullptr;
};

}  // namespace

const IspDesign& isp_to_chip_design() {
  static const ChainDesign design;
  return design;
}

}  // namespace pixlock
