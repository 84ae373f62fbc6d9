#include "cmodel/usb/packet.hpp"

namespace pixlock::model::usb {
namespace {

// 8.3.5: the register starts as ones, and leaves inverted, with its top bit first.
void append_crc(Bits& bits, int width, unsigned generator) {
  const unsigned ones = (1U << width) - 1;
  unsigned remainder = ones;
  for (std::size_t i = 8; i < bits.size(); ++i) {
    const bool differs = remainder >> (width - 1) != bits[i];
    remainder = (remainder << 1 ^ (differs ? generator : 0)) & ones;
  }
  for (int bit = width - 1; bit >= 0; --bit) bits.push_back(~remainder >> bit & 1);
}

}  // namespace

Bytes encode_packet(const Packet& packet) {
  const int pid = int(packet.pid);
  Bytes bytes{std::uint8_t(~pid << 4 | pid)};
  if (is_data(packet.pid)) bytes.insert(bytes.end(), packet.data.begin(), packet.data.end());
  Bits bits = bits_of(bytes);
  if (is_token(packet.pid)) {
    for (int bit = 0; bit < 11; ++bit) bits.push_back(packet.field >> bit & 1);
    append_crc(bits, 5, 0b00101);
  }
  if (is_data(packet.pid)) append_crc(bits, 16, 0x8005);
  return bytes_of(bits);
}

// A packet is good if its fields would be sent as these very bytes.
std::optional<Packet> decode_packet(const Bytes& bytes) {
  if (bytes.empty() || bytes[0] % 4 == 0) return std::nullopt;
  Packet packet{Pid(bytes[0] % 16)};
  if (bytes.size() >= 3 && is_token(packet.pid)) packet.field = bytes[2] % 8 << 8 | bytes[1];
  if (bytes.size() >= 3 && is_data(packet.pid))
    packet.data.assign(bytes.begin() + 1, bytes.end() - 2);
  return encode_packet(packet) == bytes ? std::optional(packet) : std::nullopt;
}

std::optional<Packet> decode_packet(const LineContent& content) {
  return content.error ? std::nullopt : decode_packet(bytes_of(content.bits));
}

}  // namespace pixlock::model::usb
