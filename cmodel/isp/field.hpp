// One field of a register of the ISP. settings.hpp lists them all.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace pixlock::model::isp {

struct Settings;

struct Field {
  std::string_view key;  // "gain.red"
  int address;           // of the word with its lowest bit; higher bits are in the word before
  int low;
  int bits;
  int least;           // negative if it is signed
  std::size_t offset;  // in Settings
  const char* help;

  int most() const { return least + (1 << bits) - 1; }
  // False for the state of a loop.
  bool is_setting() const { return address >= first_setting; }
  int& in(Settings& settings) const {
    return *reinterpret_cast<int*>(reinterpret_cast<char*>(&settings) + offset);
  }
  int of(const Settings& settings) const { return in(const_cast<Settings&>(settings)); }
  int from_register(std::uint32_t contents) const {
    return int(((contents >> low) - least) & ((1U << bits) - 1)) + least;
  }

  static constexpr int first_setting = 0xC800;
};

// Null if there is none.
const Field* find_field(std::string_view key);

}  // namespace pixlock::model::isp
