// The scoreboard of stage `line`: the bits that it recovers, the states that it drives, reset and
// suspend.
#pragma once

#include <deque>

#include "cmodel/usb/packet.hpp"
#include "ports/uvc.hpp"

namespace pixlock::check {

// What the host put on the bus.
struct HostPacket {
  model::usb::LineContent content;
  bool late = false;  // the bus had timed out before it
};

class LineScoreboard final : public Scoreboard {
 public:
  LineScoreboard() : Scoreboard("line") {}

  // Each is called before the host does it.
  void expect(Cycle cycle, const model::usb::Signal& signal, bool late);
  void expect_reset() { reset_due_ = true; }
  void expect_suspend() { suspend_due_ = true; }

  void levels(Cycle cycle, bool in_reset, bool suspended);
  // Returns the packet that has ended, if one has.
  std::optional<HostPacket> receive(Cycle cycle, UsbEventTap tap);
  // On each clock on which it drives the bus, and then with the bits that it was given.
  void drives(UsbEventTap tap) { driven_.push_back(model::usb::Line(tap.pins())); }
  void sent(Cycle cycle, const model::usb::Bits& bits);

  void reset();
  void finish(Cycle cycle) const;

 private:
  [[noreturn]] void reject(Fault fault, Cycle cycle, const std::string& what,
                           const std::string& expected, const std::string& actual) const;

  std::deque<HostPacket> due_;
  std::optional<std::size_t> bits_;  // so far, once it has seen the SYNC
  model::usb::Signal driven_;
  bool reset_due_ = false, suspend_due_ = false, in_reset_ = false, suspended_ = false;
};

}  // namespace pixlock::check
