#include "scoreboards/core/coverage.hpp"
#include "scoreboards/host/monitors.hpp"

namespace pixlock::check {
namespace {

enum I2cBin : std::uint8_t {
  default_address,
  alternate_address,
  repeated_start,
  i2c_write,
  i2c_read
};
CoverGroup i2c_cover("host_i2c",
                     {"address_0x44", "address_0x46", "repeated_start", "write", "read"});

// The limits of Fast-mode Plus, in clocks.
constexpr int longest_spike = 2;       // tSP, 50 ns
constexpr Cycle slowest_fall = 4;      // tf, 120 ns
constexpr Cycle data_valid_time = 12;  // tVD, 450 ns

}  // namespace

bool I2cMonitor::Filter::flips(bool sample) {
  differed = sample == level ? 0 : differed + 1;
  if (differed <= longest_spike) return false;
  level = sample;
  differed = 0;
  return true;
}

bool I2cMonitor::clock(Cycle cycle, HostPins pins, HostTap tap, AccessScoreboard& bus) {
  const bool selected = tap.port() == model::Port::i2c;
  if (selected && drives_somi(tap) != drove_) {
    if (scl_.level || cycle + longest_spike > fell_at_ + data_valid_time || tap.somi()) {
      bus.fail(Fault::unstable, cycle, "SDA", "open drain, moving within 450 ns of SCL falling",
               "another change");
    }
    drove_ = !drove_;
  }

  const bool was_high = scl_.level;
  const bool condition = was_high && cycle == condition_due_;
  if (condition) {
    if (state_ != State::idle && !sda_.level) i2c_cover.hit(repeated_start);
    state_ = sda_.level ? State::idle : State::device;
    bits_ = 0;
    bus.forget_fetch();
  }
  if (sda_.flips(pins.somi && !drove_) && was_high) condition_due_ = cycle + slowest_fall + 1;
  if (scl_.flips(pins.sclk)) {
    condition_due_ = 0;
    if (!selected && scl_.level) state_ = State::idle;  // the START came while the chip settled
    if (selected && scl_.level) rose(cycle, tap, bus);
    if (!scl_.level) fell(cycle, pins.simo, bus);
  }
  return condition && !sda_.level;
}

void I2cMonitor::rose(Cycle cycle, HostTap tap, AccessScoreboard& bus) {
  ++bits_;
  const bool sending = state_ == State::reading && bits_ <= 8;
  if (sending && bits_ == 1) outgoing_ = bus.outgoing(cycle);
  const bool low = acknowledging_ || (sending && (outgoing_ >> (8 - bits_) & 1) == 0);
  bus.require(cycle, sending ? "I2C data bit on SDA" : "the chip's level on SDA", !low,
              !drives_somi(tap));
  incoming_ = incoming_ << 1 | int{sda_.level};
}

void I2cMonitor::fell(Cycle cycle, bool alternate, AccessScoreboard& bus) {
  fell_at_ = cycle;
  acknowledging_ = false;
  if (state_ == State::idle) {
    bits_ = 0;
  } else if (bits_ == 9) {
    bits_ = 0;
    if (state_ == State::reading && (incoming_ & 1) != 0) state_ = State::idle;
  } else if (state_ == State::reading && bits_ == 1) {
    bus.expect_taken(cycle);
    i2c_cover.hit(i2c_read);
  } else if (state_ != State::reading && bits_ == 8) {
    byte_received(cycle, alternate, bus);
  }
}

void I2cMonitor::byte_received(Cycle cycle, bool alternate, AccessScoreboard& bus) {
  if (state_ == State::writing) {
    bus.expect_write(cycle, incoming_);
    i2c_cover.hit(i2c_write);
  } else if (state_ == State::address) {
    bus.point_at(incoming_);
    state_ = State::writing;
  } else if (incoming_ >> 1 == model::i2c_address(alternate)) {
    state_ = (incoming_ & 1) != 0 ? State::reading : State::address;
    i2c_cover.hit(alternate ? alternate_address : default_address);
  } else {
    state_ = State::idle;
  }
  acknowledging_ = state_ != State::idle;
}

}  // namespace pixlock::check
