// add_table_theories(), of theories.hpp: the encoder quantized with other steps than it declared.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/compare/theories.hpp"

namespace pixlock::compare {
namespace {

using Steps = FileHeader::Steps;
using Tables = std::array<Steps, 2>;  // for luma and for chroma

struct Sample {
  const Block* block;
  Spectrum spectrum;
};
using Samples = std::array<std::vector<Sample>, 2>;

Theory table_theory(const Frame& frame, const Tables& used, std::string detail, int freedom) {
  return {{"wrong_quantization_table",
           "The quantization tables in the header differ from those that the encoder used.",
           std::move(detail)},
          [&frame, used](const Conversion& conversion, const Block& block) {
            return quantized(frame.spectrum(conversion, block), used[block.component != 0]);
          },
          freedom};
}

Tables tables_at(int quality) {
  Tables tables;
  std::ranges::copy(model::luma_table(quality), tables[0].begin());
  std::ranges::copy(model::chroma_table(quality), tables[1].begin());
  return tables;
}

// The number from 1 to `last` for which `bits(number, limit)` is least, and whether it is alone in
// that. `bits` may stop counting beyond the limit.
template <class Bits>
std::pair<int, bool> least(int last, int usual, Bits bits) {
  std::pair best{usual, true};
  int fewest = bits(usual, INT_MAX);
  for (int number = 1; number <= last; ++number) {
    const int count = number == usual ? INT_MAX : bits(number, fewest);
    if (count == fewest) best.second = false;
    if (count < fewest) best = {number, true};
    fewest = std::min(fewest, count);
  }
  return best;
}

void add_found_quality(std::vector<Theory>& theories, const Frame& frame, const Samples& samples,
                       const Tables& declared) {
  const auto [quality, certain] = least(100, 50, [&](int number, int limit) {
    const Tables tables = tables_at(number);
    int bits = 0;
    for (int table = 0; table < 2; ++table) {
      for (const Sample& sample : samples[table]) {
        if (bits > limit) break;
        bits += error_bits(quantized(sample.spectrum, tables[table]), *sample.block);
      }
    }
    return bits;
  });
  std::string detail =
      fmt::format("It used those of libjpeg's quality {}{}", quality, certain ? "" : " or so");
  for (int stated = 1; stated <= 100; ++stated) {
    if (tables_at(stated)[0] != declared[0] || stated == quality) continue;
    detail += fmt::format(", and the header has those of {}", stated);
    break;
  }
  theories.push_back(table_theory(frame, tables_at(quality), detail + ".", 7));
}

void add_found_steps(std::vector<Theory>& theories, const Frame& frame, const Samples& samples,
                     const Tables& declared) {
  constexpr int step_bits = 8;
  Tables used = declared;
  int changed = 0;
  std::vector<std::string> examples;
  for (int i = 0; i < 128; ++i) {
    const int table = i / 64;
    const int k = i % 64;
    const auto bits = [&](int step, int limit) {
      int sum = 0;
      for (const Sample& sample : samples[table]) {
        sum += error_bits(sample.block->values[k] - model::quantize(sample.spectrum[k], step));
        if (sum > limit) break;
      }
      return sum;
    };
    const int stated = declared[table][k];
    const auto [step, certain] = least(255, stated, bits);
    if (2 * bits(step, INT_MAX) >= bits(stated, INT_MAX)) continue;
    used[table][k] = step;
    // Any large step explains a coefficient that is always zero, and so does a lost one.
    if (std::ranges::all_of(samples[table], [k](auto& one) { return one.block->values[k] == 0; }))
      continue;
    ++changed;
    if (!certain || examples.size() == 4) continue;
    examples.push_back(fmt::format("{} for {} at {} {}", step, stated,
                                   table == 0 ? "luma" : "chroma", frequencies(k)));
  }
  if (examples.empty()) return;
  theories.push_back(table_theory(frame, used,
                                  fmt::format("It used the step {}{}.", fmt::join(examples, ", "),
                                              changed > std::ssize(examples) ? ", and more" : ""),
                                  step_bits * (changed + 1)));
}

}  // namespace

void add_table_theories(std::vector<Theory>& theories, const Frame& frame,
                        const Conversion& guess) {
  const Steps& luma = frame.file.header.components.front().steps;
  const Steps& chroma = frame.file.header.components.back().steps;
  if (luma[0] == 0 || chroma[0] == 0) return;  // the file broke before that scan
  const auto add = [&](const Tables& used, const char* detail) {
    theories.push_back(table_theory(frame, used, detail, 0));
  };
  const auto add_reordered = [&](const auto& order, const char* detail) {
    add({reordered(luma, order), reordered(chroma, order)}, detail);
  };
  add_reordered(model::zigzag, "The header has them in natural order, where zigzag order is due.");
  add_reordered(zigzag_place, "The header has them put through the zigzag once too often.");
  add_reordered(transposed_place, "It used them transposed.");
  add({chroma, luma}, "The luma and chroma tables are exchanged.");
  add({luma, luma}, "It used the luma table for chroma too.");
  add({chroma, chroma}, "It used the chroma table for luma too.");

  Samples samples;
  for (const Block* block : some_of(frame.blocks, 3000))
    samples[block->component != 0].push_back({block, frame.spectrum(guess, *block)});
  add_found_quality(theories, frame, samples, {luma, chroma});
  add_found_steps(theories, frame, samples, {luma, chroma});
}

}  // namespace pixlock::compare
