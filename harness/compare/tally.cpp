#include "harness/compare/tally.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/compare/theories.hpp"
#include "harness/report/page.hpp"

namespace pixlock::compare {

Tally::Tally(const Frame& frame, const Conversion& conversion, int largest_allowed)
    : limit(largest_allowed) {
  const FileHeader& header = frame.file.header;
  for (const FileHeader::Component& component : header.components) {
    map.emplace_back(component_names[map.size()], header.size,
                     Size{8 * component.step.width, 8 * component.step.height});
  }
  std::uint64_t exact = 0;
  for (const Block* block : frame.blocks) {
    const Spectrum spectrum = frame.spectrum(conversion, *block);
    const FileHeader::Steps& steps = frame.steps(*block);
    const Values expected = quantized(spectrum, steps);
    double excess = 0;
    const int largest = largest_error(expected, *block);
    map[block->component].at(block->x, block->y) = largest;
    ++blocks[block->component];
    dc_errors[block->component].insert(block->values[0] - expected[0]);
    for (int k = 0; k < 64; ++k) {
      const int error = block->values[k] - expected[k];
      ++(error == 0 ? exact : errors[error]);
      if (error == 0) continue;
      const double beyond_half =
          std::abs(1.0 * block->values[k] * steps[k] - spectrum[k] / 8.0) - steps[k] / 2.0;
      if (std::abs(error) == 1 && beyond_half > std::max(one_level, steps[k] / 4.0) &&
          far_off++ == 0)
        first_far_off = block;
      if (std::abs(error) <= limit) continue;
      wrong_places.insert(k);
      excess += beyond_half * beyond_half;
    }
    within_a_level &= excess <= one_level * one_level;
    if (largest <= limit) continue;
    ++wrong[block->component];
    wrong_inside |= !block->on_edge;
    if (first_wrong == nullptr) first_wrong = block;
  }
  if (exact != 0) errors[0] = exact;
}

std::vector<std::string> Tally::facts() const {
  const int all = blocks[0] + blocks[1] + blocks[2];
  const std::string steps = fmt::format("{} step{}", limit, limit == 1 ? "" : "s");
  if (all == 0) return {};
  if (first_wrong == nullptr) {
    return {fmt::format("All the blocks that could be read, {} of them, are {}.", with_commas(all),
                        errors.size() == 1 && errors.contains(0) ? "exact" : "within " + steps)};
  }
  std::vector<std::string> counts;
  std::vector<std::string> offsets;
  bool constant = wrong_places == std::set{0} && all > 6;
  for (int i = 0; i < 3 && blocks[i] != 0; ++i) {
    counts.push_back(fmt::format("{} of {} in {}", with_commas(wrong[i]), with_commas(blocks[i]),
                                 component_names[i]));
    offsets.push_back(fmt::format("{:+} in {}", *dc_errors[i].begin(), component_names[i]));
    constant &= dc_errors[i].size() == 1;
  }
  std::vector<std::string> lines{
      fmt::format("Blocks that differ{}: {}.", limit == 0 ? "" : " by more than " + steps,
                  fmt::join(counts, ", ")),
      fmt::format("The largest error is {}.",
                  std::max(-errors.begin()->first, errors.rbegin()->first))};
  if (constant) {
    lines.push_back(fmt::format("Every DC is off by the same: {}.", fmt::join(offsets, ", ")));
  } else if (wrong_places.size() == 1 && wrong[0] + wrong[1] + wrong[2] > 1) {
    lines.push_back(
        fmt::format("Only coefficient {} is wrong.", frequencies(*wrong_places.begin())));
  }
  return lines;
}

}  // namespace pixlock::compare
