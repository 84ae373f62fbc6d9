#include "cmodel/usb/control.hpp"

#include <algorithm>

namespace pixlock::model::usb {

void append_number(Bytes& bytes, std::int64_t number, int size) {
  for (int i = 0; i < size; ++i) bytes.push_back(std::uint8_t(number >> 8 * i));
}

std::int64_t number_at(const Bytes& bytes, std::size_t at, int size) {
  std::int64_t number = 0;
  for (int i = 0; i < size; ++i) number |= std::int64_t{bytes.at(at + i)} << 8 * i;
  return number;
}

Bytes encode_setup(const Setup& setup) {
  Bytes bytes{std::uint8_t(int(setup.request) >> 8), std::uint8_t(setup.request)};
  for (const int field : {setup.value, setup.index, setup.length}) append_number(bytes, field, 2);
  return bytes;
}

Setup decode_setup(const Bytes& bytes) {
  const auto field = [&](int at) { return int(number_at(bytes, at, 2)); };
  return {Request(bytes.at(0) << 8 | bytes.at(1)), field(2), field(4), field(6)};
}

void ControlPipe::receive(const Bytes& data, bool is_setup, RequestHandler& handler) {
  if (is_setup) {
    setup_ = decode_setup(data);
    const std::optional<Bytes> reply = handler.ask(setup_);
    stage_ = !reply ? Stage::stalled : setup_.reads() ? Stage::reading : Stage::writing;
    reply_ = reply.value_or(Bytes{});
    reply_.resize(std::min<std::size_t>(reply_.size(), setup_.length));
    if (stage_ == Stage::writing && setup_.length == 0 && handler.act(setup_, {}))
      stage_ = Stage::status;
  } else if (stage_ == Stage::writing && std::ssize(data) == setup_.length) {
    stage_ = handler.act(setup_, data) ? Stage::status : Stage::stalled;
  } else if (stage_ != Stage::reading || !data.empty()) {  // else it is a read's status stage
    stage_ = Stage::stalled;
  }
}

// 5.5.3: a reply that is shorter than was asked for ends in a short packet, if need be an empty
// one.
Offer ControlPipe::offer() const {
  Offer offer{stage_ == Stage::stalled, stage_ != Stage::writing};
  if (stage_ == Stage::reading) offer.data = reply_;
  offer.data.resize(std::min<std::size_t>(offer.data.size(), control_packet_bytes));
  return offer;
}

void ControlPipe::delivered() {
  reply_.erase(reply_.begin(), reply_.begin() + std::ssize(offer().data));
  if (stage_ == Stage::status) stage_ = Stage::stalled;
}

std::optional<int> ControlPipe::new_address() const {
  if (stage_ != Stage::status || setup_.request != Request::set_address) return std::nullopt;
  return setup_.value;
}

}  // namespace pixlock::model::usb
