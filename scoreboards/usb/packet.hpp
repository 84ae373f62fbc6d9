// The scoreboard of stage `packet`: its verdict on what arrives, and the bits of what it sends.
#pragma once

#include "scoreboards/usb/line.hpp"

namespace pixlock::check {

class PacketScoreboard final : public Scoreboard {
 public:
  struct Heard {
    std::optional<model::usb::Packet> packet;  // empty if it was damaged
    bool late = false;
  };

  PacketScoreboard() : Scoreboard("packet") {}

  void byte_arrives(std::uint8_t byte) { bytes_.push_back(byte); }
  void line_ends(Cycle cycle, HostPacket packet);
  Heard done(Cycle cycle, UsbEventTap tap);

  void send(model::usb::Pid pid) { sending_ = {pid}; }
  void byte_leaves(std::uint8_t byte);
  void bit_leaves(Cycle cycle, bool bit);
  // Returns the bits.
  model::usb::Bits sent(Cycle cycle);

  void reset();
  void finish(Cycle cycle) const;

 private:
  std::optional<HostPacket> ended_;
  model::Bytes bytes_;  // after the PID
  std::optional<model::usb::Packet> sending_;
  model::usb::Bits bits_;
};

}  // namespace pixlock::check
