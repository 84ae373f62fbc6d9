// Stage `sync`, from the camera's pins on. The clock crossing must pass on every edge once, in
// order and soon, but may shed blanking. What sync makes of an edge is compared on the very next
// clock, and so is its silence.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "cmodel/sensor/sync.hpp"
#include "ports/chip.hpp"
#include "scoreboards/core/scoreboard.hpp"

namespace pixlock::check {

class SyncScoreboard : public Scoreboard {
 public:
  SyncScoreboard() : Scoreboard("sync") {}

  void reset();
  // A register write has changed how sync is found.
  void rewire() { rewired_ = true; }
  void sampled(model::Pins pins) { edges_[sampled_++ % edges_.size()] = pins; }

  // Returns what the stage shows on this clock.
  model::SyncEvent clock(Cycle cycle, SensorTap taps, const model::SensorSettings& settings) {
    const model::SyncEvent shown = next_;
    if (event_of(taps) != pack(shown)) reject_event(cycle, taps);
    next_ = {};
    if (taps.pins_valid()) {
      const model::Pins pins = cross(cycle, {taps.sdata(), taps.shref(), taps.svref()});
      next_ = model_.step(settings, pins);
      if (next_.line_start || next_.frame_end) cover(settings, pins);
    } else if (crossed_ != sampled_ && ++waited_ > longest_wait) {
      fail(Fault::hang, cycle, "the clock crossing", "the pins of an edge", "nothing");
    }
    shed_ <<= 1;
    if (rewired_ || taps.overrun() || taps.clearing()) {
      disturb(cycle, taps);
    } else if (taps.sheds()) {
      shed(cycle, settings);
    }
    return shown;
  }

  // The window is two clocks behind the crossing, so its say on a shed word comes that much later.
  void hear_window(Cycle cycle, bool counts_bytes) const {
    if ((shed_ & 4) != 0 && counts_bytes) reject_shed(cycle, "a byte that the window counts");
  }

 private:
  static constexpr int longest_wait = 8;
  static constexpr std::uint64_t fifo_words = 8;

  using At = SensorTap::At;

  static SensorTap pack(const model::SyncEvent& event) {
    return {At::frame_end.put(event.frame_end) | At::line_end.put(event.line_end) |
            At::frame_start.put(event.frame_start) | At::line_start.put(event.line_start) |
            At::sync_valid.put(event.valid) | At::sync_data.put(event.data)};
  }
  // The data count only with valid.
  static SensorTap event_of(SensorTap taps) {
    return {taps.bits & At::sync.mask() & ~(taps.sync_valid() ? 0 : At::sync_data.mask())};
  }

  model::Pins cross(Cycle cycle, model::Pins actual) {
    model::Pins& expected = edges_[crossed_ % edges_.size()];
    if (crossed_ == sampled_ || actual != expected) excuse_or_reject(cycle, actual, expected);
    cycles_[crossed_++ % cycles_.size()] = cycle;
    waited_ = 0;
    ++compared_;
    return actual;
  }

  void excuse_or_reject(Cycle cycle, model::Pins actual, model::Pins& expected) const;
  void shed(Cycle cycle, const model::SensorSettings& settings);
  [[noreturn]] void reject_shed(Cycle cycle, const std::string& what) const;
  void disturb(Cycle cycle, SensorTap taps);
  void cover(const model::SensorSettings& settings, model::Pins pins) const;
  [[noreturn]] void reject_event(Cycle cycle, SensorTap actual) const;
  void explain(Mismatch& mismatch) const override;

  model::Sync model_;
  model::SyncEvent next_;
  std::array<model::Pins, 64> edges_{};
  std::array<Cycle, 8> cycles_{};
  std::uint64_t sampled_ = 0;
  std::uint64_t crossed_ = 0;
  std::uint64_t first_ = 0;  // edge since the crossing was cleared
  int waited_ = 0;
  unsigned shed_ = 0;  // bit n: a word was shed n clocks ago
  bool rewired_ = false;
  bool recovering_ = false;  // between a restart and the clearing of the crossing
};

}  // namespace pixlock::check
