// add_shift_theory(), of theories.hpp: the file shows the source, but moved.
#include <fmt/format.h>

#include <algorithm>

#include "harness/compare/theories.hpp"

namespace pixlock::compare {
namespace {

constexpr int longest_shift = 16;
constexpr int shift_bits = 10;

struct Shift {
  int dx = 0;  // to the right
  int dy = 0;  // down

  int length() const { return std::abs(dx) + std::abs(dy); }
  std::string text() const { return fmt::format("dx={} dy={}", dx, dy); }
  bool operator==(const Shift&) const = default;
};

Values shifted(const Frame& frame, const Conversion& conversion, Block block, Shift shift) {
  block.x -= shift.dx;
  block.y -= shift.dy;
  return frame.expected(conversion, block);
}

// Nobody knows what came in from beyond the edge.
bool comes_from_inside(const Frame& frame, const Block& block, Shift shift) {
  const Size size = frame.file.header.size;
  const Size step = frame.file.header.components[block.component].step;
  const int x = block.x - shift.dx;
  const int y = block.y - shift.dy;
  return shift == Shift{} || (!block.on_edge && x >= 0 && x + 8 * step.width <= size.width &&
                              y >= 0 && y + 8 * step.height <= size.height);
}

// Empty if the picture repeats itself, so that another shift would do as well.
std::optional<Shift> find_shift(const Frame& frame, const Conversion& guess, bool chroma,
                                Shift usual) {
  std::vector<Shift> shifts;
  for (int dy = -longest_shift; dy <= longest_shift; ++dy) {
    for (int dx = -longest_shift; dx <= longest_shift; ++dx) shifts.push_back({dx, dy});
  }
  std::ranges::stable_sort(shifts, {}, &Shift::length);
  Blocks blocks = frame.blocks;
  std::erase_if(blocks, [&](const Block* block) {
    return (block->component != 0) != chroma ||
           largest_error(frame.expected(guess, *block), *block) == 0;
  });
  if (blocks.empty()) return Shift{};
  blocks = some_of(blocks, 32);

  Shift best = usual;
  int fewest = INT_MAX;
  const auto consider = [&](Shift shift) {
    int bits = 0;
    for (const Block* block : blocks) {
      bits += error_bits(shifted(frame, guess, *block, shift), *block);
      if (bits >= fewest - fewest / 8) return;
    }
    fewest = bits;
    best = shift;
  };
  consider(usual);
  for (const Shift shift : shifts) consider(shift);
  const auto looks_alike = [&](Shift rival) {
    return rival != best && rival.length() <= best.length() &&
           std::ranges::all_of(blocks, [&](const Block* block) {
             return !comes_from_inside(frame, *block, best) ||
                    !comes_from_inside(frame, *block, rival) ||
                    shifted(frame, guess, *block, best) == shifted(frame, guess, *block, rival);
           });
  };
  if (!chroma && std::ranges::any_of(shifts, looks_alike)) return {};
  return best;
}

}  // namespace

void add_shift_theory(std::vector<Theory>& theories, const Frame& frame, const Conversion& guess) {
  const std::optional<Shift> luma = find_shift(frame, guess, false, {});
  if (!luma) return;
  const auto add = [&](Shift chroma, const std::string& what, int freedom) {
    theories.push_back(
        {{"shifted_picture",
          fmt::format("The picture is shifted{}, in pixels to the right and down.", what)},
         [&frame, luma = *luma, chroma](const Conversion& conversion, const Block& block) {
           const Shift shift = block.component == 0 ? luma : chroma;
           return comes_from_inside(frame, block, shift)
                      ? std::optional(shifted(frame, conversion, block, shift))
                      : std::nullopt;
         },
         freedom});
  };
  if (*luma != Shift{}) add(*luma, " by " + luma->text(), shift_bits);
  const Shift chroma = find_shift(frame, guess, true, *luma).value_or(*luma);
  if (chroma == *luma) return;
  add(chroma, fmt::format(": its luma by {} and its chroma by {}", luma->text(), chroma.text()),
      2 * shift_bits);
}

}  // namespace pixlock::compare
