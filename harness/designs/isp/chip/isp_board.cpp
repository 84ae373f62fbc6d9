#include "harness/designs/isp/chip/isp_board.hpp"

#include <fmt/format.h>

#include "cmodel/isp/port.hpp"

namespace pixlock {
namespace {

namespace isp = model::isp;

constexpr const char* sensor_writer_stage = "sensor_writer";
const isp::Settings sensor_addresses;  // the reset values suit this sensor

// Blanking with a little to spare, in the ISP's clocks and then in the sensor's.
void give_time(SensorFrame& frame, const isp::Settings& s, int pixel_clock_percent) {
  const auto slower = [&](std::int64_t clocks) {
    return int((clocks * pixel_clock_percent + 99) / 100);
  };
  const int port_line = s.crop.width * clocks_per_pixel(s) + port_blanking(s);
  frame.width = s.input.width;
  frame.line_blanking = std::max(slower(port_line) - s.input.width, 4);
  const int missing_lines = std::max(s.input.height - int(frame.stream->line_ends.size()), 0);
  const int tiles = 85 * isp::cells_in(s.crop.width) * isp::cells_in(s.crop.height);
  const int loops = 6500 + 2 * 200 * std::max(s.sensor_bus.phase_clocks, 6);
  frame.frame_blanking =
      slower(std::int64_t(16 + missing_lines) * std::max(port_line, s.input.width) + 300 +
             std::max(tiles, loops));
}

}  // namespace

IspBoard::IspBoard(IspBoardSettings settings)
    : Scheduler(settings.rtl, {"pixclk_in_i"}),
      settings_(std::move(settings)),
      sensor_registers_({sensor_addresses.sensor_bus.device, 2, 2}),
      pixel_period_(chip_clock_period * 100 / settings_.pixel_clock_percent) {
  sensor_.next_frame = [this] { return expose(); };
  for (const char* name : {"standby_i", "frame_sync_i"}) rtl_[name].set(0);
  rtl_["spi_sdi_i"].set(settings_.auto_start);
  rtl_["saddr_i"].set(settings_.alternate);
  m_scl_ = m_sda_ = 1;
  drive({});
  reset();
  rtl_.forget_code_coverage();
}

void IspBoard::reset() {
  checking_ = false;
  rtl_["reset_ni"].set(0);
  run_clocks(8);
  rtl_["reset_ni"].set(1);
  checks_.reset();
  port_.reset();
  checking_ = true;
  run_clocks(100);  // the data sheet's wait before the first command
}

void IspBoard::drive(HostLevels levels) {
  host_ = levels;
  scl_ = levels.sclk;
  sda_ = levels.somi && !pulls_sda();
}

void IspBoard::pulse_frame_sync() {
  rtl_["frame_sync_i"].set(1);
  run_clocks(3 + 100 / settings_.pixel_clock_percent);
  rtl_["frame_sync_i"].set(0);
}

void IspBoard::check_controls(const SensorControls& controls) {
  const isp::Settings& s = checks_.settings();
  const auto text = [](int time, int gain, bool flip) {
    return fmt::format("time {}, gain {}, flip {}", time, gain, flip);
  };
  const std::string expected =
      text(s.exposure_now.sensor_time, s.exposure_now.sensor_gain, s.flip.vertical != 0);
  const std::string actual = text(controls.time, controls.gain, controls.flip);
  ++controls_checked_;
  if (actual == expected) return;
  throw check::MismatchError({sensor_writer_stage,
                              check::Fault::wrong,
                              cycle(),
                              {.item = "the sensor's registers as a frame starts"},
                              expected,
                              actual});
}

std::optional<SensorFrame> IspBoard::expose() {
  const auto& at = sensor_addresses.sensor_bus;
  if (!checking_ || sensor_registers_.read(at.start_register) == 0) return std::nullopt;
  const SensorControls controls{sensor_registers_.read(at.time_register),
                                sensor_registers_.read(at.gain_register),
                                sensor_registers_.read(at.flip_register) >> 15 != 0};
  SensorFrame frame = settings_.next_frame(controls);
  if (!frame.stream) return std::nullopt;
  const auto& bus = checks_.settings().sensor_bus;
  const auto addresses = [](const auto& of) {
    return std::array{of.device, of.time_register, of.gain_register, of.flip_register};
  };
  if (!hurry && checks_.at_rest() && addresses(bus) == addresses(at)) check_controls(controls);
  give_time(frame, checks_.settings(), settings_.pixel_clock_percent);
  if (hurry) hurry(frame);
  return frame;
}

sim::SidePulse IspBoard::prepare_side() {
  const SensorPins::Levels levels = sensor_.clock(trigger_ != 0);
  fv_in_ = levels.fv;
  lv_in_ = levels.lv;
  din_ = levels.data;
  side_edge_ += pixel_period_;
  return {true, pixel_period_ / 2, false};
}

void IspBoard::follow_receiver() {
  if (admits_ == 0) {
    overflowed_ = true;
    return;
  }
  overflowed_ = false;
  const isp::Settings& s = checks_.settings();
  if (s.mode.source != isp::from_pattern)
    return checks_.offer({sensor_.frame().number, sensor_.frame().stream});
  checks_.offer({patterns_++, std::make_shared<const isp::RawStream>(
                                  isp::stream_of({s.input.width, s.input.height}))});
}

void IspBoard::sample() {
  if (!checking_) return;
  if ((admits_ | overflows_) != 0) follow_receiver();
  checks_.clock(cycle(), taps_);
  const check::IspEventTap events = taps_.events;
  if (events.frame_starts()) port_.start(checks_.frame().number, *checks_.frame().trace);
  if (overflowed_ && checks_.lose_frame()) {
    overflowed_ = false;
    port_.reset();
  }
  if (events.restart()) port_.reset();
  overruns_ += events.overrun() ? 1 : 0;
  pins_ = {fv_ != 0, lv_ != 0, std::uint32_t((gpio_ & gpio_oe_) >> 1) << 16 | dout_};
  if (port_.clock(cycle(), taps_.output, pins_)) settings_.on_frame(checks_.frame());
}

void IspBoard::react() {
  sda_ = host_.somi && !pulls_sda();
  if (!checking_) return;
  const BusLevels wires = sensor_registers_.clock({m_scl_low_ == 0, m_sda_low_ == 0});
  m_scl_ = wires.scl;
  m_sda_ = wires.sda;
}

std::vector<check::StageCount> IspBoard::counts() const {
  std::vector<check::StageCount> all = checks_.counts();
  all.push_back(port_.words().count());
  all.push_back({sensor_writer_stage, controls_checked_});
  return all;
}

}  // namespace pixlock
