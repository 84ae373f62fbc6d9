// What is wrong with one file.
#pragma once

#include <cstddef>
#include <span>

#include "harness/compare/theories.hpp"
#include "scoreboards/core/mismatch.hpp"

namespace pixlock {

struct Difference {
  check::Mismatch mismatch;
  std::size_t byte = 0;        // where it shows in the file; its length if it ends too soon
  bool only_rounding = false;  // all that is wrong is coefficients that are one step off
  bool unsupported = false;    // no JPEG, or a progressive one, say: `mismatch.actual` says which
};

namespace compare {

// What the frames before have left behind.
struct Earlier {
  FileHeader header;
  LastDcs dcs{};
  int restarts = 0;
};

struct Case {
  FileBytes file;
  const Frame& frame;
  const Earlier& earlier;
  std::span<const Conversion> conversions;  // that still fit
  int tolerance;
};

// For a frame that does not match. `plain` is the conversion that comes closest. If a fault is
// recognised, `plain` becomes the conversion that fits once the fault is undone.
Difference find_difference(const Case& failed, Fit& plain);

}  // namespace compare
}  // namespace pixlock
