#include "harness/agents/host/sensor_slave.hpp"

namespace pixlock {

std::uint16_t SensorSlave::read(std::uint16_t address) const {
  for (const auto* values : {&registers_, &defaults_}) {
    if (const auto found = values->find(address); found != values->end()) return found->second;
  }
  return 0;
}

void SensorSlave::step(BusLevels master) {
  master_ = master;
  if (stretch_ > 0) --stretch_;
  const BusLevels now{master.scl && stretch_ == 0, master.sda && sda_};
  if (now.scl && wires_.scl && now.sda != wires_.sda) condition(now.sda);
  if (state_ != State::idle && now.scl && !wires_.scl) clock_rose(now.sda);
  if (!now.scl && wires_.scl) clock_fell();
  wires_ = {now.scl, master.sda && sda_};
}

void SensorSlave::condition(bool stop) {
  const bool ignored = settings_.sccb && state_ != State::idle;
  state_ = stop || ignored ? State::idle : State::device;
  bits_ = bytes_ = 0;
}

void SensorSlave::clock_rose(bool sda) {
  if (++bits_ <= 8) incoming_ = incoming_ << 1 | int{sda};
  // The ninth bit is the master's, but for the one after the device address (bytes_ is -1).
  if (bits_ == 9 && state_ == State::reading && bytes_ >= 0 && sda) state_ = State::idle;
}

void SensorSlave::clock_fell() {
  sda_ = true;
  if (state_ == State::idle) return;
  if (bits_ == 8 && state_ != State::reading) {
    if (random_.percent(settings_.nack_percent) || !accept(incoming_)) state_ = State::idle;
    sda_ = state_ == State::idle || settings_.sccb;
    return;
  }
  if (bits_ == 9) {
    bits_ = 0;
    stretch_ = settings_.stretch_clocks;
    if (state_ == State::reading) outgoing_ = next_to_send();
  }
  if (state_ == State::reading && bits_ < 8) sda_ = (outgoing_ << bits_ & 0x80) != 0;
}

bool SensorSlave::accept(std::uint8_t byte) {
  if (state_ == State::device) {
    const State written = settings_.address_bytes > 0 ? State::sub_address : State::writing;
    state_ = (byte & 1) != 0 ? State::reading : written;
    bytes_ = state_ == State::reading ? -1 : 0;
    if (settings_.address_bytes == 0) pointer_ = 0;
    return byte >> 1 == settings_.address >> 1;
  }
  word_ = bytes_++ == 0 ? byte : word_ << 8 | byte;
  if (state_ == State::sub_address && bytes_ == settings_.address_bytes) {
    pointer_ = word_;
    bytes_ = 0;
    state_ = State::writing;
  } else if (state_ == State::writing && bytes_ == settings_.data_bytes) {
    registers_[pointer_] = word_;
    if (on_write_) on_write_(pointer_, word_);
    advance();
  }
  return true;
}

std::uint8_t SensorSlave::next_to_send() {
  if (bytes_ < 0) bytes_ = 0;
  const int value = read(pointer_);
  const int bytes_left = settings_.data_bytes - ++bytes_;
  if (bytes_left == 0) advance();
  return value >> 8 * bytes_left;
}

void SensorSlave::advance() {
  bytes_ = 0;
  pointer_ = (pointer_ + 1) & (settings_.address_bytes == 1 ? 0xFF : 0xFFFF);
}

}  // namespace pixlock
