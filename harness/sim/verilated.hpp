// The Instance of a Verilated class. Only the code that RunVerilator.cmake writes needs this.
#pragma once

#include <verilated.h>
#include <verilated_cov.h>
#include <verilated_fst_c.h>

#include <array>
#include <memory>

#include "harness/sim/model.hpp"

namespace pixlock::sim {

class VerilatedBase : public Instance {
 public:
  VerilatedBase(const PowerUp& power_up, bool with_coverage) {
    covers = with_coverage;
    context_.threads(1);  // regression cases fork
    // Leaving a random value would count as a toggle.
    context_.randReset(covers || power_up.zeroed ? 0 : 2);
    context_.randSeed(power_up.seed);
    std::array arguments{"pixlock", power_up.plusarg};
    context_.commandArgs(arguments.size(), arguments.data());
  }

  void forget_coverage() override {
    if (covers) context_.coveragep()->zero();
  }
  void write_coverage(const char* file) override {
    if (covers) context_.coveragep()->write(file);
  }

 protected:
  VerilatedContext context_;
};

template <class Module>
class VerilatedInstance final : public VerilatedBase {
 public:
  VerilatedInstance(const PowerUp& power_up, bool with_coverage)
      : VerilatedBase(power_up, with_coverage), top(&context_) {
    module = &top;
    const auto* all = top.rootp->vlSymsp;  // Verilator keeps a model's state in one object
    state = {reinterpret_cast<const char*>(all), sizeof(*all)};
    if (power_up.waveform == nullptr) return;
    constexpr int all_levels = 99;
    context_.traceEverOn(true);
    fst_ = std::make_unique<VerilatedFstC>();
    top.trace(fst_.get(), all_levels);
    fst_->set_time_resolution("1ps");
    fst_->open(power_up.waveform);
  }

  void dump(std::uint64_t picoseconds) override { fst_->dump(picoseconds); }

  Module top;

 private:
  std::unique_ptr<VerilatedFstC> fst_;  // after `top`, so that the file is closed first
};

}  // namespace pixlock::sim
