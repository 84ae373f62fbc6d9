// What the camera and the hints know of the chip: this clock's taps, and what was written to it.
// No expected value of a scoreboard comes from here.
#pragma once

#include <array>
#include <cstdint>

#include "cmodel/registers.hpp"
#include "cmodel/sensor/settings.hpp"
#include "harness/capi/pixlock/registers.h"
#include "ports/chip.hpp"

namespace pixlock {

class ChipView {
 public:
  // Returns false if none of the events below can have happened.
  bool clock(const check::ChipTaps& taps);

  // The events of this clock.
  check::BusTap bus() const { return bus_; }
  bool writes(std::uint8_t address) const { return bus_.write() && bus_.address() == address; }
  // A frame begins while capture is enabled, whether or not the chip then takes it.
  bool frame_offered() const { return frame_offered_; }
  bool frame_cut() const { return (sensor_.control() & check::SensorTap::cut) != 0; }
  bool buffer_fills() const { return (ram_.outcome() & check::RamTap::full) != 0; }
  bool buffer_empties() const { return (control_.orders() & check::ControlTap::empty) != 0; }
  bool block_starts() const { return (control_.orders() & check::ControlTap::start) != 0; }
  bool block_dropped() const { return (control_.orders() & check::ControlTap::back_reset) != 0; }
  bool transaction_starts() const { return transaction_starts_; }  // on a control bus
  bool transaction_ends() const { return peripherals_.done(); }

  // Its state.
  bool asleep() const { return bus_.reset(); }
  bool settled() const { return host_.settled(); }
  model::Port port() const { return host_.port(); }
  bool capturing() const { return control_.capturing(); }
  // The chip has begun to take a frame, and waits for more of it.
  bool frame_open() const { return frame_open_; }
  model::Kind block_kind() const { return control_.kind(); }
  const model::SensorSettings& settings() const { return settings_; }
  // The last value written, or 0.
  std::uint8_t written(std::uint8_t address) const { return written_[address]; }
  bool has(std::uint8_t address, std::uint8_t bits) const { return (written(address) & bits) != 0; }

 private:
  check::BusTap bus_;
  check::ControlTap control_;
  check::RamTap ram_;
  check::SensorTap sensor_;
  check::HostTap host_;
  check::PeripheralTap peripherals_;

  bool frame_offered_ = false;
  bool frame_open_ = false;
  bool transaction_starts_ = false;
  model::SensorSettings settings_;
  std::array<std::uint8_t, 256> written_{};
};

}  // namespace pixlock
