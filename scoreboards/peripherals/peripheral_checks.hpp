// Stage `peripherals`: every output of pixlock_peripherals is compared on every clock.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "cmodel/peripherals/led.hpp"
#include "scoreboards/core/registers.hpp"
#include "scoreboards/peripherals/control_checker.hpp"

namespace pixlock::check {

class PeripheralChecks : public RegisterBlock, private Scoreboard {
 public:
  PeripheralChecks() : Scoreboard("peripherals") {}

  // The RTL is in reset. Call clock() again from the first edge at which it is not.
  void reset();

  // Call before each rising edge of the core clock. `taps` must stay in place, and be up to date
  // when fetch() is called.
  void clock(Cycle cycle, const PeripheralTaps& taps) {
    if (taps == last_ && cycle < wake_) return;
    taps_ = &taps;
    examine(cycle, taps);
  }

  std::optional<RegisterValue> fetch(std::uint8_t address) override;
  void write(std::uint8_t address, std::uint8_t data) override;
  void taken(std::uint8_t address) override;

  // Nothing can be overdue, as all is compared clock for clock.
  void finish(Cycle /*cycle*/) const {}
  // An item is a symbol on the control bus, a change of the LED, or a write to a register here.
  std::vector<StageCount> counts() const { return {count()}; }

 private:
  static constexpr Cycle never = ~Cycle{0};

  // All that a reset clears.
  struct State {
    std::array<std::uint8_t, 16> analog{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFC, 0};
    std::uint8_t gpout = 0;
    std::uint8_t gpoe = 0;
    std::uint16_t aux = 0;
    std::uint8_t aux_fetched = 0;
    std::uint8_t aux_low = 0;
    ControlChecker control;
    model::Led led;
    Cycle next_tick = never;
    // What the flip-flops of the pins hold on the next clock.
    model::SharedPins pins;
    bool lit = false;
  };

  void examine(Cycle cycle, const PeripheralTaps& taps);
  void compare_outputs(Cycle cycle, const PeripheralTaps& taps) const;
  void advance_led(Cycle cycle, const PeripheralTap& tap);
  void explain(Mismatch& mismatch) const override;

  State state_;
  PeripheralTaps last_;
  Cycle wake_ = 0;
  Cycle quiet_from_ = 0;
  const PeripheralTaps* taps_ = nullptr;  // for GPIN, which is fetched before clock() is called
};

}  // namespace pixlock::check
