#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

namespace pixlock {

// 64-bit FNV-1a: it notices a change, and is no defence against a forger.
class Digest {
 public:
  template <class Bytes>
  void add(const Bytes& bytes) {
    for (const auto byte : bytes) hash_ = (hash_ ^ std::uint8_t(byte)) * 0x100000001B3;
  }
  std::string text() const { return fmt::format("{:016X}", hash_); }

 private:
  std::uint64_t hash_ = 0xCBF29CE484222325;
};

}  // namespace pixlock
