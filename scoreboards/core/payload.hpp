// The fields of Link::word() for data of up to 32 bits, which are raw and zero-extended.
#pragma once

#include <cstdint>

#include "ports/slots.hpp"
#include "scoreboards/core/scoreboard.hpp"

namespace pixlock::check {

constexpr std::uint64_t last_flag = std::uint64_t{1} << slot::last;
constexpr std::uint64_t restart_flag = std::uint64_t{1} << slot::restart;
constexpr std::uint64_t first_flag = std::uint64_t{1} << slot::first;
// The first byte of a line, and of a frame.
constexpr std::uint64_t line_flag = std::uint64_t{1} << slot::line;
constexpr std::uint64_t frame_flag = std::uint64_t{1} << slot::frame;
// error_o, which counts even without valid.
constexpr std::uint64_t error_flag = std::uint64_t{1} << slot::error;

// A sample or coefficient of `bits` bits; a negative one is cut to two's complement.
constexpr std::uint64_t sample_word(int value, int bits = 8, int comp = 0, bool last = false) {
  return field(value, 0, bits) | std::uint64_t(comp) << slot::comp | (last ? last_flag : 0);
}

// `length` bits of a Huffman symbol, or `length` bytes of a word.
constexpr std::uint64_t sized_word(std::uint32_t data, int length, bool last = false,
                                   bool restart = false) {
  return data | std::uint64_t(length) << slot::length | (last ? last_flag : 0) |
         (restart ? restart_flag : 0);
}

constexpr std::uint32_t data_of(std::uint64_t word) { return field(word, 0, 32); }
constexpr int signed_data_of(std::uint64_t word, int bits) {
  return static_cast<std::int32_t>(data_of(word) << (32 - bits)) >> (32 - bits);
}
constexpr int length_of(std::uint64_t word) {
  return static_cast<int>(field(word, slot::length, 5));
}
constexpr int comp_of(std::uint64_t word) { return static_cast<int>(field(word, slot::comp, 2)); }
constexpr bool last_of(std::uint64_t word) { return (word & last_flag) != 0; }
constexpr bool restart_of(std::uint64_t word) { return (word & restart_flag) != 0; }

// Byte `lane` of a word of bytes. Lane 0 is the first, on top.
constexpr std::uint8_t byte_of(std::uint64_t word, int lane) {
  return static_cast<std::uint8_t>(word >> (24 - 8 * lane));
}

}  // namespace pixlock::check
