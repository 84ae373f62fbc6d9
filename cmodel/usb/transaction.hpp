// Stage `transaction`: which packet answers which, and the data toggles (USB 2.0, 8.4.6 to 8.6),
// for a device with a control endpoint and three IN endpoints.
#pragma once

#include <array>
#include <bitset>

#include "cmodel/usb/packet.hpp"

namespace pixlock::model::usb {

// A bit for each.
using EndpointSet = std::bitset<4>;

// What an endpoint has to say.
struct Offer {
  bool stall = false;
  bool ready = true;  // to an IN
  Bytes data;
};

// What a packet from the host means to the endpoints.
struct Meaning {
  EndpointSet starts;     // an IN asks for an Offer
  EndpointSet delivered;  // the last Offer has reached the host
  bool announces_setup = false;
  bool received = false;  // its data are for endpoint 0, and are no repeat
  bool is_setup = false;
  bool wants_answer = false;
};

class Transactions {
 public:
  // `packet` is empty if it was damaged. It is `late` if the bus had timed out before it.
  Meaning hear(const std::optional<Packet>& packet, bool late);
  // After a Meaning that wants one.
  Packet answer(const Offer& offer);
  int endpoint() const { return endpoint_; }
  // Isochronous data are never acknowledged, so they count as delivered once they are sent.
  bool delivers_at_once() const { return isochronous[endpoint_]; }
  void restart_toggles(EndpointSet endpoints) { toggles_ &= ~endpoints; }

  EndpointSet enabled = 1;
  EndpointSet isochronous;
  // During the status stage of SET_ADDRESS. If its ACK is lost, the host's next token tells.
  std::optional<int> new_address;

 private:
  enum class Due : std::uint8_t { token, setup_data, out_data, ack };

  Meaning hear_token(const Packet& token);

  Due due_ = Due::token;
  Pid token_ = Pid::in;
  int address_ = 0;
  int endpoint_ = 0;
  EndpointSet toggles_;  // of the next IN
  bool out_toggle_ = false;
};

}  // namespace pixlock::model::usb
