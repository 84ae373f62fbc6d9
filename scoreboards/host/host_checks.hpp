// The scoreboard of pixlock_host. It needs no word from whoever drives the pins: it decodes them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scoreboards/core/registers.hpp"
#include "scoreboards/host/monitors.hpp"

namespace pixlock::check {

class HostChecks : public RegisterBlock {
 public:
  explicit HostChecks(int settle_bits = 14) : settle_clocks_(Cycle{1} << settle_bits) {}

  // The harness has moved the RTL's timer on.
  void skip_settling(Cycle clocks) {
    detection_.settled_at -= clocks;
    wake_ = 0;
  }

  // The RTL is in reset. Call clock() again from the first edge at which it is not.
  void reset();

  // Call whenever the host's side changes, in reset too, before the chip is evaluated with it.
  void pins(Cycle cycle, HostPins pins, HostTap tap);

  // Call before each rising edge of the core clock.
  void clock(Cycle cycle, HostTap tap) {
    if (tap != last_ || cycle >= wake_) examine(cycle, tap);
  }

  std::optional<RegisterValue> fetch(std::uint8_t address) override;
  void write(std::uint8_t address, std::uint8_t data) override;

  // An overdue access fails by itself, so nothing is left to check at the end.
  void finish(Cycle /*cycle*/) const {}
  std::vector<StageCount> counts() const { return {bus_.count()}; }

 private:
  static constexpr Cycle never = ~Cycle{0};

  // What the pins have shown while no port is chosen.
  struct Detection {
    Cycle settled_at = never;
    Cycle i2c_start = never;
    Cycle window = never;  // when HSS fell
    Cycle sclk_changed = 0;
    Cycle deadline = never;  // a port must be chosen by then
  };

  void examine(Cycle cycle, HostTap tap);
  void detect(Cycle cycle, HostTap tap);
  bool may_choose(Cycle cycle, model::Port port) const;
  void check_driven_pins(Cycle cycle, HostTap tap) const;

  Cycle settle_clocks_;
  AccessScoreboard bus_;
  SpiMonitor spi_;
  I2cMonitor i2c_;
  UartMonitor uart_;
  Detection detection_;
  model::Port port_ = model::Port::none;
  bool flow_control_ = false;
  HostPins pins_;
  HostTap last_;
  Cycle last_change_ = 0;
  Cycle wake_ = 0;
};

}  // namespace pixlock::check
