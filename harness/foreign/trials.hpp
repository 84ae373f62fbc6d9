// Short runs of somebody's RTL with other options, to learn which conventions it has.
#pragma once

#include "harness/foreign/bench_design.hpp"

namespace pixlock {

// Whether a BT.656 decoder has in_valid_i only in name, and the user has not asked for gaps.
bool ignores_valid(const BenchDesign& design);

// "The first 12 frames pass with --order rows: ...", if they do. It is never a guess.
std::string find_passing_options(const BenchDesign& design, const StreamScenario& scenario,
                                 const check::Mismatch& mismatch);

}  // namespace pixlock
