// What every scoreboard has: a stage name, a count, and a way to fail.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "scoreboards/core/mismatch.hpp"
#include "scoreboards/core/slice.hpp"

namespace pixlock::check {

// `width` bits from bit `low` up.
constexpr std::uint32_t field(std::uint64_t word, int low, int width = 1) {
  return static_cast<std::uint32_t>((word >> low) & ((std::uint64_t{1} << width) - 1));
}

struct StageCount {
  std::string name;
  std::uint64_t compared = 0;
  bool in_use = false;  // by evidence that does not come from the stage's own scoreboard
};

// Fails for the first stage that was in use and compared nothing.
void require_comparisons(const std::vector<StageCount>& counts, Cycle cycle);

class Scoreboard {
 public:
  explicit Scoreboard(std::string stage) : stage_(std::move(stage)) {}
  virtual ~Scoreboard() = default;

  const std::string& stage() const { return stage_; }
  StageCount count() const { return {stage_, compared_}; }
  void rename(std::string stage) { stage_ = std::move(stage); }
  // The RTL has no ports for these bits of an item, so no report shows values for them.
  void leave_out(std::uint64_t bits) { absent_ = bits; }

  [[noreturn]] void fail(Fault fault, Cycle cycle, std::string item, std::string expected,
                         std::string actual) const;

 protected:
  // Adds the place, the inputs and the recent transfers. Runs only after a mismatch.
  virtual void explain(Mismatch& /*mismatch*/) const {}

  std::uint64_t compared_ = 0;
  std::uint64_t absent_ = 0;

 private:
  std::string stage_;
};

}  // namespace pixlock::check
