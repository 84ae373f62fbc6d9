// Internal: what the parsers of memory_text.hpp have in common.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "harness/media/memory_text.hpp"

namespace pixlock {

// Takes pieces of one text, and knows their lines.
class MemoryBuilder {
 public:
  MemoryBuilder(std::string_view text, std::string name, MemoryOf content);

  std::uint64_t number(std::string_view digits, int radix) const;
  // Where the next word goes.
  void move_to(std::string_view digits, int radix);
  std::uint64_t address() const { return address_; }
  // Underscores, a sign, 0x and Verilog's 8'h are understood. `bits` is a word's width, if stated.
  void add(std::string_view digits, int radix, int bits = 0);
  // Each two hexadecimal digits are a word.
  void add_bytes(std::string_view digits, bool backwards = false);
  // Repeats the last `period` words up to the address `end`.
  void repeat(std::size_t period, std::uint64_t end, std::string_view where);
  // Refuses a memory with a hole in it.
  Memory finish(std::string kind);

  [[noreturn]] void refuse(std::string_view where, const std::string& why) const;

 private:
  void add_word(std::uint32_t word, int bits, std::string_view where);

  std::string_view text_;
  std::string name_;
  MemoryOf content_;
  Memory memory_;
  std::vector<bool> given_;
  std::uint64_t base_ = 0;  // the address of the first word
  std::uint64_t address_ = 0;
  std::uint64_t repeated_ = 0;
};

Memory parse_mif(std::string_view text, MemoryBuilder& builder);
bool is_hex_dump(std::string_view text);
Memory parse_hex_dump(std::string_view text, MemoryBuilder& builder);

}  // namespace pixlock
