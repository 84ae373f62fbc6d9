// The program that pixlock_add_bench makes for somebody's RTL.
#pragma once

#include <string>
#include <vector>

#include "harness/sim/model.hpp"

namespace pixlock {

// Returns the exit status. The command line overrides the `preset` options.
int stage_main(const char* stage, sim::Model model, const std::vector<std::string>& preset,
               int argc, char** argv);

}  // namespace pixlock
