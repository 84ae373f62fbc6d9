// A sensor's register file, as a slave on the I2C or SCCB control bus.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <utility>

#include "harness/base/random.hpp"

namespace pixlock {

struct BusLevels {
  bool scl = true;
  bool sda = true;
  bool operator==(const BusLevels&) const = default;
};

struct SensorSlaveSettings {
  int address = 0x42;      // in the 8-bit form that I2C_DADDR takes
  int address_bytes = 1;   // of a sub-address, high byte first; 0 to 2
  int data_bytes = 1;      // of a register, high byte first; 1 or 2
  bool sccb = false;       // never acknowledges, and knows no repeated START
  int stretch_clocks = 0;  // holds SCL low this long after each byte
  int nack_percent = 0;    // the chance that it refuses a byte
};

class SensorSlave {
 public:
  explicit SensorSlave(const SensorSlaveSettings& settings = {}, std::uint64_t seed = 1)
      : settings_(settings), random_(seed) {}

  // Preset them, or see what was written. A register that is absent reads its default, or 0.
  std::map<std::uint16_t, std::uint16_t>& registers() { return registers_; }
  std::map<std::uint16_t, std::uint16_t>& defaults() { return defaults_; }
  std::uint16_t read(std::uint16_t address) const;
  // The listener hears of each register that the master writes, from inside clock().
  using WriteListener = std::function<void(std::uint16_t address, std::uint16_t value)>;
  void on_write(WriteListener listener) { on_write_ = std::move(listener); }
  // Change them only between transactions.
  SensorSlaveSettings& settings() { return settings_; }

  // Call once a chip clock with the master's side of the bus (`true` where it lets go). Returns the
  // wires, for the chip's inputs. Calls may be left out while nothing changes and !stretching().
  BusLevels clock(BusLevels master) {
    if (master != master_ || stretching()) step(master);
    return wires_;
  }
  BusLevels wires() const { return wires_; }
  bool stretching() const { return stretch_ > 0; }

 private:
  enum class State : std::uint8_t { idle, device, sub_address, writing, reading };

  void step(BusLevels master);
  void condition(bool stop);
  void clock_rose(bool sda);
  void clock_fell();
  bool accept(std::uint8_t byte);
  std::uint8_t next_to_send();
  void advance();

  SensorSlaveSettings settings_;
  Random random_;
  std::map<std::uint16_t, std::uint16_t> registers_;
  std::map<std::uint16_t, std::uint16_t> defaults_;
  WriteListener on_write_;
  BusLevels master_;
  BusLevels wires_;
  State state_ = State::idle;
  bool sda_ = true;
  int stretch_ = 0;
  int bits_ = 0;   // clocks so far in this byte, 0 to 9
  int bytes_ = 0;  // so far in this sub-address or register
  std::uint8_t incoming_ = 0;
  std::uint8_t outgoing_ = 0;
  std::uint16_t word_ = 0;
  std::uint16_t pointer_ = 0;
};

}  // namespace pixlock
