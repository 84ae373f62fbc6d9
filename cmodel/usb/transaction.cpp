#include "cmodel/usb/transaction.hpp"

#include <utility>

namespace pixlock::model::usb {

Meaning Transactions::hear_token(const Packet& token) {
  const bool in = token.pid == Pid::in;
  const int endpoint = token.endpoint();
  const bool exists = in ? endpoint < 4 && enabled[endpoint] : endpoint == 0;
  if (!exists || (token.address() != address_ && token.address() != new_address)) return {};
  address_ = token.address();
  endpoint_ = endpoint;
  token_ = token.pid;
  if (in) return {.starts = 1U << endpoint, .wants_answer = true};
  due_ = token.pid == Pid::setup ? Due::setup_data : Due::out_data;
  return {.announces_setup = token.pid == Pid::setup};
}

Meaning Transactions::hear(const std::optional<Packet>& packet, bool late) {
  const Due due = std::exchange(due_, Due::token);
  if (!packet || packet->pid == Pid::sof) return {};
  if (is_token(packet->pid)) return hear_token(*packet);
  if (late) return {};

  if (due == Due::ack && packet->pid == Pid::ack) {
    toggles_.flip(endpoint_);
    if (endpoint_ == 0) address_ = new_address.value_or(address_);
    return {.delivered = 1U << endpoint_};
  }
  if (due == Due::setup_data && packet->pid == Pid::data0 && packet->data.size() == 8) {
    toggles_[0] = out_toggle_ = true;
    return {.received = true, .is_setup = true, .wants_answer = true};
  }
  if (due == Due::out_data && (packet->pid == Pid::data0 || packet->pid == Pid::data1)) {
    // 8.6.4: a repeat means that our ACK was lost. It gets another, and is dropped.
    const bool fresh = packet->pid == data_pid(out_toggle_);
    out_toggle_ ^= fresh;
    return {.received = fresh, .wants_answer = true};
  }
  return {};
}

Packet Transactions::answer(const Offer& offer) {
  if (offer.stall && token_ != Pid::setup) return {Pid::stall};
  if (token_ != Pid::in) return {Pid::ack};
  if (!offer.ready) return {Pid::nak};
  if (delivers_at_once()) return {Pid::data0, offer.data};
  due_ = Due::ack;
  return {data_pid(toggles_[endpoint_]), offer.data};
}

}  // namespace pixlock::model::usb
