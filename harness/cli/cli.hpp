#pragma once

#include "harness/sim/model.hpp"

namespace pixlock {

// `pixlock` or one of its variants. The RTL of each design is a file that it loads, so that an edit
// rebuilds only the design in hand. In a build folder, one that is missing is built first.
struct Program {
  const char* name;
  const char* cmake;
  sim::Model chip;  // if that is linked in
};

// Returns 0 if all matched, 1 for a mismatch, 2 for bad usage or input.
int run_cli(const Program& program, int argc, char** argv);

}  // namespace pixlock
