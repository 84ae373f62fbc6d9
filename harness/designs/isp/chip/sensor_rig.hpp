// A sensor at the pins of an ISP, on its video port and its I2C bus, and the scoreboards of the
// ISP's core.
#pragma once

#include "harness/agents/host/sensor_slave.hpp"
#include "harness/agents/sensor/sensor.hpp"
#include "harness/designs/isp/chip/sensor_pins.hpp"
#include "harness/sim/rtl.hpp"
#include "scoreboards/isp/isp.hpp"

namespace pixlock {

// The sensor's next frame and its number, or a null stream if it has none.
using NextSensorFrame = std::function<SensorFrame(const SensorControls&)>;

class SensorRig {
 public:
  SensorRig(const sim::Rtl& rtl, const check::IspTaps& taps, NextSensorFrame next_frame,
            int pixel_clock_percent);
  SensorRig(const SensorRig&) = delete;
  SensorRig& operator=(const SensorRig&) = delete;

  // Around a reset.
  void stop_checking() { checking_ = false; }
  void start_checking();
  bool checking() const { return checking_; }

  // Before each rising edge of the pixel clock.
  void pixel_clock() {
    const SensorPins::Levels levels = sensor_.clock(trigger_ != 0);
    fv_in_ = levels.fv;
    lv_in_ = levels.lv;
    din_ = levels.data;
  }
  // Both on each of the ISP's clocks. sample() returns whether the frame that is entering has been
  // lost.
  bool sample(check::Cycle cycle) {
    cycle_ = cycle;
    if ((admits_ | overflows_) != 0) follow_receiver();
    checks_.clock(cycle, taps_);
    overruns_ += taps_.events.overrun() ? 1 : 0;
    return overflowed_ && checks_.lose_frame() && std::exchange(overflowed_, false);
  }
  void react() {
    if (!checking_) return;
    const BusLevels wires = sensor_registers_.clock({m_scl_low_ == 0, m_sda_low_ == 0});
    m_scl_ = wires.scl;
    m_sda_ = wires.sda;
  }

  check::IspChecks& checks() { return checks_; }
  const check::IspChecks& checks() const { return checks_; }
  // The sensor is not sending, and nothing is left in the ISP.
  bool at_rest() const { return sensor_.idle() && checks_.at_rest(); }
  // Frames that the ISP passed over, or cut short.
  int overruns() const { return overruns_; }
  check::StageCount writer_count() const;

  // These change the sensor's blanking from what the ISP needs: to more, and for tests to less.
  std::function<void(SensorFrame&)> linger = [](SensorFrame&) {};
  std::function<void(SensorFrame&)> hurry;

 private:
  std::optional<SensorFrame> expose();
  void check_controls(const SensorControls& controls);
  void follow_receiver();

  const sim::Rtl& rtl_;
  std::uint8_t &m_scl_ = rtl_.pin("m_sclk_i"), &m_scl_low_ = rtl_.pin("m_sclk_low_o");
  std::uint8_t &m_sda_ = rtl_.pin("m_sdata_i"), &m_sda_low_ = rtl_.pin("m_sdata_low_o");
  std::uint8_t &fv_in_ = rtl_.pin("fv_in_i"), &lv_in_ = rtl_.pin("lv_in_i"),
               &trigger_ = rtl_.pin("trigger_out_o");
  std::uint8_t &admits_ = rtl_.pin("admits_o"), &overflows_ = rtl_.pin("overflows_o");
  std::uint16_t& din_ = rtl_.pin<std::uint16_t>("din_i");
  const check::IspTaps& taps_;

  NextSensorFrame next_frame_;
  int pixel_clock_percent_;
  check::IspChecks checks_;
  SensorPins sensor_;
  SensorSlave sensor_registers_;
  check::Cycle cycle_ = 0;
  bool checking_ = false;
  bool overflowed_ = false;  // the frame that was admitted last
  int overruns_ = 0, patterns_ = 0;
  std::uint64_t controls_checked_ = 0;
};

}  // namespace pixlock
