// Internal: how the samples of a headerless Bayer raw are stored, and how to tell.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "harness/media/byte_source.hpp"
#include "harness/media/fit.hpp"

namespace pixlock {

struct Packing {
  std::string_view option;  // for --packing
  const char* description;
  int stored_bits;  // of each sample

  // Zero if a row would not fill whole bytes.
  std::uint64_t frame_bytes(Size size) const;
  // Returns the bitwise OR of the samples.
  unsigned read_row(ByteSource& source, std::span<std::uint16_t> row) const;
};

struct SampleFormat {
  Packing packing;
  int bits;
};

// Guesses what `option` and `bits` leave open, and adds that to `remarks`. Refuses a file whose
// length or first samples contradict them.
SampleFormat choose_format(ByteSource& source, Size size, std::string_view option,
                           std::optional<int> bits, std::vector<std::string>& remarks);

}  // namespace pixlock
