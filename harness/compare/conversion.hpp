// Internal: the usual ways from a source's pixels to a block's samples. JPEG leaves them all free.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cmodel/jpeg/blocks.hpp"
#include "harness/compare/scan_reader.hpp"
#include "harness/media/source_picture.hpp"

namespace pixlock::compare {

struct Conversion {
  enum class Matrix : std::uint8_t {
    libjpeg,
    pixlock,
    coarse,
    coarse_cut,
    limited,
    limited_coarse
  };
  enum class Chroma : std::uint8_t { libjpeg, rounded, in_turn, cut, dropped };
  enum class Padding : std::uint8_t { libjpeg, samples, pixels, black, grey, zeros, mirrored };

  Matrix matrix{};
  Chroma chroma{};
  bool clipped = false;  // to 1..254, as on a BT.656 bus
  Padding padding{};

  bool limited() const { return matrix >= Matrix::limited; }
  bool operator==(const Conversion&) const = default;
};

// The likeliest first.
std::vector<Conversion> usual_conversions(bool with_clipping);

// A source, and the header that says how a file samples it.
struct Sampler {
  const SourcePicture& source;
  const FileHeader& header;

  // With each choice that makes no difference to such a block set to the first.
  Conversion essence(Conversion conversion, bool chroma, bool on_edge) const;
  // Of the block whose top left pixel is at x and y, which may be anywhere.
  model::SampleBlock samples(const Conversion& conversion, int component, int x, int y) const;
  // A phrase for each choice that there was to make.
  std::vector<std::string> describe(const Conversion& conversion) const;
};

}  // namespace pixlock::compare
