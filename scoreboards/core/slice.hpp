#pragma once

#include <cstdint>

namespace pixlock::check {

// Where a field lies in a 64-bit word. ports/ decides that for every tap and stream.
struct Slice {
  int low = 0;
  int bits = 0;

  constexpr std::uint64_t mask() const { return bits == 0 ? 0 : ~0ULL >> (64 - bits) << low; }
  constexpr std::uint64_t of(std::uint64_t word) const { return (word & mask()) >> low; }
  constexpr std::uint64_t put(std::uint64_t value) const { return value << low & mask(); }
};

}  // namespace pixlock::check
