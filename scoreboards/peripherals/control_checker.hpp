// Follows the sensor control master clock for clock: its registers, its queue and its bus.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "cmodel/peripherals/shared_pins.hpp"
#include "ports/chip.hpp"
#include "scoreboards/core/registers.hpp"

namespace pixlock::check {

inline model::ControlLines control_lines(PeripheralTap tap) {
  return {tap.scl(), tap.sda(), tap.select(), tap.busy()};
}

class ControlChecker {
 public:
  std::optional<RegisterValue> fetch(std::uint8_t address) const;
  void write(std::uint8_t address, std::uint8_t data);

  // Call on every clock while active(), and on the two after a write. Returns whether a symbol was
  // completed; fails through `stage`.
  bool clock(Cycle cycle, const PeripheralTap& tap, const Scoreboard& stage);
  bool active() const { return state_ != State::idle || due() || finished_; }

  const model::ControlSettings& settings() const { return settings_; }
  // The transaction under way, for a mismatch; empty if there is none.
  std::string describe() const;

 private:
  // `disturbed`: a setting was changed in mid-transaction, which the data sheet leaves undefined.
  enum class State : std::uint8_t { idle, starting, playing, disturbed, ending };

  bool due() const { return (!writes_.empty() || read_) && !settings_.powered_down(); }
  void change(std::uint8_t& setting, std::uint8_t data, std::uint8_t harmless);
  void enqueue();
  void begin();
  model::ControlLines expected_lines() const;
  bool play(const PeripheralTap& tap);
  void end_symbol(bool sda);
  void retire();

  model::ControlSettings settings_;
  std::uint16_t address_ = 0;
  std::uint8_t first_byte_ = 0;
  std::optional<model::ControlRequest> arriving_;
  std::deque<model::ControlRequest> writes_;
  std::optional<model::ControlRequest> read_;

  State state_ = State::idle;
  model::ControlRequest current_;
  bool finished_ = false;  // on this clock: its place in the queue is not yet free
  std::vector<model::BusSymbol> symbols_;
  std::size_t symbol_ = 0;
  int clocks_ = 0;  // into this symbol
  int bits_in_ = 0;
  bool sda_before_ = true;
  std::optional<bool> refused_ = false;
  RegisterValue received_[2];
};

}  // namespace pixlock::check
