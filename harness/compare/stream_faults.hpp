// Internal: the classic faults that lie in a scan's bytes, and leave its coefficients right.
#pragma once

#include <optional>

#include "harness/compare/theories.hpp"

namespace pixlock::compare {

// How many bits a scan or a restart interval lacks, if all is right but for its last few.
std::optional<int> lost_tail_bits(const Frame& frame, const Conversion& conversion, int slack);

struct Misreading {
  Reading reading;
  Cause cause;
};

// Other ways to read a scan, each of which undoes a fault.
std::vector<Misreading> misreadings();

}  // namespace pixlock::compare
