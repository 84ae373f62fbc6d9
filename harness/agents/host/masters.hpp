// Pin-level masters for the three host ports. Each call returns when its last bit has gone.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "harness/agents/host/settings.hpp"
#include "harness/agents/host/wires.hpp"

namespace pixlock {

// What the masters share: the wires, the levels last driven, and seeded pauses.
class PinMaster {
 public:
  PinMaster(HostWires& wires, const HostSettings& settings, std::uint64_t seed)
      : wires_(wires), settings_(settings), random_(seed) {}

 protected:
  void set(bool HostLevels::*pin, bool level);
  Picoseconds draw_pause();

  HostWires& wires_;
  HostSettings settings_;
  Random random_;
  HostLevels levels_;
};

class SpiMaster : PinMaster {
 public:
  using PinMaster::PinMaster;

  void park();
  void select();
  // Sends the top `bits` of `out`, and returns what came back in the same bits.
  std::uint8_t exchange(std::uint8_t out, int bits = 8);
  void release();
};

class I2cMaster : PinMaster {
 public:
  using PinMaster::PinMaster;

  void park();
  // A repeated START if there was no stop() since the last.
  void start();
  // Returns whether the byte was acknowledged.
  bool send(std::uint8_t byte);
  std::uint8_t receive(bool acknowledge);
  void stop();

 private:
  void rise(bool data);
  bool clock_bit(bool data);
  Picoseconds high_time() const;
  Picoseconds low_time() const;
};

// 8 data bits, no parity, one stop bit. It receives whenever it lets time pass.
class UartMaster : PinMaster {
 public:
  using PinMaster::PinMaster;

  void park();
  void send(std::uint8_t byte);
  // The oldest byte received, waiting up to `timeout` for one.
  std::optional<std::uint8_t> receive(Picoseconds timeout);
  void wait(Picoseconds time);
  // CTS: whether the chip may send.
  void allow(bool allowed);
  // RTS: whether the chip is listening.
  bool chip_ready() { return !wires_.sense().simo; }

 private:
  void pass(Picoseconds time);
  void sample();
  Picoseconds bit_time() const { return period_of(settings_.uart_baud); }

  std::deque<std::uint8_t> received_;
  Picoseconds now_ = 0;
  Picoseconds last_activity_ = 0;
  Picoseconds next_sample_ = 0;
  int bit_ = -1;  // of the byte coming in: -1 none, 0 to 7 data, 8 stop
  unsigned shift_ = 0;
};

}  // namespace pixlock
