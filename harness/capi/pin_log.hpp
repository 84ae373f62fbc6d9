// The slow pins of the chip as a VCD file, which PulseView and sigrok-cli read.
#pragma once

#include <filesystem>

#include "harness/agents/host/sensor_slave.hpp"
#include "harness/agents/host/wires.hpp"
#include "harness/base/files.hpp"
#include "harness/base/time.hpp"

namespace pixlock {

class PinLog {
 public:
  explicit PinLog(const std::filesystem::path& path);

  void sample(Picoseconds time, HostLevels host, BusLevels control);
  // The file appears only now.
  void close(Picoseconds time);

 private:
  OutputFile file_;
  int last_ = -1;
};

}  // namespace pixlock
