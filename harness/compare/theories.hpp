// Internal: the classic faults that change coefficients, each as an encoder that has it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "harness/compare/fitting.hpp"
#include "scoreboards/core/place.hpp"
#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock::compare {

struct Cause {
  std::string key;     // public, in result.json
  std::string words;   // a sentence
  std::string detail;  // another, which is dropped if a rival with the same key fits as well
};

struct Theory {
  Cause cause;  // one with no key is never named, and only keeps others from being guessed
  Predict predict;
  int freedom = 0;  // the bits of evidence that went into choosing its numbers
};

using LastDcs = std::array<int, 3>;

// Those that need no search. `earlier` is how the frame before ended.
std::vector<Theory> fixed_theories(const Frame& frame, const LastDcs& earlier);

// These search for the order, the steps or the shift that would fit best.
void add_order_theories(std::vector<Theory>& theories, const Frame& frame, const Conversion& guess);
void add_table_theories(std::vector<Theory>& theories, const Frame& frame, const Conversion& guess);
void add_shift_theory(std::vector<Theory>& theories, const Frame& frame, const Conversion& guess);

struct Verdict {
  Cause cause;
  Conversion conversion;  // that fits an encoder with this fault
};

// The fault whose undoing explains the errors, if there is one and the picture tells it from all
// others. `plain` is the best that can be done without a fault, and `slack` passes for rounding.
std::optional<Verdict> find_cause(const Frame& frame, const Fit& plain,
                                  std::span<const Conversion> conversions, int slack,
                                  const LastDcs& earlier);

using check::component_names;
using check::zigzag_place;

// Each place of the zigzag sequence, with u and v exchanged.
inline constexpr std::array<std::uint8_t, 64> transposed_place = [] {
  std::array<std::uint8_t, 64> places{};
  for (int k = 0; k < 64; ++k)
    places[k] = zigzag_place[model::zigzag[k] % 8 * 8 + model::zigzag[k] / 8];
  return places;
}();

template <class Array>
Array reordered(const Array& from, const std::array<std::uint8_t, 64>& order) {
  Array to;
  for (int k = 0; k < 64; ++k) to[k] = from[order[k]];
  return to;
}

// "u=3 v=1", of a place in the zigzag sequence.
std::string frequencies(int k);

}  // namespace pixlock::compare
