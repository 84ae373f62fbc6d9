// add_order_theories(), of theories.hpp: the right coefficients in the wrong places.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "harness/compare/theories.hpp"

namespace pixlock::compare {
namespace {

using Order = std::array<std::uint8_t, 64>;  // which coefficient each place of the file holds

// The quantizer comes before the mistake or after it.
Theory order_theory(const Frame& frame, Cause cause, const Order& order, bool quantized_first,
                    int freedom) {
  return {std::move(cause),
          [&frame, order, quantized_first](const Conversion& conversion, const Block& block) {
            const FileHeader::Steps& steps = frame.steps(block);
            return quantized(reordered(frame.spectrum(conversion, block), order),
                             quantized_first ? reordered(steps, order) : steps);
          },
          freedom};
}

Cause wrong_zigzag(std::string detail) {
  return {"wrong_zigzag", "The zigzag order is wrong.", std::move(detail)};
}

// Each place takes the coefficient that suits it best, and the busiest places choose first.
void add_found_order(std::vector<Theory>& theories, const Frame& frame, const Conversion& guess,
                     bool quantized_first) {
  std::vector<std::array<int, 64>> bits(64);  // by place, then by coefficient
  std::array<int, 64> activity{};
  for (const Block* block : some_of(frame.blocks, 1500)) {
    const Spectrum spectrum = frame.spectrum(guess, *block);
    const FileHeader::Steps& steps = frame.steps(*block);
    const Values values = quantized(spectrum, steps);
    for (int k = 0; k < 64; ++k) {
      activity[k] += error_bits(block->values[k]);
      for (int j = 0; j < 64; ++j) {
        const int value = quantized_first ? values[j] : model::quantize(spectrum[j], steps[k]);
        bits[k][j] += error_bits(block->values[k] - value);
      }
    }
  }
  Order places;
  std::iota(places.begin(), places.end(), 0);
  std::vector<int> unused(places.begin(), places.end());
  std::ranges::stable_sort(places, std::greater(), [&](int k) { return activity[k]; });
  Order order;
  int moved = 0;
  std::string examples;
  for (const int k : places) {
    const auto best =
        std::ranges::min_element(unused, {}, [&](int j) { return 2 * bits[k][j] + (j != k); });
    order[k] = *best;
    unused.erase(best);
    if (order[k] == k || 2 * bits[k][order[k]] >= activity[k] || ++moved > 2) continue;
    examples += fmt::format("{} {} holds {} in place of {}", moved == 1 ? "Position" : ", and", k,
                            frequencies(order[k]), frequencies(k));
  }
  if (moved == 0) return;
  theories.push_back(
      order_theory(frame, wrong_zigzag(examples + "."), order, quantized_first, 6 * moved + 6));
}

}  // namespace

void add_order_theories(std::vector<Theory>& theories, const Frame& frame,
                        const Conversion& guess) {
  for (const bool quantized_first : {false, true}) {
    const auto add = [&](Cause cause, const Order& order) {
      theories.push_back(order_theory(frame, std::move(cause), order, quantized_first, 0));
    };
    add({"transposed_block", "Blocks are transposed: their rows and columns have changed places.",
         quantized_first ? "That happens after the quantizer, as when the zigzag starts downward."
                         : "That happens before the quantizer."},
        transposed_place);
    add(wrong_zigzag("The coefficients come row by row."), zigzag_place);
    add(wrong_zigzag("The coefficients come column by column."),
        reordered(transposed_place, zigzag_place));
    add(wrong_zigzag("Its table is used backwards, as the inverse permutation."),
        reordered(zigzag_place, zigzag_place));
    add_found_order(theories, frame, guess, quantized_first);
  }
}

}  // namespace pixlock::compare
