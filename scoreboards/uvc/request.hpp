// The scoreboard of stage `request`: the packets of endpoint 0, and the state that requests leave.
#pragma once

#include "cmodel/uvc/request.hpp"
#include "scoreboards/usb/transaction.hpp"

namespace pixlock::check {

class RequestScoreboard final : public EndpointScoreboard {
 public:
  explicit RequestScoreboard(const model::uvc::Camera& camera)
      : EndpointScoreboard("request"), requests_(camera) {}

  const model::uvc::Requests& model() const { return requests_; }
  std::optional<int> new_address() const { return pipe_.new_address(); }

  // Offers what answers the packet.
  model::uvc::Effects follow(const model::usb::Meaning& meaning,
                             const std::optional<model::usb::Packet>& packet);
  void check_state(Cycle cycle, const UsbTaps& taps) const;
  void reset();

 private:
  model::uvc::Requests requests_;
  model::usb::ControlPipe pipe_;
  std::size_t replied_ = 0;  // bytes
};

}  // namespace pixlock::check
