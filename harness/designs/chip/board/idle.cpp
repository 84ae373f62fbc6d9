// Skipping the time in which nothing happens. It needs no knowledge of the RTL: if one clock
// changes no bit of the chip, and its inputs hold, then no later clock will.
#include <algorithm>

#include "harness/designs/chip/board/board.hpp"

namespace pixlock {

void Board::idle(Picoseconds time) {
  const Picoseconds end = now() + time;
  while (now() < end && !at_rest()) {
    const check::Cycle clocks_before_look = std::max(next_look_, cycle() + 1) - cycle() - 1;
    const Picoseconds look = next_main_edge() + clocks_before_look * chip_clock_period;
    wait(std::min(end, look) - now());
    if (now() == look && cycle() >= next_look_) look_for_rest();
  }
  skip_to(end);
}

bool Board::peers_idle() const {
  return (!filming_ || camera_->idle()) && !peers_restless_ && converters_due_ == no_cycle;
}

void Board::look_for_rest() {
  // A look costs as much as some fifty clocks, so those that fail are kept rare.
  constexpr check::Cycle retry_clocks = 2000;
  if (!peers_idle() || busy()) {
    disturb();
  } else if (remembered_at_ != cycle() - 1) {
    remembered_ = rtl_.state();
    remembered_at_ = cycle();
  } else {
    resting_ = remembered_ == rtl_.state();
    next_look_ = cycle() + retry_clocks;
  }
}

}  // namespace pixlock
