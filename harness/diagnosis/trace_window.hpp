// Runs are deterministic, so no waveform is kept until something fails. Then the run is repeated,
// and only the clocks before the mismatch are traced.
#pragma once

#include <algorithm>
#include <filesystem>
#include <utility>

#include "scoreboards/core/mismatch.hpp"

namespace pixlock {

struct TraceWindow {
  std::filesystem::path file;  // FST
  check::Cycle first = 0;
  check::Cycle last = 0;
  std::string stage;  // that failed, if it is known
};

// Enough for a block to cross the whole pipeline, and for a hang to be noticed.
constexpr check::Cycle trace_window_clocks = 2000;

inline TraceWindow window_before(check::Cycle mismatch, std::filesystem::path file) {
  return {std::move(file), mismatch - std::min(mismatch, trace_window_clocks), mismatch};
}

}  // namespace pixlock
