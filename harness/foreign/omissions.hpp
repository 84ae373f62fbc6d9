// What a MATCH does not say of somebody's RTL.
#pragma once

#include "harness/foreign/bench_design.hpp"

namespace pixlock {

// Known before the run, a line each: what is guessed, and the ports that are not checked.
std::vector<std::string> assumptions(const BenchDesign& design);
// "Not exercised: ...", with the option for each. Empty if nothing is left out.
std::string not_exercised(const BenchDesign& design, const StreamScenario& scenario);

}  // namespace pixlock
