#include "harness/agents/recording/trace.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"

namespace pixlock {

void Wire::set(std::size_t row, bool level) {
  if (level == level_) return;
  if (row > last_change_) {
    // The rest of the last word is kept at the present level.
    words_.resize(row / 64 + 1, level_ ? ~std::uint64_t{0} : 0);
    last_change_ = row;
    ++changes_;
  }
  level_ = level;
  if (!words_.empty()) words_.back() ^= ~std::uint64_t{0} << row % 64;
}

std::size_t Wire::next_change(std::size_t row) const {
  const std::uint64_t level = (*this)[row] ? ~std::uint64_t{0} : 0;
  for (std::size_t at = row; at <= last_change_ && row < last_change_; at = (at / 64 + 1) * 64) {
    const std::uint64_t differing = (words_[at / 64] ^ level) >> at % 64;
    if (differing != 0) return at + std::countr_zero(differing);
  }
  return 0;
}

ProbeName::ProbeName(std::string text) : whole(std::move(text)) {
  std::ranges::replace_if(
      whole, [](unsigned char c) { return c < ' '; }, '?');
  base = whole;
  const std::size_t bracket = whole.rfind('[');
  if (bracket == std::string::npos || !whole.ends_with(']')) return;
  const int numbers = std::sscanf(&whole[bracket], "[%4d%*[:.]%4d]", &left, &right);
  if (numbers < 1) return;
  if (numbers == 1) right = left;
  indexed = true;
  base.resize(whole.find_last_not_of(" [", bracket) + 1);
}

int ProbeName::bits() const { return std::abs(left - right) + 1; }

std::string ProbeName::leaf() const {
  return lower_case(base.substr(base.find_last_of("/|.") + 1));
}

void Probe::set(std::size_t row, std::uint64_t value) {
  value &= ~std::uint64_t{0} >> (64 - wires.size());
  for (std::uint64_t changed = value ^ std::exchange(value_, value); changed != 0;
       changed &= changed - 1) {
    const int bit = std::countr_zero(changed);
    wires[bit].set(row, (value >> bit & 1) != 0);
  }
}

std::string Trace::name_of(Tap tap) const {
  const Probe& probe = probes[tap.probe];
  const ProbeName& known = probe.names[0];
  if (probe.wires.size() == 1) return known.whole;
  return fmt::format("{}[{}]", known.base, known.index(tap.bit));
}

std::string Trace::probe_list() const {
  std::string list;
  for (const Probe& probe : probes) {
    if (list.size() > 300) return list + "...";
    list += (list.empty() ? "" : ", ") + probe.names[0].whole;
  }
  return list;
}

void Trace::add_row() {
  if (++rows % (1 << 14) != 0) return;
  std::size_t bytes = 0;
  for (const Probe& probe : probes) {
    bytes += probe.unknown.bytes();
    for (const Wire& wire : probe.wires) bytes += wire.bytes();
  }
  if (bytes <= max_trace_bytes) return;
  refuse(fmt::format("its probes need more than {} MB. Record the camera's pins alone",
                     max_trace_bytes >> 20));
}

void Trace::refuse(const std::string& why) const { throw InputError(name + ": " + why); }

}  // namespace pixlock
