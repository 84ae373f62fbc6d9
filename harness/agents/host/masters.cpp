#include "harness/agents/host/masters.hpp"

#include <algorithm>

namespace pixlock {

void PinMaster::set(bool HostLevels::*pin, bool level) {
  if (levels_.*pin == level) return;
  levels_.*pin = level;
  wires_.drive(levels_);
}

Picoseconds PinMaster::draw_pause() {
  if (settings_.pause_percent == 0 || !random_.percent(settings_.pause_percent)) return 0;
  return random_.next() % (settings_.longest_pause_ns * nanosecond + 1);
}

void SpiMaster::park() {
  levels_ = {.sclk = settings_.spi_mode == 3};
  wires_.drive(levels_);
}

void SpiMaster::select() {
  set(&HostLevels::ss, false);
  if (settings_.spi_mode == 3) wires_.wait(period_of(settings_.spi_hz) / 2);
}

// The modes differ only in where the clock rests: both change data as it falls.
std::uint8_t SpiMaster::exchange(std::uint8_t out, int bits) {
  const Picoseconds period = period_of(settings_.spi_hz);
  unsigned in = 0;
  for (int bit = 7; bit >= 8 - bits; --bit) {
    levels_.sclk = false;
    levels_.simo = (out >> bit & 1) != 0;
    wires_.drive(levels_);
    wires_.wait(period / 2);
    in |= unsigned{wires_.sense().somi} << bit;
    set(&HostLevels::sclk, true);
    wires_.wait(period - period / 2);
  }
  // After the byte, not before: auto-detection wants clocks soon after the select.
  if (const Picoseconds pause = draw_pause()) {
    set(&HostLevels::sclk, settings_.spi_mode == 3);
    wires_.wait(pause);
  }
  return in;
}

void SpiMaster::release() {
  if (levels_.sclk && settings_.spi_mode == 0) {
    set(&HostLevels::sclk, false);
    wires_.wait(period_of(settings_.spi_hz) / 2);
  }
  set(&HostLevels::ss, true);
  wires_.wait(settings_.spi_release_ns * nanosecond);
}

// This split meets the least high and low times of all three speeds of the I2C specification.
Picoseconds I2cMaster::high_time() const { return period_of(settings_.i2c_hz) * 47 / 100; }
Picoseconds I2cMaster::low_time() const { return period_of(settings_.i2c_hz) - high_time(); }

void I2cMaster::park() {
  levels_ = {.simo = settings_.i2c_alternate};
  wires_.drive(levels_);
}

// From SCL just fallen to the end of its next high time. The data changes with no hold time at all,
// in the middle, or with the least set-up time.
void I2cMaster::rise(bool data) {
  const Picoseconds setup = random_.pick({low_time(), low_time() / 2, low_time() / 10});
  wires_.wait(low_time() - setup);
  set(&HostLevels::somi, data);
  wires_.wait(setup);
  set(&HostLevels::sclk, true);
  wires_.wait(high_time());
}

bool I2cMaster::clock_bit(bool data) {
  rise(data);
  const bool seen = wires_.sense().somi;
  set(&HostLevels::sclk, false);
  return seen;
}

void I2cMaster::start() {
  if (!levels_.sclk) rise(true);
  set(&HostLevels::somi, false);
  wires_.wait(high_time());
  set(&HostLevels::sclk, false);
}

bool I2cMaster::send(std::uint8_t byte) {
  wires_.wait(draw_pause());
  for (int bit = 7; bit >= 0; --bit) clock_bit((byte >> bit & 1) != 0);
  return !clock_bit(true);
}

std::uint8_t I2cMaster::receive(bool acknowledge) {
  wires_.wait(draw_pause());
  unsigned byte = 0;
  for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | unsigned{clock_bit(true)};
  clock_bit(!acknowledge);
  return byte;
}

void I2cMaster::stop() {
  rise(false);
  set(&HostLevels::somi, true);
  wires_.wait(low_time());
}

void UartMaster::park() {
  levels_ = {.somi = false};
  wires_.drive(levels_);
  received_.clear();
  bit_ = -1;
}

void UartMaster::allow(bool allowed) {
  set(&HostLevels::somi, !allowed);
  last_activity_ = now_;
}

void UartMaster::send(std::uint8_t byte) {
  wait(draw_pause());
  const unsigned frame = 1U << 9 | byte << 1;
  for (int bit = 0; bit < 10; ++bit) {
    set(&HostLevels::ss, (frame >> bit & 1) != 0);
    last_activity_ = now_;
    wait(bit_time());
  }
}

std::optional<std::uint8_t> UartMaster::receive(Picoseconds timeout) {
  const Picoseconds deadline = now_ + timeout;
  while (received_.empty() && now_ < deadline) pass(deadline - now_);
  if (received_.empty()) return std::nullopt;
  const std::uint8_t byte = received_.front();
  received_.pop_front();
  return byte;
}

void UartMaster::wait(Picoseconds time) {
  for (const Picoseconds end = now_ + time; now_ < end;) pass(end - now_);
}

// Lets at most `time` pass: as much as can without a look at the line. The chip speaks only when
// spoken to, so a line that has been quiet for two bytes needs no watching.
void UartMaster::pass(Picoseconds time) {
  if (bit_ >= 0) {
    time = std::min(time, next_sample_ - now_);
  } else if (now_ - last_activity_ < 20 * bit_time()) {
    time = std::min(time, bit_time() / 16);
  }
  wires_.wait(time);
  now_ += time;
  if (bit_ < 0 || now_ == next_sample_) sample();
}

void UartMaster::sample() {
  const bool level = wires_.sense().sclk;
  if (bit_ < 0) {
    if (level) return;
    next_sample_ = now_ + bit_time() * 3 / 2;
    bit_ = 0;
  } else if (bit_ < 8) {
    shift_ = shift_ >> 1 | unsigned{level} << 7;
    next_sample_ += bit_time();
    ++bit_;
  } else {
    received_.push_back(shift_);
    last_activity_ = now_;
    bit_ = -1;
  }
}

}  // namespace pixlock
