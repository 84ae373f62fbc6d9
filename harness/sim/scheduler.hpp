// The one clock scheduler: clk_i and, if the testbench has one, a second clock, in order of time.
//
// A clock's falling edge does nothing in our RTL, so it is evaluated together with the next event
// of any kind. Only a run that writes a waveform puts it where it belongs.
#pragma once

#include <algorithm>
#include <utility>

#include "harness/sim/rtl.hpp"

namespace pixlock::sim {

constexpr Picoseconds never = ~Picoseconds{0};

// One period of the second clock, from the edge that its source acts on.
struct SidePulse {
  bool level;
  Picoseconds length;       // until the clock returns
  bool return_is_an_event;  // the RTL acts on the return, which then must not move about
};

// `Testbench` derives from this, and hides the hooks that it needs.
template <class Testbench>
class Scheduler {
 public:
  Picoseconds now() const { return now_; }
  check::Cycle cycle() const { return cycle_; }
  Rtl& rtl() { return rtl_; }

  // Throws what the hooks throw.
  void run_for(Picoseconds time) {
    const Picoseconds end = now_ + time;
    while (true) {
      const Picoseconds side = self().next_side_edge();
      const Picoseconds next = std::min(main_edge_, side);
      if (rtl_.tracing()) return_clocks_in_time(std::min(next, end));
      if (next > end) break;
      now_ = next;
      main_edge_ <= side ? main_edge() : side_edge();
    }
    now_ = end;
  }
  // Through the next rising edges of clk_i.
  void run_clocks(check::Cycle count = 1) {
    if (count != 0) run_for(main_edge_ - now_ + (count - 1) * period_);
  }

 protected:
  // The second clock is the first of `side_clocks` that the RTL has.
  explicit Scheduler(const RtlSettings& settings,
                     std::initializer_list<std::string_view> side_clocks = {},
                     Picoseconds period = chip_clock_period)
      : rtl_(settings), clock_(rtl_["clk_i"].as<std::uint8_t>()), period_(period) {
    for (const std::string_view name : side_clocks) {
      if (!side_.exists()) side_ = rtl_.find(name);
    }
    // A wrapper with tick_i makes an edge of each change of it, and registers its outputs. A whole
    // clock then takes one evaluation, and not two.
    if (const Port tick = rtl_.find("tick_i"); Testbench::may_tick && tick.exists()) {
      tick_ = &(tick.as<std::uint8_t>() = 0);
    }
    clock_ = 0;
    side_.set(0);
    if (tick_ != nullptr) rtl_.eval();  // or its first change would pass unseen
  }

  // run_clocks() for a testbench with no second clock, at less cost.
  [[gnu::always_inline]] void run_clock() {
    if (rtl_.tracing()) return_clocks_in_time(main_edge_);
    now_ = main_edge_;
    main_edge();
  }

  static constexpr bool may_tick = false;  // whether the RTL may have tick_i
  // The hooks, in the order of a clock. prepare() returns whether it changed an input.
  bool prepare() { return false; }
  void sample() {}  // the outputs show how things stood just before the edge
  void react() {}   // they show its result
  Picoseconds next_side_edge() const { return never; }
  SidePulse prepare_side() { return {}; }
  bool side_edge_joins_main() const { return false; }  // and neither then sees the other's result
  void side_moved(bool /*level*/) {}
  void sample_side() {}  // after an edge of the second clock that comes by itself

  // For an input that changes between two edges.
  void evaluate_now() {
    if (!rtl_.tracing()) return_clocks();
    evaluate(now_);
  }
  // The second clock gets a new source, which rests at `level`.
  void rest_side_clock(bool level) {
    return_clocks();
    evaluate(now_);
    move_side(level);
    evaluate(now_);
  }
  Picoseconds next_main_edge() const { return main_edge_; }
  // Lets time pass with no edge at all.
  void skip_to(Picoseconds end) {
    if (main_edge_ <= end) {
      main_edge_ += ((end - main_edge_) / period_ + 1) * period_;
    }
    now_ = end;
  }

  Rtl rtl_;

 private:
  Testbench& self() { return static_cast<Testbench&>(*this); }

  void evaluate(Picoseconds time) {
    rtl_.eval();
    if (rtl_.tracing()) rtl_.dump(cycle_, time);
  }

  [[gnu::always_inline]] void main_edge() {
    main_edge_ += period_;
    const bool driven = self().prepare();
    const bool registered = Testbench::may_tick && tick_ != nullptr;
    if (registered && !rtl_.tracing()) {
      *tick_ ^= 1;
      rtl_.eval();
    } else {
      const bool was_high = clock_ != 0;
      const bool joined = self().side_edge_joins_main();
      if (was_high || joined) return_clocks();
      if (was_high || driven) evaluate(now_ - period_ / 4);
      if (!registered) self().sample();
      if (!rtl_.tracing()) return_clocks();
      if (joined) start_side_pulse();
      clock_ = 1;
      rtl_.eval();
      if (rtl_.tracing()) rtl_.dump(cycle_ + 1, now_);
    }
    if (registered) self().sample();
    ++cycle_;
    self().react();
  }

  void side_edge() {
    if (side_returns_ != never) {
      return_clocks();
      rtl_.eval();
    }
    if (!rtl_.tracing()) clock_ = 0;
    const bool return_is_an_event = start_side_pulse();
    evaluate(now_);
    self().sample_side();
    if (!return_is_an_event) return;
    return_clocks();
    evaluate(now_ + 1);
  }

  [[gnu::always_inline]] bool start_side_pulse() {
    const SidePulse pulse = self().prepare_side();
    move_side(pulse.level);
    side_returns_ = now_ + pulse.length;
    return pulse.return_is_an_event;
  }

  void move_side(bool level) {
    if (std::exchange(side_.as<std::uint8_t>(), level) != level) self().side_moved(level);
  }

  void return_side() {
    side_returns_ = never;
    move_side(side_.as<std::uint8_t>() == 0);
  }

  void return_clocks() {
    clock_ = 0;
    if (side_returns_ != never) return_side();
  }

  [[gnu::noinline]] void return_clocks_in_time(Picoseconds before) {
    while (true) {
      const Picoseconds main = clock_ != 0 ? main_edge_ - period_ / 2 : never;
      const Picoseconds next = std::min(main, side_returns_);
      if (next > before) return;
      if (next == main) {
        clock_ = 0;
      } else {
        return_side();
      }
      evaluate(next);
    }
  }

  std::uint8_t& clock_;
  std::uint8_t* tick_ = nullptr;
  Port side_;
  Picoseconds period_;
  Picoseconds now_ = 0;
  Picoseconds main_edge_ = period_;
  Picoseconds side_returns_ = never;
  check::Cycle cycle_ = 0;
};

}  // namespace pixlock::sim
