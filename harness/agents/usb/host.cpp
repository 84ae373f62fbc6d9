#include "harness/agents/usb/host.hpp"

#include <fmt/format.h>

#include "scoreboards/usb/wording.hpp"

namespace pixlock {

using Damage = UsbPort::Damage;
using usb::Packet;
using usb::Pid;

void UsbHost::reset(Picoseconds length) {
  port_.reset(length);
  address_ = 0;
  toggles_ = 0;
  frame_end_ = port_.now();
  next_frame();
}

void UsbHost::suspend(Picoseconds length) {
  port_.suspend(length);
  frame_end_ = port_.now();
  next_frame();
}

void UsbHost::next_frame() {
  constexpr int bits_a_frame = 12'000, frame_numbers = 2048;
  port_.wait_until(frame_end_);
  frame_end_ += port_.bit_times(bits_a_frame);
  port_.send({Pid::sof, {}, ++frame_ % frame_numbers});
  periodic();
}

bool UsbHost::has_room(int bytes) const {
  // Stuffed data, the three packets' own bits, and what an error may add.
  return port_.now() + port_.bit_times(bytes * 8 * 7 / 6.0 + (errors_ != 0 ? 500 : 150)) <
         frame_end_;
}

// A hub passes on all that the host sends, but nothing that other devices do.
void UsbHost::talk_to_another() {
  const bool same_device = random_.percent(25);
  const int address = same_device ? address_ : address_ ^ 1 << random_.between(0, 6);
  const Pid token = random_.pick({Pid::in, Pid::out, Pid::setup});
  port_.send(Packet::token(token, address,
                           random_.between(same_device ? (token == Pid::in ? 4 : 1) : 0, 15)));
  Packet data{usb::data_pid(token == Pid::out && random_.percent(50)),
              model::Bytes(random_.pick({0, 3, 8}))};
  for (std::uint8_t& byte : data.data) byte = random_.pick<std::uint8_t>({0xFF, random_.byte()});
  // The other device's answer takes its time, but an ACK that comes at once is the harder to
  // ignore.
  port_.send(token == Pid::in ? Packet{Pid::ack} : data, Damage::none,
             token == Pid::in ? random_.pick({10, 60}) : 2);
  if (const auto answer = port_.receive())
    port_.fail("a transaction for another endpoint", "no answer", check::describe(answer));
}

UsbHost::Error UsbHost::begin(Pid token, int endpoint) {
  Error error = errors_ != 0 && random_.percent(errors_)
                    ? Error(random_.between(1, int(Error::other_traffic)))
                    : Error::none;
  if (error == Error::other_traffic) {
    if (!moving_) talk_to_another();
    error = Error::none;
  }
  port_.send(Packet::token(token, address_, endpoint),
             error == Error::token ? Damage(random_.between(1, 3)) : Damage::none);
  return error;
}

void UsbHost::reply(const Packet& packet, bool spoils) {
  const double gap = errors_ == 0 ? UsbPort::least_gap
                                  : random_.pick({UsbPort::least_gap, 6.5, UsbPort::longest_wait});
  if (!spoils) return port_.send(packet, Damage::none, gap);
  const int how = random_.between(0, 4);
  if (how == 0) port_.send(packet, Damage::none, UsbPort::timeout);
  if (how >= 1 && how <= 3) port_.send(packet, Damage(how), gap);
  if (how == 4) port_.note("host:   " + check::describe(packet) + " is lost");
}

UsbHost::Result UsbHost::take_data(Error error, int endpoint, int most_bytes, bool isochronous) {
  const std::optional<Packet> answer = port_.receive();
  if (error == Error::token || error == Error::data) {
    if (answer) port_.note("host:   takes that for damaged");
    port_.wait_until(port_.now() + port_.bit_times(UsbPort::timeout));
    return {isochronous ? Result::lost : Result::nothing};
  }
  if (!answer) return {Result::silence};
  if (!isochronous && answer->pid == Pid::nak) return {};
  if (!isochronous && answer->pid == Pid::stall) return {Result::stall};
  const bool legal = answer->pid == Pid::data0 || (answer->pid == Pid::data1 && !isochronous);
  repeats_ = !isochronous && answer->pid != usb::data_pid(toggles_[endpoint]);
  if (!legal || (!repeats_ && std::ssize(answer->data) > most_bytes))
    port_.fail("the answer to an IN", fmt::format("data of up to {} bytes", most_bytes),
               check::describe(answer));
  return {Result::data, answer->data};
}

UsbHost::Result UsbHost::isochronous_in(int endpoint, int most_bytes) {
  return take_data(begin(Pid::in, endpoint), endpoint, most_bytes, true);
}

UsbHost::Result UsbHost::in(int endpoint, int most_bytes) {
  const Error error = begin(Pid::in, endpoint);
  Result result = take_data(error, endpoint, most_bytes, false);
  if (result.kind != Result::data) return result;
  reply({Pid::ack}, error == Error::handshake);
  if (repeats_) return {};
  toggles_.flip(endpoint);
  return result;
}

UsbHost::Result UsbHost::out(Pid token, const model::Bytes& data) {
  const Error error = begin(token, 0);
  reply({usb::data_pid(token == Pid::out && out_toggle_), data}, error == Error::data);
  const std::optional<Packet> answer = port_.receive();
  if (error != Error::none) return {};
  if (!answer) return {Result::silence};
  if (answer->pid == Pid::stall && token == Pid::out) return {Result::stall};
  if (answer->pid != Pid::ack) port_.fail("the answer to data", "ACK", check::describe(answer));
  out_toggle_ = token == Pid::setup || !out_toggle_;
  if (token == Pid::setup) toggles_[0] = true;
  return {Result::data};
}

UsbHost::Result UsbHost::until_done(const std::function<Result()>& attempt) {
  constexpr int patience = 50;  // frames: 9.2.6.4
  for (const int first = frame_; frame_ < first + patience;) {
    while (!has_room(usb::control_packet_bytes)) next_frame();
    Result result = attempt();
    if (result.kind == Result::silence) break;
    if (result.kind != Result::nothing) return result;
  }
  port_.fail("a control transfer", "an answer", "none");
}

std::optional<model::Bytes> UsbHost::control(const usb::Setup& setup, const model::Bytes& data,
                                             std::optional<int> packets) {
  const auto read = [&](int most) { return until_done([&] { return in(0, most); }); };
  const auto write = [&](Pid token, const model::Bytes& bytes) {
    return until_done([&] { return out(token, bytes); });
  };
  port_.note("host:   asks " + check::describe(setup));
  moving_ = setup.request == usb::Request::set_address;
  write(Pid::setup, encode_setup(setup));

  model::Bytes reply;
  for (int done = 0; done < setup.length; done += usb::control_packet_bytes) {
    if (packets && (*packets)-- == 0) return reply;
    const auto part = [&](int at) {
      return data.begin() + std::min<std::ptrdiff_t>(at, std::ssize(data));
    };
    const Result result =
        setup.reads() ? read(std::min(setup.length - done, usb::control_packet_bytes))
                      : write(Pid::out, {part(done), part(done + usb::control_packet_bytes)});
    if (result.kind == Result::stall) return std::nullopt;
    reply.insert(reply.end(), result.bytes.begin(), result.bytes.end());
    if (setup.reads() && result.bytes.size() < usb::control_packet_bytes) break;
  }
  if (packets) return reply;

  out_toggle_ = toggles_[0] = true;
  if ((setup.reads() && setup.length != 0 ? write(Pid::out, {}) : read(0)).kind == Result::stall)
    return std::nullopt;
  if (moving_) address_ = setup.value;
  return reply;
}

}  // namespace pixlock
