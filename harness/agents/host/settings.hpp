// How a host talks to the chip. Plain values, so that a scenario can store and randomize them.
#pragma once

#include <cstdint>

#include "harness/base/random.hpp"

namespace pixlock {

enum class HostPort : std::uint8_t { spi, i2c, uart };

struct HostSettings {
  HostPort port = HostPort::spi;

  int spi_hz = 27'000'000;  // 1 to 27 MHz
  int spi_mode = 0;         // 0 or 3
  int spi_release_ns = 75;  // chip select stays high this long; 74 to 1,000,000

  int i2c_hz = 1'000'000;      // 10 kHz to 1 MHz
  bool i2c_alternate = false;  // HSIMO is strapped high: address 0x46, not 0x44

  int uart_baud = 1'000'000;       // 990,000 to 1,040,000
  bool uart_flow_control = false;  // obey RTS, and pause the chip with CTS

  int pause_percent = 0;        // the chance of a pause at each byte; 0 to 100
  int longest_pause_ns = 2000;  // 0 to 1,000,000
  int longest_burst = 0;        // split accesses at random lengths up to this; 0 for never

  bool operator==(const HostSettings&) const = default;
};

// Throws InputError, naming the value that is out of range.
void validate(const HostSettings& settings);

// Any legal timing for `port`, with the limits and the fast rates favoured.
HostSettings random_host_settings(HostPort port, Random& random);

}  // namespace pixlock
