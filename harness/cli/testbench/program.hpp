// A program that holds one testbench: those of pixlock_add_bench, and pixlock-encoder.
#pragma once

#include <string>
#include <vector>

#include "harness/sim/model.hpp"

namespace pixlock {

class StreamDesign;

// Both return the exit status: 0 all matched, 1 a mismatch, 2 bad usage or input.
int design_main(const StreamDesign& design, sim::Model model, int argc, char** argv);
// For the user's RTL. The command line overrides the `preset` options.
int stage_main(const char* stage, sim::Model model, const std::vector<std::string>& preset,
               int argc, char** argv);

}  // namespace pixlock
