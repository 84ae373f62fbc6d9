// Internal: the errors of one frame, as plain facts.
#pragma once

#include <array>
#include <set>
#include <string>
#include <vector>

#include "harness/compare/fitting.hpp"
#include "harness/report/error_map.hpp"
#include "harness/report/histogram.hpp"

namespace pixlock::compare {

// The length of the change to a block's spectrum when each sample is one level off.
constexpr double one_level = 8;

struct Tally {
  // A block is wrong if it has an error beyond `limit`.
  Tally(const Frame& frame, const Conversion& conversion, int limit);

  // A sentence each.
  std::vector<std::string> facts() const;

  int limit;
  ErrorCounts errors;
  ErrorMap map;
  const Block* first_wrong = nullptr;
  std::array<int, 3> blocks{};  // these three by component
  std::array<int, 3> wrong{};
  std::array<std::set<int>, 3> dc_errors;
  std::set<int> wrong_places;  // in the zigzag sequence
  bool wrong_inside = false;
  // No error beyond the limit is more than samples that are all one level off would give.
  bool within_a_level = true;
  // Errors of one step where the model's value is nowhere near a half step.
  int far_off = 0;
  const Block* first_far_off = nullptr;
};

}  // namespace pixlock::compare
