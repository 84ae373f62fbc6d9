#include "cmodel/usb/line.hpp"

namespace pixlock::model::usb {

constexpr int longest_run = 6;

Bits bits_of(const Bytes& bytes) {
  Bits bits(8 * bytes.size());
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = bytes[i / 8] >> i % 8 & 1;
  return bits;
}

Bytes bytes_of(const Bits& bits) {
  Bytes bytes(bits.size() / 8);
  for (std::size_t i = 0; i < 8 * bytes.size(); ++i) bytes[i / 8] |= bits[i] << i % 8;
  return bytes;
}

Signal encode_line(const Bits& bits) {
  Signal signal;
  Line state = Line::j;
  int ones = 0;
  // NRZI: a zero changes the state, and a one keeps it.
  const auto put = [&](int bit) {
    if (bit == 0) state = state == Line::j ? Line::k : Line::j;
    ones = bit == 0 ? 0 : ones + 1;
    signal.push_back(state);
  };
  for (const int bit : bits_of({0x80})) put(bit);
  for (const int bit : bits) {
    put(bit);
    if (ones == longest_run) put(0);
  }
  signal.insert(signal.end(), {Line::se0, Line::se0, Line::j});
  return signal;
}

std::optional<LineContent> decode_line(const Signal& signal) {
  // SYNC ends at the first two Ks in a row.
  std::size_t at = 1;
  while (at < signal.size() && (signal[at - 1] != Line::k || signal[at] != Line::k)) ++at;
  if (at >= signal.size()) return std::nullopt;

  LineContent content;
  for (int ones = 1; ++at < signal.size() && signal[at] != Line::se0 && !content.error;) {
    const bool one = signal[at] == signal[at - 1];
    if (ones < longest_run) content.bits.push_back(one);
    ones = one ? ones + 1 : 0;
    content.error = ones > longest_run;
  }
  return content;
}

}  // namespace pixlock::model::usb
