#include "harness/compare/fitting.hpp"

#include <algorithm>

#include "harness/base/random.hpp"

namespace pixlock::compare {

Spectrum spectrum_of(const model::SampleBlock& samples) {
  const model::CoefficientBlock coefficients = model::forward_dct(samples);
  Spectrum spectrum;
  for (int k = 0; k < 64; ++k) spectrum[k] = coefficients[model::zigzag[k]];
  return spectrum;
}

Values quantized(const Spectrum& spectrum, const FileHeader::Steps& steps) {
  Values values;
  for (int k = 0; k < 64; ++k) values[k] = model::quantize(spectrum[k], steps[k]);
  return values;
}

Frame::Frame(const SourcePicture& source, const Decoded& decoded)
    : file(decoded), sampler{source, decoded.header} {
  for (const Block& block : decoded.blocks) {
    if (!block.outside) blocks.push_back(&block);
  }
}

Predict faultless(const Frame& frame) {
  return [&frame](const Conversion& conversion, const Block& block) {
    return frame.expected(conversion, block);
  };
}

int error_bits(const Values& expected, const Block& block) {
  int bits = 0;
  for (int k = 0; k < 64; ++k) bits += error_bits(block.values[k] - expected[k]);
  return bits;
}

int largest_error(const Values& expected, const Block& block) {
  int largest = 0;
  for (int k = 0; k < 64; ++k) largest = std::max(largest, std::abs(block.values[k] - expected[k]));
  return largest;
}

// Most conversions agree on luma, or on blocks inside the picture, so each kind of block is fitted
// once for each conversion that is really another one there.
std::vector<Fit> fit_each(const Frame& frame, const Blocks& blocks, const Predict& predict,
                          std::span<const Conversion> conversions, int limit, bool give_up) {
  std::vector<Fit> fits;
  for (const Conversion& conversion : conversions) fits.push_back({conversion});
  for (int kind = 0; kind < 4; ++kind) {
    const bool chroma = kind % 2 == 1;
    const bool on_edge = kind >= 2;
    Blocks alike = blocks;
    std::erase_if(alike, [&](const Block* block) {
      return (block->component != 0) != chroma || block->on_edge != on_edge;
    });
    std::vector<Fit> known;
    for (Fit& fit : fits) {
      if (alike.empty() || (give_up && !fit.holds())) continue;
      const Conversion essence = frame.sampler.essence(fit.conversion, chroma, on_edge);
      auto part = std::ranges::find(known, essence, &Fit::conversion);
      if (part == known.end()) {
        part = known.insert(part, {essence});
        for (const Block* block : alike) {
          const std::optional<Values> expected = predict(essence, *block);
          const int bits = expected ? error_bits(*expected, *block) : 0;
          part->bits += bits;
          if (!expected || bits == 0 || !part->holds()) continue;
          if (largest_error(*expected, *block) > limit) part->first_wrong = block->index;
          if (give_up && !part->holds()) break;
        }
      }
      fit.bits += part->bits;
      fit.first_wrong = std::min(fit.first_wrong, part->first_wrong);
    }
  }
  // A DCT that is a little off in black and white areas would pass for clipping.
  if (fits.size() > 1 && fits.back().conversion.clipped && fits.back().bits != 0) fits.pop_back();
  return fits;
}

Fit likeliest(std::span<const Fit> fits) {
  // Damage spoils all that follows it, so a longer good start makes up for some more errors.
  constexpr int clear_lead = 16;
  Fit best = fits[0];
  for (const Fit& fit : fits) {
    const std::int64_t lead = std::int64_t(fit.first_wrong) - best.first_wrong;
    const int tenths = lead > clear_lead ? 12 : lead >= -clear_lead ? 9 : 5;
    if (10 * fit.bits < tenths * best.bits) best = fit;
  }
  return best;
}

Blocks some_of(const Blocks& blocks, std::size_t count) {
  Random random(1);  // a fixed stride could fall on one component
  Blocks some = blocks;
  std::erase_if(some, [&](const Block*) { return random.next() % blocks.size() >= count; });
  return some;
}

}  // namespace pixlock::compare
