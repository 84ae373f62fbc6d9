// Any Verilated module, with no trace of Verilator or of the module's own types. The build gives
// each module one function of type Model. It needs nothing else of pixlock, so it can be loaded.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace pixlock::sim {

struct PowerUp {
  int seed = 1;                    // of the registers and memories; above 0
  const char* waveform = nullptr;  // an FST file
  const char* plusarg = "";
  bool zeroed = false;  // they start at zero instead, as in an FPGA
};

struct PortEntry {
  std::string_view name;
  void* data;
  int bits;
};

class Instance {
 public:
  virtual ~Instance() = default;
  virtual void dump(std::uint64_t picoseconds) = 0;
  // Both do nothing unless `covers`.
  virtual void forget_coverage() = 0;
  virtual void write_coverage(const char* file) = 0;

  void (*eval)(void* module) = nullptr;
  void* module = nullptr;
  std::vector<PortEntry> ports;
  std::string_view state;  // every register and memory
  bool covers = false;
};

// The caller owns the result.
using Model = Instance* (*)(const PowerUp&);

}  // namespace pixlock::sim

// Declares the Model of pixlock_verilate(... NAME name), for a program that links it.
#define PIXLOCK_MODEL(name)                         \
  extern "C" __attribute__((visibility("default"))) \
  pixlock::sim::Instance* pixlock_model_##name(const pixlock::sim::PowerUp& power_up)
