// The Verilated pixlock_isp_chip on a board: a sensor, a host's I2C wires, and every scoreboard.
// Any call that lets time pass throws check::MismatchError at the first mismatch.
#pragma once

#include "harness/agents/host/wires.hpp"
#include "harness/designs/isp/chip/sensor_rig.hpp"
#include "harness/sim/scheduler.hpp"
#include "scoreboards/isp/port.hpp"

PIXLOCK_MODEL(isp_chip);

namespace pixlock {

struct IspBoardSettings {
  sim::RtlSettings rtl;
  int pixel_clock_percent = 100;
  bool auto_start = false;  // SPI_SDI
  bool alternate = false;   // SADDR
  NextSensorFrame next_frame;
  // A frame has left the pins, whole.
  std::function<void(const check::IspInputFrame&)> on_frame = [](const auto&) {};
};

// The host's I2C clock is HostLevels::sclk, and its data HostLevels::somi.
class IspBoard final : public HostWires, public sim::Scheduler<IspBoard> {
 public:
  explicit IspBoard(IspBoardSettings settings);
  IspBoard(const IspBoard&) = delete;
  IspBoard& operator=(const IspBoard&) = delete;

  void drive(HostLevels levels) override;
  HostLevels sense() override { return {.sclk = host_.sclk, .somi = host_.somi && !pulls_sda()}; }
  void wait(Picoseconds time) override { run_for(time); }
  bool pulls_sda() const { return sda_low_ != 0; }

  // RESET_BAR, for a few clocks.
  void reset();
  void pulse_frame_sync();
  void set_standby(bool level) { rtl_["standby_i"].set(level); }
  const check::PortPins& pins() const { return pins_; }

  SensorRig& sensor() { return sensor_; }
  const check::IspChecks& checks() const { return sensor_.checks(); }
  bool at_rest() const { return sensor_.at_rest(); }
  int overruns() const { return sensor_.overruns(); }
  void finish() { sensor_.checks().require_all_done(cycle()); }
  std::vector<check::StageCount> counts() const;

 private:
  friend class Scheduler;
  static constexpr bool may_tick = true;

  void sample();
  void react();
  Picoseconds next_side_edge() const { return side_edge_; }
  sim::SidePulse prepare_side();

  std::uint8_t &scl_ = rtl_.pin("sclk_i"), &sda_ = rtl_.pin("sdata_i"),
               &sda_low_ = rtl_.pin("sdata_low_o");
  std::uint8_t &fv_ = rtl_.pin("fv_out_o"), &lv_ = rtl_.pin("lv_out_o"),
               &gpio_ = rtl_.pin("gpio_o"), &gpio_oe_ = rtl_.pin("gpio_oe_o");
  std::uint16_t& dout_ = rtl_.pin<std::uint16_t>("dout_o");
  const check::IspTaps& taps_ = rtl_.taps<check::IspTaps>();

  IspBoardSettings settings_;
  SensorRig sensor_;
  check::IspPortScoreboard port_;
  check::PortPins pins_;
  HostLevels host_;
  Picoseconds pixel_period_;
  Picoseconds side_edge_ = chip_clock_period / 3;
};

}  // namespace pixlock
