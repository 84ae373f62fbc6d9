// The four pins between a microcontroller and the chip.
#pragma once

#include "harness/base/time.hpp"

namespace pixlock {

struct HostLevels {
  bool sclk = true;  // SPI clock,    I2C SCL,            UART TXD of the chip
  bool simo = true;  // SPI data in,  I2C address select, UART RTS
  bool somi = true;  // SPI data out, I2C SDA,            UART CTS
  bool ss = true;    // SPI select,   high for I2C,       UART RXD of the chip
};

// Every wire has a pull-up: it is low while either side drives it low, and the host leaves a pin
// that it does not drive at `true`.
class HostWires {
 public:
  virtual ~HostWires() = default;
  // The host's side changes now, and the chip reacts before this returns.
  virtual void drive(HostLevels levels) = 0;
  // The wires as they are now.
  virtual HostLevels sense() = 0;
  virtual void wait(Picoseconds time) = 0;
};

}  // namespace pixlock
