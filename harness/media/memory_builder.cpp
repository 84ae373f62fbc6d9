#include "harness/media/memory_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"

namespace pixlock {
namespace {

// A lone x, as "%0x" and "%d" print it, stands for the whole word.
std::uint32_t unknown_bits(std::string_view digits, int radix) {
  if (radix == 10 || made_of(digits, "xz")) return UINT32_MAX;
  std::uint32_t bits = 0;
  for (const char digit : digits) bits = bits * radix + (digit >= 'x' ? radix - 1 : 0);
  return bits;
}

}  // namespace

MemoryBuilder::MemoryBuilder(std::string_view text, std::string name, MemoryOf content)
    : text_(text), name_(std::move(name)), content_(content) {}

std::uint64_t MemoryBuilder::number(std::string_view digits, int radix) const {
  if (const auto value = parse_unsigned(digits, radix); value && *value >> 48 == 0) return *value;
  refuse(digits, fmt::format("{} is not a number in base {}", excerpt(digits), radix));
}

void MemoryBuilder::move_to(std::string_view digits, int radix) {
  address_ = number(digits, radix);
}

void MemoryBuilder::add(std::string_view written, int radix, int bits) {
  std::string digits = lower_case(written);
  std::erase(digits, '_');
  if (const std::size_t quote = digits.find('\''); quote < digits.size() - 1) {
    radix = digits[quote + 1] == 'b' ? 2 : digits[quote + 1] == 'd' ? 10 : 16;
    digits.erase(0, quote + 2);
  } else if (digits.size() > 2 && digits.starts_with("0x")) {
    radix = 16;
    digits.erase(0, 2);
  }
  std::uint32_t unknown = 0;
  if (made_of(digits, "0123456789abcdefxz") && !made_of(digits, "0123456789abcdef")) {
    if (content_ == MemoryOf::pixels)
      refuse(written, excerpt(written) + " has unknown bits, and a pixel needs a value");
    if (content_ == MemoryOf::bytes) unknown = unknown_bits(digits, radix);
    std::ranges::replace_if(
        digits, [&](char c) { return unknown == 0 || c >= 'x'; }, '0');
  }
  const bool negative = bits > 0 && digits.starts_with('-');
  if (negative) digits.erase(0, 1);
  const int written_bits = digits.size() * std::countr_zero(unsigned(radix));
  const auto value = parse_unsigned(digits, radix);
  if (!value)
    refuse(written, fmt::format("{} is not a number in base {}", excerpt(written), radix));
  const int room = bits > 0 ? std::min(bits, 32) : 32;
  if (*value >> room != 0)
    refuse(written, fmt::format("{} has more than {} bits", excerpt(written), room));
  // Decimal and octal digits do not tell how wide a word is.
  const int whole_bytes = std::max<int>(1, (std::bit_width(*value) + 7) / 8);
  const int shown = radix == 2 || radix == 16 ? std::min(written_bits, 32) : 8 * whole_bytes;
  add_word(negative ? -*value & ((1ULL << room) - 1) : *value, bits > 0 ? room : shown, written);
  if (unknown == 0 && memory_.unknown.empty()) return;
  memory_.unknown.resize(memory_.words.size());
  memory_.unknown[address_ - 1 - base_] = unknown;
}

void MemoryBuilder::add_bytes(std::string_view digits, bool backwards) {
  if (digits.size() % 2 != 0) refuse(digits, excerpt(digits) + " is not whole bytes");
  for (std::size_t i = 0; i < digits.size(); i += 2) {
    add(digits.substr(backwards ? digits.size() - 2 - i : i, 2), 16);
  }
}

void MemoryBuilder::add_word(std::uint32_t word, int bits, std::string_view where) {
  std::vector<std::uint32_t>& words = memory_.words;
  if (words.empty()) base_ = address_;
  if (address_ < base_) refuse(where, "this address is below the first one; put them in order");
  const std::uint64_t index = address_++ - base_;
  if (index >= max_memory_words) {
    refuse(where,
           fmt::format("a memory may have {} million words at most", max_memory_words >> 20));
  }
  if (index >= words.size()) {
    words.resize(index + 1);
    given_.resize(index + 1);
  }
  words[index] = word;
  given_[index] = true;
  memory_.bits = std::max(memory_.bits, bits);
}

void MemoryBuilder::repeat(std::size_t period, std::uint64_t end, std::string_view where) {
  if (period == 0 || address_ < base_ + period || address_ > base_ + memory_.words.size()) {
    refuse(where, "there is nothing to repeat here");
  }
  // Refused at once, not after all that fits.
  if (end > base_ + max_memory_words ||
      (repeated_ += end - std::min(end, address_)) > max_memory_words) {
    refuse(where,
           fmt::format("a memory may have {} million words at most", max_memory_words >> 20));
  }
  while (address_ < end) add_word(memory_.words[address_ - base_ - period], 0, where);
}

Memory MemoryBuilder::finish(std::string kind) {
  if (given_.empty()) throw InputError(fmt::format("{}: it is {} with no words", name_, kind));
  if (const auto hole = std::find(given_.begin(), given_.end(), false); hole != given_.end()) {
    throw InputError(fmt::format("{}: address {:#x} has no word, though later ones have", name_,
                                 base_ + (hole - given_.begin())));
  }
  memory_.kind = std::move(kind);
  return std::move(memory_);
}

void MemoryBuilder::refuse(std::string_view where, const std::string& why) const {
  const auto line = 1 + std::count(text_.data(), where.data(), '\n');
  throw InputError(fmt::format("{}, line {}: {}", name_, line, why));
}

}  // namespace pixlock
