#include "scoreboards/host/host_checks.hpp"

#include <algorithm>
#include <array>

namespace pixlock::check {
namespace {

using model::Port;

constexpr Cycle window_clocks = 81;  // 3 us
// Synchronizers and filters blur each moment of auto-detection by this many clocks.
constexpr Cycle blur = 10;

const char* port_name(Port port) {
  return std::array{"I2C", "SPI", "UART", "no port"}[static_cast<int>(port)];
}

}  // namespace

void HostChecks::reset() {
  bus_.reset();
  spi_ = {};
  i2c_ = {};
  uart_ = {};
  detection_ = {};
  port_ = Port::none;
  flow_control_ = false;
  last_ = {};
  wake_ = 0;
}

void HostChecks::pins(Cycle cycle, HostPins pins, HostTap tap) {
  const HostPins before = pins_;
  pins_ = pins;
  const bool running = detection_.settled_at != never;
  if (running && tap.settled() && (port_ == Port::spi || port_ == Port::none)) {
    if (before.ss && !pins.ss) spi_.select();
    if (!pins.ss && pins.sclk && !before.sclk) spi_.rising(cycle, pins.simo, tap, bus_);
    if (!pins.ss && !pins.sclk && before.sclk) spi_.falling(cycle, tap, bus_);
  }
  if (port_ == Port::spi && pins.ss == before.ss && bus_.idle()) return;
  if (pins.sclk != before.sclk) detection_.sclk_changed = cycle;
  last_change_ = cycle;
  wake_ = 0;
}

void HostChecks::examine(Cycle cycle, HostTap tap) {
  if (detection_.settled_at == never) detection_.settled_at = cycle + settle_clocks_;
  if (tap.bits != last_.bits || wake_ == 0) last_change_ = cycle;
  last_ = tap;

  if (port_ == Port::none) detect(cycle, tap);
  if (tap.port() != port_) {
    bus_.fail(Fault::wrong, cycle, "the port in use", port_name(port_), port_name(tap.port()));
  }
  check_driven_pins(cycle, tap);
  if ((port_ == Port::i2c || port_ == Port::none) && i2c_.clock(cycle, pins_, tap, bus_)) {
    detection_.i2c_start = cycle;
  }
  if (port_ == Port::uart) {
    uart_.receive(cycle, pins_.ss, true, tap, bus_);
    uart_.transmit(cycle, flow_control_ && pins_.somi, tap, bus_);
  }
  bus_.clock(cycle, tap);

  const Cycle attention = port_ == Port::spi   ? 0
                          : port_ == Port::i2c ? I2cMonitor::attention
                                               : UartMonitor::attention;
  const bool busy = cycle < last_change_ + attention || !bus_.idle() || tap.write() || tap.taken();
  wake_ = busy ? cycle + 1 : cycle < detection_.settled_at ? detection_.settled_at : never;
}

void HostChecks::detect(Cycle cycle, HostTap tap) {
  Detection& seen = detection_;
  bus_.require(cycle, "whether the settling time is over", cycle >= seen.settled_at, tap.settled());
  const bool listening = cycle > seen.settled_at + 2 * blur;
  if (tap.port() != Port::none && may_choose(cycle, tap.port())) {
    port_ = tap.port();
    return;
  }
  if (cycle > seen.deadline) {
    bus_.fail(Fault::hang, cycle, "auto-detection", "a port", port_name(tap.port()));
  }

  // At SPI's speeds HSS can fall and rise again faster than a start bit is looked for.
  if (!spi_.clocked()) uart_.receive(cycle, pins_.ss, listening, tap, bus_);
  if (tap.uart_start()) seen.window = uart_.fell_at();
  const bool quiet_window = seen.window != never && seen.sclk_changed + blur < seen.window;
  if (spi_.clocked() || (quiet_window && cycle == seen.window + window_clocks) ||
      (listening && seen.window == never && cycle - 1 == seen.i2c_start)) {
    seen.deadline = std::min(seen.deadline, cycle + blur);
  }
}

bool HostChecks::may_choose(Cycle cycle, Port port) const {
  const auto just_after = [cycle](Cycle start, Cycle delay) {
    return start != never && cycle >= start + delay && cycle <= start + delay + blur;
  };
  if (port == Port::spi) return spi_.clocked();
  if (port == Port::i2c) return just_after(detection_.i2c_start, 0);
  return just_after(detection_.window, window_clocks);
}

void HostChecks::check_driven_pins(Cycle cycle, HostTap tap) const {
  const std::uint32_t always = port_ == Port::uart ? HostTap::sclk_pin | HostTap::simo_pin : 0;
  const bool may_answer = port_ == Port::i2c || (port_ == Port::spi && !pins_.ss);
  if ((tap.driven() & ~(may_answer ? HostTap::somi_pin : 0)) == always) return;
  bus_.fail(Fault::wrong, cycle, "the pins that the chip drives {HSOMI, HSIMO, HSCLK}",
            hex(always, 1), hex(tap.driven(), 1));
}

std::optional<RegisterValue> HostChecks::fetch(std::uint8_t address) {
  if (address != model::slave_select_address) return std::nullopt;
  const int flow_control = flow_control_ ? model::flow_control_bit : 0;
  return RegisterValue{static_cast<std::uint8_t>(flow_control | static_cast<int>(port_))};
}

void HostChecks::write(std::uint8_t address, std::uint8_t data) {
  if (address == model::slave_select_address) flow_control_ = (data & model::flow_control_bit) != 0;
}

}  // namespace pixlock::check
