#include "harness/testbench/stage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace pixlock {

std::string too_small(const Stage& stage, Size size) {
  return fmt::format("the size {} is too small: {} needs {}", to_string(size), stage.ports.name,
                     to_string(stage.least));
}

int setting_of(const StreamFrame& frame, const std::string& name) {
  if (name == "width") return frame.format.width;
  if (name == "height") return frame.format.height;
  if (name == "sampling") return static_cast<int>(frame.format.sampling);
  if (name == "restart_interval") return frame.settings.restart_interval;
  return name == "enable" ? !frame.reference.empty() : frame.own.at(name);
}

bool same_settings(const StreamFrame& a, const StreamFrame& b) {
  return a.format == b.format && a.settings == b.settings && a.own == b.own && a.table == b.table &&
         a.reference.empty() == b.reference.empty();
}

Words words_of_bytes(const model::Bytes& bytes) {
  Words words;
  for (std::size_t first = 0; first < bytes.size(); first += 4) {
    const int count = static_cast<int>(std::min<std::size_t>(4, bytes.size() - first));
    std::uint32_t data = 0;
    for (int i = 0; i < count; ++i) data |= std::uint32_t{bytes[first + i]} << (24 - 8 * i);
    words.push_back(check::sized_word(data, count, first + 4 >= bytes.size()));
  }
  return words;
}

model::Bytes bytes_of_words(const Words& words) {
  model::Bytes bytes;
  for (const std::uint64_t word : words) {
    for (int i = 0; i < check::length_of(word); ++i) bytes.push_back(check::byte_of(word, i));
  }
  return bytes;
}

std::string hex_lines(const Words& words, int digits) {
  std::string text;
  for (const std::uint64_t word : words) text += fmt::format("{:0{}x}\n", word, digits);
  return text;
}

int item_bits(const sim::StagePorts& ports) {
  const std::uint64_t all = ports.in.mask() | (ports.out.mask() & ~ports.out["error"].mask());
  return std::max<int>(44, std::bit_width(all));
}

}  // namespace pixlock
