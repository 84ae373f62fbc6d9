#include "harness/designs/isp/chip/isp_board.hpp"

namespace pixlock {

IspBoard::IspBoard(IspBoardSettings settings)
    : Scheduler(settings.rtl, {"pixclk_in_i"}),
      settings_(std::move(settings)),
      sensor_(rtl_, rtl_.taps<check::IspTaps>(), settings_.next_frame,
              settings_.pixel_clock_percent),
      pixel_period_(chip_clock_period * 100 / settings_.pixel_clock_percent) {
  for (const char* name : {"standby_i", "frame_sync_i"}) rtl_[name].set(0);
  rtl_["spi_sdi_i"].set(settings_.auto_start);
  rtl_["saddr_i"].set(settings_.alternate);
  drive({});
  reset();
  rtl_.forget_code_coverage();
}

void IspBoard::reset() {
  sensor_.stop_checking();
  rtl_["reset_ni"].set(0);
  run_clocks(8);
  rtl_["reset_ni"].set(1);
  sensor_.start_checking();
  port_.reset();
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

sim::SidePulse IspBoard::prepare_side() {
  sensor_.pixel_clock();
  side_edge_ += pixel_period_;
  return {true, pixel_period_ / 2, false};
}

void IspBoard::sample() {
  if (!sensor_.checking()) return;
  const bool lost = sensor_.sample(cycle());
  const check::IspEventTap events = taps_.events;
  if (events.frame_starts() && !lost) port_.start(checks().frame().number, *checks().frame().trace);
  if (lost || events.restart()) port_.reset();
  pins_ = {fv_ != 0, lv_ != 0, std::uint32_t((gpio_ & gpio_oe_) >> 1) << 16 | dout_};
  if (port_.clock(cycle(), taps_.output, pins_)) settings_.on_frame(checks().frame());
}

void IspBoard::react() {
  sda_ = host_.somi && !pulls_sda();
  sensor_.react();
}

std::vector<check::StageCount> IspBoard::counts() const {
  std::vector<check::StageCount> all = checks().counts();
  all.push_back(port_.words().count());
  all.push_back(sensor_.writer_count());
  return all;
}

}  // namespace pixlock
