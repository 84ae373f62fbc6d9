// Text that lists the words of a memory: $readmemh and $readmemb files, Xilinx .coe, Quartus .mif,
// and what xxd, hexdump and od print.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pixlock {

constexpr std::size_t max_memory_text_bytes = 256 << 20;
constexpr std::size_t max_memory_words = 64 << 20;

struct Memory {
  std::vector<std::uint32_t> words;    // from the lowest address that is given
  int bits = 0;                        // of a word, 1 to 32
  std::string kind;                    // "a .coe file"
  std::vector<std::uint32_t> unknown;  // the x and z bits of each word; empty if none has any
};

// From the start of the text, as plain_text() gives it, or else from the extension.
bool is_memory_text(std::string_view head, std::string_view extension = "");

enum class MemoryOf : std::uint8_t {
  pixels,  // x and z are faults
  pins,    // a word with x or z is 0
  bytes,  // such digits are 0, and noted. Hexadecimal words of more than 32 bits are cut into bytes
};

// Throws InputError, with `name` and the line.
Memory parse_memory(std::string text, const std::string& name, MemoryOf content = MemoryOf::pixels);

}  // namespace pixlock
