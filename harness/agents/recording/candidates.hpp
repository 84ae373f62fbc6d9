// The wires of a trace that could be each pin, the likeliest first. Internal.
#pragma once

#include <optional>
#include <vector>

#include "harness/agents/recording/trace.hpp"

namespace pixlock {

// `merit` is what the name says: about 1 for a pin's usual name, and 0 for one that says nothing.

struct DataCandidate {
  std::vector<Tap> wires;  // eight or more, from the least significant
  bool bus = false;        // one probe, and not several that are numbered alike
  double merit = 0;
};

struct PinCandidate {
  std::optional<Tap> tap;
  double merit = 0;
};

std::vector<DataCandidate> data_candidates(const Trace& trace);

// These choose among single wires, narrow buses, and what `data` has beyond eight. Each list ends
// with the choice of no wire.
std::vector<PinCandidate> clock_candidates(const Trace& trace, const DataCandidate& data);
std::vector<PinCandidate> href_candidates(const Trace& trace, const DataCandidate& data);
std::vector<PinCandidate> vref_candidates(const Trace& trace, const DataCandidate& data,
                                          std::optional<Tap> href);

}  // namespace pixlock
