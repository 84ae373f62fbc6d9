// A full-speed host's transceiver, at the pins. It sends with the clock error and jitter that
// USB 2.0 allows, holds the device to its turnaround time, and keeps a record of the traffic.
#pragma once

#include <deque>

#include "cmodel/usb/packet.hpp"
#include "harness/base/files.hpp"
#include "harness/base/random.hpp"
#include "harness/base/time.hpp"
#include "scoreboards/core/scoreboard.hpp"

namespace pixlock {

namespace usb = model::usb;

// The check that is no stage of the RTL: what the host makes of the pins.
constexpr const char* usb_host_stage = "usb_host";

// A board, as the host sees it. Letting time pass may throw check::MismatchError.
class UsbWires {
 public:
  struct Change {
    Picoseconds time;
    usb::Line state;
  };

  virtual ~UsbWires() = default;
  virtual Picoseconds time() const = 0;
  virtual check::Cycle clocks() const = 0;
  virtual void wait(Picoseconds time) = 0;
  virtual void drive(usb::Line state) = 0;
  virtual bool device_drives() const = 0;
  // What the device drove since the last call.
  virtual std::vector<Change> take_changes() = 0;

  // For the scoreboards: what the host is about to do, and that it has waited long enough for
  // anything.
  virtual void will_send(const usb::Signal& signal, bool late) = 0;
  virtual void will_reset() = 0;
  virtual void will_suspend() = 0;
  virtual void waited() = 0;
};

struct UsbPortSettings {
  int clock_ppm = 0;  // the standard allows 2500 either way
  int jitter = 0;     // percentage of the most that it allows
};

class UsbPort {
 public:
  enum class Damage : std::uint8_t { none, flipped_bit, seven_ones, cut_short };
  // In bit times from the end of one packet to the start of the next.
  static constexpr double least_gap = 2, longest_turnaround = 6.5, longest_wait = 16, timeout = 18;

  UsbPort(UsbWires& wires, const UsbPortSettings& settings, std::uint64_t seed);

  // Writes every packet from now on, as a pcap of link type 288.
  void record_to(OutputFile& pcap);

  Picoseconds now() const { return wires_.time(); }
  Picoseconds bit_times(double count) const { return Picoseconds(count * bit_time_); }
  void wait_until(Picoseconds time);
  void reset(Picoseconds length);
  // Leaves the bus idle for that long beyond the 3 ms, and then wakes the device.
  void suspend(Picoseconds length);

  void send(const usb::Packet& packet, Damage damage = Damage::none, double gap = least_gap);
  // Empty after the timeout.
  std::optional<usb::Packet> receive();

  // Adds a line to the record that a mismatch shows.
  void note(const std::string& text);
  std::vector<check::Transfer> recent() const { return {recent_.begin(), recent_.end()}; }
  // In bit times.
  std::pair<double, double> turnarounds() const { return turnarounds_; }
  const check::Scoreboard& checks() const { return checks_; }
  [[noreturn]] void fail(const std::string& item, const std::string& expected,
                         const std::string& actual) const;

 private:
  struct Checks : check::Scoreboard {
    Checks() : Scoreboard(usb_host_stage) {}
    using Scoreboard::compared_;
  };

  usb::Signal damaged(usb::Bits& bits, Damage damage);
  void play(const usb::Signal& signal);
  void record(Picoseconds time, const model::Bytes& bytes);

  UsbWires& wires_;
  double bit_time_;
  double jitter_;
  Random random_;
  Checks checks_;
  OutputFile* pcap_ = nullptr;
  Picoseconds idle_since_ = 0;
  std::deque<check::Transfer> recent_;
  std::pair<double, double> turnarounds_{timeout, 0};
};

}  // namespace pixlock
