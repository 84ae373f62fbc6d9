// Stage `packet`: the packets of a full-speed bus, and their checks (USB 2.0, 8.3 and 8.4).
#pragma once

#include "cmodel/usb/line.hpp"

namespace pixlock::model::usb {

// Table 8-1. The low two bits tell a token (1) from data (3) and a handshake (2).
enum class Pid : std::uint8_t {
  out = 0x1,
  in = 0x9,
  sof = 0x5,
  setup = 0xD,
  data0 = 0x3,
  data1 = 0xB,
  ack = 0x2,
  nak = 0xA,
  stall = 0xE
};

constexpr bool is_token(Pid pid) { return int(pid) % 4 == 1; }
constexpr bool is_data(Pid pid) { return int(pid) % 4 == 3; }
constexpr bool is_handshake(Pid pid) { return int(pid) % 4 == 2; }
constexpr Pid data_pid(bool toggle) { return toggle ? Pid::data1 : Pid::data0; }

struct Packet {
  Pid pid = Pid::ack;
  Bytes data;
  int field = 0;  // of a token: the address and the endpoint, or the frame number of an SOF

  static Packet token(Pid pid, int address, int endpoint) {
    return {pid, {}, endpoint << 7 | address};
  }
  int address() const { return field % 128; }
  int endpoint() const { return field / 128; }
  bool operator==(const Packet&) const = default;
};

// From the PID to the CRC.
Bytes encode_packet(const Packet& packet);
// Empty if the PID, the length or the CRC is wrong.
std::optional<Packet> decode_packet(const Bytes& bytes);
std::optional<Packet> decode_packet(const LineContent& content);

}  // namespace pixlock::model::usb
