// Stage `line`: how bits look on a full-speed bus (USB 2.0, 7.1.8 to 7.1.13).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cmodel/picture.hpp"

namespace pixlock::model::usb {

// The values are {D+, D-}. An idle bus is J.
enum class Line : std::uint8_t { se0 = 0, k = 1, j = 2, se1 = 3 };

using Bits = std::vector<std::uint8_t>;
// A state for each bit time.
using Signal = std::vector<Line>;

// The low bit of each byte goes first. Bits that make no whole byte are dropped.
Bits bits_of(const Bytes& bytes);
Bytes bytes_of(const Bits& bits);

// SYNC, and the bits with a zero after every six ones, all in NRZI; then EOP, which ends in J.
Signal encode_line(const Bits& bits);

struct LineContent {
  Bits bits;           // up to the error, if there is one
  bool error = false;  // seven ones in a row
};

// Empty if there is no SYNC.
std::optional<LineContent> decode_line(const Signal& signal);

}  // namespace pixlock::model::usb
