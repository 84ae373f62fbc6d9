// What a host may do to a camera in mid-stream, besides losing packets. Each leaves it streaming
// again.
#pragma once

#include "harness/agents/usb/driver.hpp"

namespace pixlock {

// As a scenario names them.
const std::vector<std::string>& mischief_names();

class Mischief {
 public:
  // `press` sets the level of the snapshot button.
  Mischief(CameraDriver& driver, std::function<void(bool)> press, std::uint64_t seed)
      : driver_(driver), press_(std::move(press)), random_(seed, 0x315C) {}

  void make(const std::string& name);
  // Asks for each descriptor with every length, up to beyond its own.
  void ask_every_length();

 private:
  void run_frames(int count);
  void abandon_transfer();
  void start_anew();
  void change_mode();
  void halt_endpoints();
  void break_the_protocol();
  void ask_at_random();

  CameraDriver& driver_;
  std::function<void(bool)> press_;
  Random random_;
};

}  // namespace pixlock
