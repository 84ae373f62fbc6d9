#include "scoreboards/usb/transaction.hpp"

#include <fmt/format.h>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/usb/wording.hpp"

namespace pixlock::check {
namespace {

using model::usb::Pid;

CoverGroup answer_cover("usb answers",
                        {"DATA0", "DATA1", "empty data", "ACK", "NAK", "STALL", "ACK of a repeat",
                         "none to damage", "none to a late packet", "a token at the new address"});

// As UsbEventTap::pulses() has them.
std::uint32_t pulses_of(const model::usb::Meaning& meaning) {
  return meaning.starts.to_ulong() | meaning.delivered.to_ulong() << 4 | int(meaning.received) << 8;
}

std::string describe_pulses(std::uint32_t pulses) {
  std::string text;
  for (int bit = 0; bit < 9; ++bit) {
    if ((pulses >> bit & 1) == 0) continue;
    text += fmt::format(
        "{}endpoint {} {}", text.empty() ? "" : ", ", bit % 4,
        std::array{"is asked for a packet", "has delivered its packet", "gets the data"}.at(bit /
                                                                                            4));
  }
  return text.empty() ? "nothing" : text;
}

}  // namespace

model::usb::Meaning TransactionScoreboard::hear(Cycle cycle, const PacketScoreboard::Heard& heard) {
  finish(cycle);
  heard_ = heard.packet;
  const bool moves = heard_ && is_token(heard_->pid) && heard_->address() == model_.new_address;
  const model::usb::Meaning meaning = model_.hear(heard_, heard.late);
  pulses_ = pulses_of(meaning);
  owes_ = meaning.wants_answer;
  if (owes_ && pulses_ == 0) answer_cover.hit(6);
  if (!heard_ || (heard.late && !is_token(heard_->pid))) answer_cover.hit(heard_ ? 8 : 7);
  if (moves && meaning.announces_setup) answer_cover.hit(9);
  return meaning;
}

void TransactionScoreboard::check_pulses(Cycle cycle, UsbEventTap tap) {
  if (tap.pulses() != pulses_)
    fail(Fault::wrong, cycle, "what follows from " + describe(heard_), describe_pulses(pulses_),
         describe_pulses(tap.pulses()));
  pulses_ = 0;
}

void TransactionScoreboard::require_an_answer_due(Cycle cycle, UsbEventTap tap) const {
  if (!owes_)
    fail(Fault::unexpected, cycle, "the answer to " + describe(heard_), "none",
         pid_name(Pid(tap.tx_pid())));
}

void TransactionScoreboard::answer(Cycle cycle, const model::usb::Offer& offer, UsbEventTap tap) {
  const model::usb::Packet packet = model_.answer(offer);
  answer_ = packet.pid;
  owes_ = false;
  if (Pid(tap.tx_pid()) != answer_)
    fail(Fault::wrong, cycle, "the answer to " + describe(heard_), describe(packet),
         pid_name(Pid(tap.tx_pid())));
  ++compared_;
  answer_cover.hit(!is_data(answer_)     ? 3 + (int(answer_) + 2) / 8
                   : packet.data.empty() ? 2
                                         : int(answer_) / 8);
}

bool TransactionScoreboard::sent() {
  if (is_data(answer_) && model_.delivers_at_once())
    pulses_ = pulses_of({.delivered = 1U << model_.endpoint()});
  return is_data(answer_);
}

void TransactionScoreboard::reset() {
  model_ = {};
  pulses_ = 0;
  owes_ = false;
}

void TransactionScoreboard::finish(Cycle cycle) const {
  if (owes_)
    fail(Fault::missing, cycle, "the answer to " + describe(heard_), "a packet", "nothing");
}

void EndpointScoreboard::offer(model::usb::Offer offer, std::string purpose) {
  offer_ = std::move(offer);
  purpose_ = std::move(purpose);
  position_ = 0;
}

void EndpointScoreboard::check_flags(Cycle cycle, bool stall, bool ready) {
  const auto word = [](bool stalls, bool is_ready) {
    return stalls ? "STALL" : is_ready ? "data or ACK" : "NAK";
  };
  if (stall != offer_.stall || (!stall && ready != offer_.ready))
    fail(Fault::wrong, cycle, "the answer for " + purpose_, word(offer_.stall, offer_.ready),
         word(stall, ready));
  ++compared_;
}

void EndpointScoreboard::check_byte(Cycle cycle, std::uint8_t byte) {
  const bool due = position_ < offer_.data.size();
  if (!due || byte != offer_.data[position_]) {
    fail(due ? Fault::wrong : Fault::unexpected, cycle,
         fmt::format("byte {} of the packet for {}", position_, purpose_),
         due ? hex(offer_.data[position_]) : "the end", hex(byte));
  }
  ++position_;
  ++compared_;
}

void EndpointScoreboard::check_end(Cycle cycle) const {
  if (position_ == offer_.data.size()) return;
  fail(Fault::missing, cycle, "the length of the packet for " + purpose_,
       fmt::format("{} bytes", offer_.data.size()), fmt::format("{} bytes", position_));
}

}  // namespace pixlock::check
