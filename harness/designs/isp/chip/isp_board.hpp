// The Verilated pixlock_isp_chip on a board: a sensor, a host's I2C wires, and every scoreboard.
// Any call that lets time pass throws check::MismatchError at the first mismatch.
#pragma once

#include "harness/agents/host/sensor_slave.hpp"
#include "harness/agents/host/wires.hpp"
#include "harness/agents/sensor/sensor.hpp"
#include "harness/designs/isp/chip/sensor_pins.hpp"
#include "harness/sim/scheduler.hpp"
#include "scoreboards/isp/isp.hpp"
#include "scoreboards/isp/port.hpp"

PIXLOCK_MODEL(isp_chip);

namespace pixlock {

struct IspBoardSettings {
  sim::RtlSettings rtl;
  int pixel_clock_percent = 100;
  bool auto_start = false;  // SPI_SDI
  bool alternate = false;   // SADDR
  // The sensor's next frame and its number, or a null stream if it has none.
  std::function<SensorFrame(const SensorControls&)> next_frame;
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

  const check::IspChecks& checks() const { return checks_; }
  // The sensor is not sending, and nothing is left in the ISP.
  bool at_rest() const { return sensor_.idle() && checks_.at_rest(); }
  // Frames that the ISP passed over, or cut short.
  int overruns() const { return overruns_; }
  void finish() { checks_.require_all_done(cycle()); }
  std::vector<check::StageCount> counts() const;

  // For tests: changes the sensor's blanking from what the ISP needs.
  std::function<void(SensorFrame&)> hurry;

 private:
  friend class Scheduler;
  static constexpr bool may_tick = true;

  void sample();
  void react();
  Picoseconds next_side_edge() const { return side_edge_; }
  sim::SidePulse prepare_side();

  std::optional<SensorFrame> expose();
  void check_controls(const SensorControls& controls);
  void follow_receiver();
  template <class Storage = std::uint8_t>
  Storage& pin(const char* name) {
    return rtl_[name].as<Storage>() = 0;
  }

  std::uint8_t &scl_ = pin("sclk_i"), &sda_ = pin("sdata_i"), &sda_low_ = pin("sdata_low_o");
  std::uint8_t &m_scl_ = pin("m_sclk_i"), &m_scl_low_ = pin("m_sclk_low_o");
  std::uint8_t &m_sda_ = pin("m_sdata_i"), &m_sda_low_ = pin("m_sdata_low_o");
  std::uint8_t &fv_in_ = pin("fv_in_i"), &lv_in_ = pin("lv_in_i"), &trigger_ = pin("trigger_out_o");
  std::uint8_t &fv_ = pin("fv_out_o"), &lv_ = pin("lv_out_o"), &gpio_ = pin("gpio_o"),
               &gpio_oe_ = pin("gpio_oe_o");
  std::uint8_t &admits_ = pin("admits_o"), &overflows_ = pin("overflows_o");
  std::uint16_t &din_ = pin<std::uint16_t>("din_i"), &dout_ = pin<std::uint16_t>("dout_o");
  const check::IspTaps& taps_ = rtl_.taps<check::IspTaps>();

  IspBoardSettings settings_;
  check::IspChecks checks_;
  check::IspPortScoreboard port_;
  check::PortPins pins_;
  SensorPins sensor_;
  SensorSlave sensor_registers_;
  HostLevels host_;
  Picoseconds pixel_period_;
  Picoseconds side_edge_ = chip_clock_period / 3;
  bool checking_ = false;
  bool overflowed_ = false;  // the frame that was admitted last
  int overruns_ = 0, patterns_ = 0;
  std::uint64_t controls_checked_ = 0;
};

}  // namespace pixlock
