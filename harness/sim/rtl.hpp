// A running Verilated module, whose ports are found by name.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "harness/base/time.hpp"
#include "harness/diagnosis/trace_window.hpp"
#include "harness/sim/model.hpp"

namespace pixlock::sim {

// Up to 64 bits of a port. One that the module lacks reads 0, and ignores writes.
class Port {
 public:
  Port() = default;
  Port(void* data, int bits)
      : data_(data), bits_(bits), mask_(~0ULL >> (bits < 64 ? 64 - bits : 0)) {}

  bool exists() const { return bits_ != 0; }
  int bits() const { return bits_; }
  std::uint64_t get() const {
    if (bits_ <= 8) return as<std::uint8_t>();
    if (bits_ <= 16) return as<std::uint16_t>();
    return bits_ <= 32 ? as<std::uint32_t>() : as<std::uint64_t>();
  }
  void set(std::uint64_t value) const {
    if (bits_ <= 8) {
      as<std::uint8_t>() = value & mask_;
    } else if (bits_ <= 16) {
      as<std::uint16_t>() = value & mask_;
    } else if (bits_ <= 32) {
      as<std::uint32_t>() = value & mask_;
    } else {
      as<std::uint64_t>() = value & mask_;
    }
  }
  // As Verilator stores it, for code that runs on every clock and knows the width.
  template <class Storage>
  Storage& as() const {
    return *static_cast<Storage*>(data_);
  }

 private:
  static inline thread_local std::uint8_t absent = 0;

  void* data_ = &absent;
  int bits_ = 0;
  std::uint64_t mask_ = 0;
};

struct RtlSettings {
  Model model = nullptr;
  std::uint64_t seed = 1;            // decides how registers and memories start
  std::optional<TraceWindow> trace;  // the file is complete once the Rtl is destroyed
  const char* plusarg = "";
  bool zeroed = false;
};

class Rtl {
 public:
  explicit Rtl(const RtlSettings& settings);

  Port find(std::string_view name) const;
  // The same, but throws InputError if the module lacks it.
  Port operator[](std::string_view name) const;
  // A port that is used on every clock, set to 0.
  template <class Storage = std::uint8_t>
  Storage& pin(std::string_view name) const {
    return (*this)[name].template as<Storage>() = 0;
  }
  // taps_o, as the struct that ports/ describes.
  template <class Taps>
  const Taps& taps() const {
    return (*this)["taps_o"].as<Taps>();
  }

  void eval() { eval_(module_); }
  bool tracing() const { return tracing_; }
  // Adds the present values to the waveform, if `cycle` is in its window.
  void dump(check::Cycle cycle, Picoseconds time);

  std::string_view state() const { return instance_->state; }
  void forget_code_coverage() { instance_->forget_coverage(); }
  // The text of Verilator's coverage.dat so far. Empty unless built with --coverage.
  std::string code_coverage() const;

 private:
  std::unique_ptr<Instance> instance_;
  void (*eval_)(void*);
  void* module_;
  bool tracing_;
  TraceWindow window_;
  Picoseconds next_dump_ = 0;
};

// From a shared library, which stays loaded, and serves those that follow. Throws InputError.
void* load_symbol(const std::filesystem::path& file, const std::string& name);

}  // namespace pixlock::sim
