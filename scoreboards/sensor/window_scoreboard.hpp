// Stage `window`: its samples, and on every clock which frames start, end or are cut.
#pragma once

#include <cstdint>

#include "cmodel/sensor/capture.hpp"
#include "cmodel/sensor/window.hpp"
#include "ports/chip.hpp"
#include "scoreboards/sensor/raster_scoreboard.hpp"

namespace pixlock::check {

inline Link window_link(SensorTap tap) {
  return Link::of(tap.window_valid(), true,
                  sample_word(tap.window_data(), 8, 0, tap.window_last()));
}

class WindowScoreboard : public RasterScoreboard {
 public:
  WindowScoreboard() : RasterScoreboard("window") {}

  void reset();
  std::uint8_t read_capture() const { return capture_.read(); }
  void write_capture(std::uint8_t data);
  // After the word that left the crossing two clocks before the last clock().
  bool counts_bytes() const { return window_.counts_bytes(); }

  // `shown` is what sync shows on this clock. Returns whether a frame is admitted.
  bool clock(Cycle cycle, SensorTap taps, const model::SyncEvent& shown,
             const model::SensorSettings& settings, bool scaler_busy) {
    std::uint32_t control = control_;
    const bool starts =
        (shown.line_start || shown.frame_end) && offer(shown, settings, scaler_busy);
    if ((control & SensorTap::capturing) == 0) missed_start_ = false;
    if (starts) control |= SensorTap::start;
    if (taps.control() != control) reject_control(cycle, control, taps.control());
    watch(cycle, window_link(taps));

    // A frame starts a clock before the window looks at its first byte.
    control_ &= levels;
    if (window_.is_open()) step(settings);
    delayed_ = shown;
    if (shown.line_start) answer(starts, taps.admit(), settings);
    return starts && taps.admit();
  }

 private:
  static constexpr std::uint32_t levels = SensorTap::capturing | SensorTap::error;

  void step(const model::SensorSettings& settings) {
    const model::Window::Result result = window_.step(delayed_);
    if (result.has_samples) {
      for (int i = 0; i < 3; ++i) expect(result.samples[i]);
      expect(result.samples[3] | (result.ends_line ? last_flag : 0));
    }
    if (result.cut || result.ends_frame) close(result.cut, settings);
  }

  bool offer(const model::SyncEvent& shown, const model::SensorSettings& settings,
             bool scaler_busy);
  void answer(bool starts, bool admitted, const model::SensorSettings& settings);
  void close(bool cut, const model::SensorSettings& settings);
  void show_capture(std::uint32_t pulses);
  [[noreturn]] void reject_control(Cycle cycle, std::uint32_t expected, std::uint32_t actual) const;
  void explain(Mismatch& mismatch) const override;

  model::Capture capture_;
  model::Window window_;
  model::SensorSettings frame_settings_;
  model::SyncEvent delayed_;
  bool missed_start_ = false;
  std::uint32_t control_ = 0;  // as the next clock must show it, but for start
};

}  // namespace pixlock::check
