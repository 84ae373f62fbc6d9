// The Verilated chip on a board: its clock, a camera, a microphone, a host, and every scoreboard.
//
// Time passes only in wait(), which the Host calls too. Any call that lets time pass throws
// check::MismatchError at the first mismatch; after that the Board is good only for cycle(),
// counts() and rtl(). The same settings and calls give the same run.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/agents/camera/camera.hpp"
#include "harness/agents/host/host.hpp"
#include "harness/agents/host/sensor_slave.hpp"
#include "harness/sim/scheduler.hpp"
#include "scoreboards/chip/chip.hpp"

PIXLOCK_MODEL(chip);

namespace pixlock {

constexpr int full_buffer_bytes = 256 << 10;  // a variant may have less

struct BoardSettings {
  sim::Model model = nullptr;
  std::uint64_t seed = 1;  // of the chip's start values, and of the peers
  HostSettings host;
  SensorSlaveSettings sensor_slave;
  SensorSlaveSettings second_slave;  // on GPIO 4 and 3
  std::optional<TraceWindow> trace;  // the file is complete once the Board is destroyed
  check::StoredFrameListener on_stored;
  bool checked = true;  // false only to measure what the scoreboards cost
  // Gets the taps on each clock that the scoreboards have passed.
  std::function<void(const check::ChipTaps&)> on_clock;
};

// Outputs that no peer on the board consumes.
struct ChipOutputs {
  std::uint8_t gpio = 0;
  std::uint8_t gpio_enable = 0;
  bool led = false;
  std::uint32_t adc_digital = 0;  // ADC_CTRL_DIG4 to ADC_CTRL_DIG1
  bool capturing = false;         // EN_LFC or EN_CFC
};

class Board final : public HostWires, public sim::Scheduler<Board> {
 public:
  // Powers the chip up and lets it leave reset. host().connect() comes next.
  explicit Board(const BoardSettings& settings);
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  Host& host() { return host_; }
  SensorSlave& sensor_slave() { return sensor_slave_; }
  SensorSlave& second_slave() { return second_slave_; }
  // For another device on the first of those buses.
  void pull_sensor_sda(bool low) {
    peers_restless_ |= std::exchange(sensor_sda_pulled_, low) != low;
  }
  void drive(HostLevels levels) override;
  HostLevels sense() override { return wires_; }

  // Replaces the camera. Start it with run(now()) or send_frame(now()).
  Camera& attach(Camera camera);

  // Queues samples for the microphone's ADC. One is delivered every `clocks_per_sample`, at least
  // 32, whether or not the chip records. With the queue empty none is delivered.
  void speak(std::span<const std::int16_t> samples, int clocks_per_sample = chip_clock_hz / 8000);
  std::size_t unspoken() const { return speech_.size(); }
  void set_aux_adc(std::int16_t sample);
  // The levels of the GPIO pins that neither the chip nor a peer drives.
  void set_gpio(std::uint8_t levels);
  ChipOutputs outputs() const;

  // The pins PD and PD_RAM. PD low resets the chip; with both low the frame buffer decays.
  // Takes a few clocks.
  void power(bool pd, bool pd_ram);

  // host().connect(), but for most of the 16,384 clocks in which the host port is deaf, which would
  // be much of a small case. Call it straight after power-up.
  void connect_quickly();

  void wait(Picoseconds time) override;
  // The same, but once a clock leaves every bit of the chip as it was, and no peer has more to do,
  // the rest of the time is skipped. That is exact. now() moves on over it, and cycle() does not.
  void idle(Picoseconds time);
  // Whether idle() is skipping.
  bool at_rest() const { return resting_ && peers_idle(); }

  // Whether a frame or the configuration block is on its way into the buffer, by the model.
  bool busy() { return checks_.data_path().busy(); }
  // Lets a frame whose samples are all in be stored. Then fails if an item is left over, or if a
  // stage was in use and compared nothing. A frame that the camera is still sending is no fault.
  void finish();
  // In the order of the data path.
  std::vector<check::StageCount> counts() const { return checks_.counts(); }

  // Of the model's variant of the chip.
  int buffer_bytes() const { return 1024 * int(rtl_["buffer_kb_o"].get()); }
  bool has_decoder() const { return rtl_["with_decoder_o"].get() != 0; }

 private:
  friend class Scheduler;

  static constexpr check::Cycle no_cycle = ~check::Cycle{0};
  static constexpr check::Cycle calm_clocks = 400;  // longer than any scoreboard waits for a pin

  bool prepare() { return cycle() >= converters_due_ && serve_converters(); }
  void sample();
  void react() {
    if (taps_.pins != outputs_ || peers_restless_) serve_peers();
  }
  Picoseconds next_side_edge() const { return filming_ ? camera_->next_edge() : sim::never; }
  sim::SidePulse prepare_side();
  void side_moved(bool level);

  check::ChipOptions power_up();
  void set_input(std::uint8_t& pin, std::uint8_t value);
  void serve_peers();
  bool serve_converters();
  void resolve_host_wires();
  bool peers_idle() const;
  void look_for_rest();
  void disturb() {
    resting_ = false;
    next_look_ = cycle() + calm_clocks;
  }
  template <class Storage = std::uint8_t>
  Storage& pin(const char* name) {
    return rtl_[name].as<Storage>() = 0;
  }

  std::uint8_t &sdata_ = pin("sdata_i"), &shref_ = pin("shref_i"), &svref_ = pin("svref_i");
  std::uint8_t &hsclk_ = pin("hsclk_i"), &hsimo_ = pin("hsimo_i"), &hsomi_ = pin("hsomi_i");
  std::uint8_t &hss_ = pin("hss_i"), &pd_ = pin("pd_ni"), &pd_ram_ = pin("pd_ram_ni");
  std::uint8_t &scl_ = pin("s_scl_i"), &sda_ = pin("s_sda_i"), &gpio_in_ = pin("gpio_i");
  std::uint8_t &mic_valid_ = pin("mic_valid_i"), &aux_valid_ = pin("aux_valid_i");
  std::uint8_t& skip_settling_ = pin("skip_settling_i");
  std::int16_t &mic_ = pin<std::int16_t>("mic_i"), &aux_ = pin<std::int16_t>("aux_i");
  const check::ChipTaps& taps_ = rtl_.taps<check::ChipTaps>();

  check::ChipChecks checks_;
  std::function<void(const check::ChipTaps&)> on_clock_;
  bool checking_ = false;

  std::unique_ptr<Camera> camera_;
  bool filming_ = false;
  model::Pins camera_pins_;

  HostLevels host_levels_;
  HostLevels wires_;
  check::PinTap outputs_;  // as the peers last saw them
  bool peers_restless_ = true;
  bool sensor_sda_pulled_ = false;
  SensorSlave sensor_slave_;
  SensorSlave second_slave_;
  std::uint8_t gpio_ = 0xFF;  // pulled up

  std::deque<std::int16_t> speech_;
  int clocks_per_sample_ = 0;
  check::Cycle next_sample_ = 0;
  std::optional<std::int16_t> aux_sample_;
  check::Cycle converters_due_ = no_cycle;

  bool resting_ = false;
  check::Cycle next_look_ = 0;
  check::Cycle remembered_at_ = no_cycle;
  std::string remembered_;

  Host host_;
};

}  // namespace pixlock
