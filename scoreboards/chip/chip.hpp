// Every scoreboard of the chip, in the order of the data path, so that of two stages that go wrong
// on one clock the earlier is named. A new part joins here and nowhere else.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scoreboards/audio/audio_checks.hpp"
#include "scoreboards/chip/data_path.hpp"
#include "scoreboards/host/host_checks.hpp"
#include "scoreboards/peripherals/peripheral_checks.hpp"
#include "scoreboards/sensor/sensor_checks.hpp"

namespace pixlock::check {

class ChipChecks {
 public:
  ChipChecks(const ChipOptions& options, StoredFrameListener on_stored);

  // Call before each rising edge of the core clock.
  void clock(Cycle cycle, const ChipTaps& taps);
  void finish(Cycle cycle);
  std::vector<StageCount> counts() const;

  // For what the pins tell them.
  SensorChecks& sensor() { return sensor_; }
  AudioChecks& audio() { return audio_; }
  HostChecks& host() { return host_; }
  DataPathChecks& data_path() { return data_path_; }

 private:
  struct Fetch {
    std::uint8_t address = 0;
    RegisterValue value;
    const char* stage = "host";
  };

  std::array<RegisterBlock*, 4> register_blocks() {
    return {&sensor_, &audio_, &peripherals_, &host_};
  }
  bool was_in_use(const std::string& stage) const;
  void reset();
  void clock_parts(Cycle cycle, const ChipTaps& taps);
  void clock_with_bus(Cycle cycle, const ChipTaps& taps);
  Fetch predict(Cycle cycle, BusTap bus);
  void check_fetched(Cycle cycle, BusTap bus);

  SensorChecks sensor_;
  DataPathChecks data_path_;
  AudioChecks audio_;
  PeripheralChecks peripherals_;
  HostChecks host_;
  std::optional<Fetch> fetch_;  // of the clock before
  bool in_reset_ = false;
  bool bus_written_ = false;
  bool peripherals_written_ = false;
};

}  // namespace pixlock::check
