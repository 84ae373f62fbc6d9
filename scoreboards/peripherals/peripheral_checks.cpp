#include "scoreboards/peripherals/peripheral_checks.hpp"

#include "cmodel/registers.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

constexpr Cycle tick_clocks = 27'000'000 / model::Led::ticks_per_second;

enum PeripheralBin : std::uint8_t { led_lit, led_delayed, led_parked, aux_latched, gpio_driven };
CoverGroup peripheral_cover("peripherals", {"led_lit", "led_on_delay", "led_off_after_last_frame",
                                            "aux_adc_latched", "gpio_driven"});

// The output that follows a register from ADC1 to ADC_CTRL_DIG4.
std::uint8_t analog_port(const PeripheralTaps& taps, int address) {
  if (address >= reg::adc_ctrl_dig1)
    return taps.digital.adc() >> 8 * (address - reg::adc_ctrl_dig1);
  if (address >= reg::trim_0) return taps.digital.trim() >> 8 * (address - reg::trim_0);
  if (address >= reg::ldo_ana) return taps.analog.regulators() >> 8 * (address - reg::ldo_ana);
  return address == reg::led_driver ? taps.pins.led_driver() : taps.analog.adc() >> 8 * address;
}

}  // namespace

void PeripheralChecks::reset() {
  state_ = {};
  wake_ = 0;
}

void PeripheralChecks::examine(Cycle cycle, const PeripheralTaps& taps) {
  const PeripheralTap tap = taps.pins;
  State& s = state_;
  // A change of an input or of the model is at the pins two clocks later.
  if (taps != last_ || wake_ == 0 || cycle == s.next_tick || tap.frame_end())
    quiet_from_ = cycle + 2;
  compared_ += int{tap.led() != last_.pins.led()};
  last_ = taps;

  compare_outputs(cycle, taps);
  s.pins =
      model::share_pins(s.gpout, s.gpoe, tap.embedded(), s.control.settings(), control_lines(tap));
  compared_ += int{s.control.clock(cycle, tap, *this)};
  advance_led(cycle, tap);
  if (taps.analog.aux_valid() && (s.analog[reg::adc_ctrl_dig2] & 1) != 0) s.aux = taps.analog.aux();

  wake_ = cycle < quiet_from_ || s.control.active() ? cycle + 1 : s.next_tick;
}

void PeripheralChecks::compare_outputs(Cycle cycle, const PeripheralTaps& taps) const {
  const auto compare = [&](const char* item, int expected, int actual) {
    if (expected != actual) fail(Fault::wrong, cycle, item, hex(expected), hex(actual));
  };
  const PeripheralTap tap = taps.pins;
  compare("gpio_o", state_.pins.levels, tap.gpio_levels());
  compare("gpio_oe_o", state_.pins.enables, tap.gpio_enables());
  compare("s_scl_low_o", state_.pins.scl_low, tap.scl_low());
  compare("s_sda_low_o", state_.pins.sda_low, tap.sda_low());
  compare("led_o", state_.lit, tap.led());
  for (int address = 0; address < reg::led_pwm_ctrl; ++address) {
    if (analog_port(taps, address) == state_.analog[address]) continue;
    fail(Fault::wrong, cycle, "the port of register " + hex(address), hex(state_.analog[address]),
         hex(analog_port(taps, address)));
  }
}

void PeripheralChecks::advance_led(Cycle cycle, const PeripheralTap& tap) {
  State& s = state_;
  const bool enabled = (s.analog[reg::led_driver] & 0x80) != 0;
  if (!enabled && !s.led.delaying()) {
    s.next_tick = never;
    s.led.restart_period();
  } else if (s.next_tick == never) {
    s.next_tick = cycle + tick_clocks - 1;
  }
  s.lit = enabled && s.led.lit(s.analog[reg::led_pwm_ctrl] >> 2);
  if (s.lit) peripheral_cover.hit(led_lit);
  if (cycle == s.next_tick) {
    s.led.tick();
    s.next_tick += tick_clocks;
  }
  if (!tap.frame_end()) return;
  s.led.frame_ended(s.analog[reg::led_on_delay], tap.frame_final());
  if (s.analog[reg::led_on_delay] > 0)
    peripheral_cover.hit(tap.frame_final() ? led_parked : led_delayed);
}

std::optional<RegisterValue> PeripheralChecks::fetch(std::uint8_t address) {
  if (address < state_.analog.size()) return RegisterValue{state_.analog[address]};
  switch (address) {
    case reg::phcell_out_0:
      state_.aux_fetched = state_.aux & 0xFF;
      return RegisterValue{std::uint8_t(state_.aux >> 8)};
    case reg::phcell_out_1:
      return RegisterValue{state_.aux_low};
    case reg::gpin:
      return RegisterValue{taps_->pins.gpio()};
    case reg::gpout:
      return RegisterValue{state_.gpout};
    case reg::gpoe:
      return RegisterValue{state_.gpoe};
    default:
      return state_.control.fetch(address);
  }
}

void PeripheralChecks::write(std::uint8_t address, std::uint8_t data) {
  const bool analog = address < state_.analog.size();
  if (!analog && address != reg::gpout && address != reg::gpoe && !state_.control.fetch(address))
    return;
  ++compared_;
  wake_ = 0;
  if (analog) state_.analog[address] = data;
  if (address == reg::led_pwm_ctrl) state_.led.duty_written();
  if (address == reg::led_on_delay && data == 0) state_.led.delay_cleared();
  if (address == reg::gpout) state_.gpout = data;
  if (address == reg::gpoe) state_.gpoe = data;
  if (address == reg::gpoe && data != 0) peripheral_cover.hit(gpio_driven);
  state_.control.write(address, data);
}

void PeripheralChecks::taken(std::uint8_t address) {
  if (address != reg::phcell_out_0) return;
  state_.aux_low = state_.aux_fetched;
  peripheral_cover.hit(aux_latched);
}

void PeripheralChecks::explain(Mismatch& mismatch) const {
  const std::string transaction = state_.control.describe();
  if (!transaction.empty()) mismatch.inputs.push_back(transaction);
}

}  // namespace pixlock::check
