// A full-speed host controller with one device: frames of a millisecond, transactions with their
// toggles and retries, and control transfers. It can lose and damage packets, and talk to other
// devices.
#pragma once

#include <functional>

#include "cmodel/usb/control.hpp"
#include "harness/agents/usb/port.hpp"

namespace pixlock {

class UsbHost {
 public:
  struct Result {
    // `nothing` is a NAK, a repeat, or an error that will be tried again. Only isochronous data are
    // `lost`.
    enum Kind : std::uint8_t { data, nothing, stall, lost, silence };
    Kind kind = nothing;
    model::Bytes bytes;
  };

  // So many percent of the transactions go wrong.
  UsbHost(UsbPort& port, int errors, std::uint64_t seed)
      : port_(port), errors_(errors), random_(seed, 0x4057) {}

  UsbPort& port() { return port_; }
  int frame() const { return frame_; }
  // After each SOF, for isochronous and interrupt transactions.
  std::function<void()> periodic = [] {};

  // Both leave a frame begun.
  void reset(Picoseconds length = 100 * microsecond);
  void suspend(Picoseconds length);
  void next_frame();
  // Whether a transaction of that size fits in what is left of this frame.
  bool has_room(int bytes) const;

  // Empty if the device stalls it. The host follows SET_ADDRESS by itself. With `packets`, the
  // transfer is abandoned after so many data packets.
  std::optional<model::Bytes> control(const usb::Setup& setup, const model::Bytes& data = {},
                                      std::optional<int> packets = {});
  // One transaction each. They do not wait for room.
  Result in(int endpoint, int most_bytes);
  Result isochronous_in(int endpoint, int most_bytes);
  Result out(usb::Pid token, const model::Bytes& data);
  // After a request that sets the endpoint's toggle to DATA0.
  void restart_toggle(int endpoint) { toggles_[endpoint] = false; }

 private:
  enum class Error : std::uint8_t { none, token, data, handshake, other_traffic };

  Error begin(usb::Pid token, int endpoint);
  void talk_to_another();
  void reply(const usb::Packet& packet, bool spoils);
  Result take_data(Error error, int endpoint, int most_bytes, bool isochronous);
  Result until_done(const std::function<Result()>& attempt);

  UsbPort& port_;
  int errors_;
  Random random_;
  int address_ = 0;
  int frame_ = 0;
  Picoseconds frame_end_ = 0;
  usb::EndpointSet toggles_;
  bool repeats_ = false;  // the data that came last had the wrong toggle
  bool out_toggle_ = false;
  bool moving_ = false;  // to another address, so that two may be the device's
};

}  // namespace pixlock
