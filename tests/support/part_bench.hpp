// A part of the chip by itself, with its register bus and its scoreboards. Its wrapper has the
// instance names of the chip, so that the same taps serve.
#pragma once

#include <functional>

#include "harness/sim/scheduler.hpp"
#include "ports/chip.hpp"
#include "scoreboards/core/registers.hpp"
#include "tests/support/checking.hpp"

namespace pixlock::test {

// `Bench` has check(taps), which runs on each clock out of reset.
template <class Bench, class Checks>
class PartBench : public sim::Scheduler<Bench> {
 public:
  void set(const char* port, std::uint64_t value) { this->rtl_[port].set(value); }
  // High for one clock.
  void strobe(const char* port) {
    set(port, 1);
    this->run_clocks();
    set(port, 0);
  }

  void reset() {
    strobe("rst_i");
    checks.reset();
  }
  void write(std::uint8_t address, int data) {
    set("reg_addr_i", address);
    set("reg_wdata_i", data);
    strobe("reg_write_i");
    checks.write(address, data);
  }
  // Fails the test if the model reads otherwise.
  int fetch(std::uint8_t address) {
    const int expected = checks.fetch(address).value_or(check::RegisterValue{}).value;
    set("reg_addr_i", address);
    strobe("reg_fetch_i");
    const int value = this->rtl_["reg_rdata_o"].get();
    EXPECT_EQ(value, expected) << "register " << check::hex(address);
    return value;
  }

  bool prepare() { return true; }
  void sample() {
    if (reset_.get() == 0) static_cast<Bench&>(*this).check(taps());
  }
  const check::ChipTaps& taps() {
    seen_ = true_taps;
    if (plant) plant(seen_);
    return seen_;
  }

  Checks checks;
  // Changes the taps before the scoreboards look, as a bug in the RTL would.
  std::function<void(check::ChipTaps&)> plant;
  const check::ChipTaps& true_taps = this->rtl_.template taps<check::ChipTaps>();

 protected:
  PartBench(const sim::RtlSettings& settings, std::initializer_list<const char*> strobes,
            const char* side_clock = "")
      : sim::Scheduler<Bench>(settings, {side_clock}) {
    for (const char* port : strobes) set(port, 0);
  }

 private:
  sim::Port reset_ = this->rtl_["rst_i"];
  check::ChipTaps seen_;
};

// The lowest and the highest bit of each.
inline std::vector<std::uint64_t> end_bits(std::initializer_list<check::Slice> slices) {
  std::vector<std::uint64_t> bits;
  for (const check::Slice slice : slices) {
    bits.push_back(slice.put(1));
    if (slice.bits > 1) bits.push_back(slice.put(1ULL << (slice.bits - 1)));
  }
  return bits;
}

}  // namespace pixlock::test
