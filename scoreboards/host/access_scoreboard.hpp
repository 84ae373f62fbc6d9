// Stage `host`: the register bus must do what the pins asked for, once each and in order.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "ports/chip.hpp"

namespace pixlock::check {

class AccessScoreboard : public Scoreboard {
 public:
  // An access is on the bus within this many clocks of the pins.
  static constexpr Cycle patience = 16;

  AccessScoreboard() : Scoreboard("host") {}
  void reset();

  // What the monitors of the three protocols decode.
  void point_at(std::uint8_t address);
  void expect_write(Cycle cycle, std::uint8_t data);
  // The byte that must go out now: what the registers answered to a fetch made for it.
  std::uint8_t outgoing(Cycle cycle) const;
  void expect_taken(Cycle cycle);
  // A byte fetched before now will not do.
  void forget_fetch() { fetched_.reset(); }

  // Compares one level on a pin.
  void require(Cycle cycle, const char* item, bool expected, bool actual) const {
    if (expected != actual) reject_level(cycle, item, expected);
  }

  // Call on each clock on which the tap has changed, has a strobe, or !idle().
  void clock(Cycle cycle, HostTap tap);
  bool idle() const { return due_.empty() && !fetching_; }

 private:
  struct Access {
    Cycle cycle = 0;
    bool write = false;
    std::uint8_t address = 0;
    std::uint8_t data = 0;
  };

  static std::string describe(const Access& access);
  void compare(const Access& actual);
  [[noreturn]] void reject_level(Cycle cycle, const char* item, bool expected) const;
  void explain(Mismatch& mismatch) const override;

  std::deque<Access> due_;
  std::array<Access, 8> recent_;
  std::uint8_t pointer_ = 0;
  bool fetching_ = false;
  bool must_hold_ = false;
  std::optional<std::uint8_t> fetched_;
  std::uint8_t last_fetched_ = 0;
};

}  // namespace pixlock::check
