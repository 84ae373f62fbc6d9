// The scoreboard of stage `transaction`: what it tells the endpoints, and which packet it answers
// with.
#pragma once

#include "cmodel/usb/transaction.hpp"
#include "scoreboards/usb/packet.hpp"

namespace pixlock::check {

class TransactionScoreboard final : public Scoreboard {
 public:
  TransactionScoreboard() : Scoreboard("transaction") {}

  model::usb::Transactions& model() { return model_; }

  model::usb::Meaning hear(Cycle cycle, const PacketScoreboard::Heard& heard);
  // Its pulses are due on the clock after hear() or sent().
  bool awaits_pulses() const { return pulses_ != 0; }
  void check_pulses(Cycle cycle, UsbEventTap tap);
  void require_an_answer_due(Cycle cycle, UsbEventTap tap) const;
  void answer(Cycle cycle, const model::usb::Offer& offer, UsbEventTap tap);
  // Returns whether the packet had data.
  bool sent();

  void reset();
  void finish(Cycle cycle) const;

 private:
  model::usb::Transactions model_;
  std::optional<model::usb::Packet> heard_;
  model::usb::Pid answer_ = model::usb::Pid::ack;
  std::uint32_t pulses_ = 0;
  bool owes_ = false;
};

// What each endpoint's scoreboard has: the packet that the model offers, against the flags and
// bytes of the RTL.
class EndpointScoreboard : public Scoreboard {
 public:
  using Scoreboard::Scoreboard;

  void offer(model::usb::Offer offer, std::string purpose);
  const model::usb::Offer& offered() const { return offer_; }
  std::size_t position() const { return position_; }
  void extend(std::uint8_t byte) { offer_.data.push_back(byte); }

  void check_flags(Cycle cycle, bool stall, bool ready);
  void check_byte(Cycle cycle, std::uint8_t byte);
  void check_end(Cycle cycle) const;

  void reset() {}
  void finish(Cycle /*cycle*/) const {}

 private:
  model::usb::Offer offer_;
  std::string purpose_;
  std::size_t position_ = 0;
};

}  // namespace pixlock::check
