// Somebody's RTL as a design, so that it gets the runs, regressions and shrinking that ours gets.
#pragma once

#include "harness/foreign/conventions.hpp"
#include "harness/testbench/stream_design.hpp"

namespace pixlock {

// What the user has said. The scenario is of unfitted_stage(), and keeps what has not been said
// open: no samplings, or `restart_unsaid`.
constexpr int restart_unsaid = -2;

class BenchDesign final : public StreamDesign {
 public:
  // Throws InputError.
  BenchDesign(const StreamScenario& asked, sim::Model its_model, Conventions its_conventions);
  BenchDesign(const BenchDesign&) = delete;
  BenchDesign& operator=(const BenchDesign&) = delete;

  // These vary only what the user has not fixed.
  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override;
  bool supports(const Scenario& scenario) const override;

  bool has(std::string_view port) const { return rtl_.find(port).exists(); }
  // Whether our own module can be told to make restart markers, and whether this one can.
  bool knows_restarts() const;
  bool takes_restarts() const;

  sim::Model model;
  Conventions conventions;
  StreamScenario usual;  // what was asked, with the rest as suits the RTL
  bool guesses_tables = false;

 private:
  void complete_usual();

  sim::Rtl rtl_;
};

}  // namespace pixlock
