#include "harness/designs/isp/chip/sensor_rig.hpp"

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

SensorRig::SensorRig(const sim::Rtl& rtl, const check::IspTaps& taps, NextSensorFrame next_frame,
                     int pixel_clock_percent)
    : rtl_(rtl),
      taps_(taps),
      next_frame_(std::move(next_frame)),
      pixel_clock_percent_(pixel_clock_percent),
      sensor_registers_({sensor_addresses.sensor_bus.device, 2, 2}) {
  sensor_.next_frame = [this] { return expose(); };
  m_scl_ = m_sda_ = 1;
}

void SensorRig::start_checking() {
  checks_.reset();
  checking_ = true;
}

check::StageCount SensorRig::writer_count() const {
  return {sensor_writer_stage, controls_checked_};
}

void SensorRig::check_controls(const SensorControls& controls) {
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
                              cycle_,
                              {.item = "the sensor's registers as a frame starts"},
                              expected,
                              actual});
}

std::optional<SensorFrame> SensorRig::expose() {
  const auto& at = sensor_addresses.sensor_bus;
  if (!checking_ || sensor_registers_.read(at.start_register) == 0) return std::nullopt;
  const SensorControls controls{sensor_registers_.read(at.time_register),
                                sensor_registers_.read(at.gain_register),
                                sensor_registers_.read(at.flip_register) >> 15 != 0};
  SensorFrame frame = next_frame_(controls);
  if (!frame.stream) return std::nullopt;
  const auto& bus = checks_.settings().sensor_bus;
  const auto addresses = [](const auto& of) {
    return std::array{of.device, of.time_register, of.gain_register, of.flip_register};
  };
  if (!hurry && checks_.at_rest() && addresses(bus) == addresses(at)) check_controls(controls);
  give_time(frame, checks_.settings(), pixel_clock_percent_);
  linger(frame);
  if (hurry) hurry(frame);
  return frame;
}

void SensorRig::follow_receiver() {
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

}  // namespace pixlock
