// Internal: how well the blocks of a file agree with what the model makes of the source.
#pragma once

#include <bit>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "harness/compare/conversion.hpp"

namespace pixlock::compare {

// forward_dct's result, in zigzag order and with room for faults.
using Spectrum = std::array<int, 64>;
using Values = std::array<int, 64>;  // quantized, in zigzag order
using Blocks = std::vector<const Block*>;

Spectrum spectrum_of(const model::SampleBlock& samples);
Values quantized(const Spectrum& spectrum, const FileHeader::Steps& steps);

// One frame's source and file.
struct Frame {
  Frame(const SourcePicture& source, const Decoded& decoded);

  const FileHeader::Steps& steps(const Block& block) const {
    return file.header.components[block.component].steps;
  }
  model::SampleBlock samples(const Conversion& conversion, const Block& block) const {
    return sampler.samples(conversion, block.component, block.x, block.y);
  }
  Spectrum spectrum(const Conversion& conversion, const Block& block) const {
    return spectrum_of(samples(conversion, block));
  }
  Values expected(const Conversion& conversion, const Block& block) const {
    return quantized(spectrum(conversion, block), steps(block));
  }

  const Decoded& file;
  Sampler sampler;
  Blocks blocks;  // all that show some of the picture
};

// What an encoder should have made of a block. Empty if that cannot be told.
using Predict = std::function<std::optional<Values>(const Conversion&, const Block&)>;
Predict faultless(const Frame& frame);

// Errors are weighed in bits, so that a few large ones do not outweigh all the rest.
inline int error_bits(int error) { return std::bit_width(unsigned(std::abs(error))); }
int error_bits(const Values& expected, const Block& block);
int largest_error(const Values& expected, const Block& block);

struct Fit {
  Conversion conversion;
  std::int64_t bits = 0;
  int first_wrong = INT_MAX;  // the first block with an error beyond the limit

  bool holds() const { return first_wrong == INT_MAX; }
};

// One for each conversion, but for a last one that clips and is not exact. With `give_up`, the bits
// of one that does not hold are incomplete.
std::vector<Fit> fit_each(const Frame& frame, const Blocks& blocks, const Predict& predict,
                          std::span<const Conversion> conversions, int limit, bool give_up);
// The first, unless a later one is clearly better.
Fit likeliest(std::span<const Fit> fits);

// About `count` of them, from all over the picture.
Blocks some_of(const Blocks& blocks, std::size_t count);

}  // namespace pixlock::compare
