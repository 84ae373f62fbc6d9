// The scoreboards of pixlock_sensor: stages `sync`, `window` and `scaler`, and their registers.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cmodel/sensor/settings.hpp"
#include "ports/chip.hpp"
#include "scoreboards/core/registers.hpp"
#include "scoreboards/sensor/scaler_scoreboard.hpp"
#include "scoreboards/sensor/sync_scoreboard.hpp"
#include "scoreboards/sensor/window_scoreboard.hpp"

namespace pixlock::check {

class SensorChecks : public RegisterBlock {
 public:
  // Without a part, its register bits read zero.
  explicit SensorChecks(bool with_scaler = true, bool with_extensions = true);

  // The RTL is in reset. Call clock() again from the first edge at which it is not.
  void reset();

  // Call on both edges of SPCLK, with the pins as the RTL has them then. If an edge of the core
  // clock is evaluated together with it, call this first.
  void pixel_edge(bool rising, model::Pins pins) {
    if (rising != settings_.sync.falling_edge) sync_.sampled(pins);
  }

  // Call before each rising edge of the core clock.
  void clock(Cycle cycle, const SensorTaps& all);

  std::optional<RegisterValue> fetch(std::uint8_t address) override;
  void write(std::uint8_t address, std::uint8_t data) override;

  // Fails if a sample is overdue. A run may end in the middle of a frame.
  void finish(Cycle cycle) const;
  std::vector<StageCount> counts() const;

  // The registers as they are now. On the clock of an admitted start_o, they are the frame's.
  const model::SensorSettings& settings() const { return settings_; }

 private:
  [[noreturn]] void reject_settings(Cycle cycle, SizeTap actual) const;

  bool with_scaler_;
  bool with_extensions_;
  model::SensorSettings settings_;
  SizeTap size_;
  SyncScoreboard sync_;
  WindowScoreboard window_;
  ScalerScoreboard scaler_;
};

}  // namespace pixlock::check
