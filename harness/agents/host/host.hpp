// A microcontroller's view of the chip: registers, over whichever port the settings name.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "harness/agents/host/masters.hpp"

namespace pixlock {

// The chip did not answer: it is asleep, still settling, or has chosen another port.
class HostError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Host {
 public:
  // Puts the pins at their idle levels, as they must be when the chip leaves reset.
  Host(HostWires& wires, const HostSettings& settings, std::uint64_t seed = 1);

  // Call after power-on and after sleep. Waits for the chip to settle, spends the transaction that
  // auto-detection loses, and turns flow control on if the settings ask for it.
  void connect(Picoseconds settling = default_settling);

  // Bursts of any length. The address moves on with each byte, but for the data ports.
  void write(std::uint8_t address, std::span<const std::uint8_t> bytes);
  std::vector<std::uint8_t> read(std::uint8_t address, std::size_t count);

  void write(std::uint8_t address, std::uint8_t byte) { write(address, std::span(&byte, 1)); }
  std::uint8_t read(std::uint8_t address) { return read(address, 1).front(); }

  void wait(Picoseconds time);

  const HostSettings& settings() const { return settings_; }
  // For raw transfers. Use only the one that the settings name.
  SpiMaster& spi() { return spi_; }
  I2cMaster& i2c() { return i2c_; }
  UartMaster& uart() { return uart_; }

  // The chip needs 2^14 clocks, which is 607 us.
  static constexpr Picoseconds default_settling = 610 * microsecond;

 private:
  std::size_t burst_length(std::size_t left);
  void write_burst(std::uint8_t address, std::span<const std::uint8_t> bytes);
  void read_burst(std::uint8_t address, std::span<std::uint8_t> bytes);
  void spi_begin(std::uint8_t command, std::uint8_t address);
  void i2c_begin(bool reading);
  void i2c_send(std::uint8_t byte);
  void uart_send(std::uint8_t byte);
  std::uint8_t uart_receive();

  HostWires& wires_;
  HostSettings settings_;
  Random random_;
  SpiMaster spi_;
  I2cMaster i2c_;
  UartMaster uart_;
};

}  // namespace pixlock
