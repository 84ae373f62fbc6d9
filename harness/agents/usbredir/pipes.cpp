#include "harness/agents/usbredir/pipes.hpp"

#include <algorithm>

namespace pixlock {

using usb::Request;
using Result = UsbHost::Result;

CameraPipes::CameraPipes(UsbHost& host, CameraListener& listener)
    : host_(host), listener_(listener) {
  host.periodic = [this] { poll_periodic(); };
}

model::Bytes CameraPipes::reset() {
  constexpr int device = 0x0100, configuration = 0x0200, device_bytes = 18, any_length = 0xFFFF;
  const auto require = [&](const usb::Setup& setup) {
    const std::optional<model::Bytes> reply = host_.control(setup);
    if (!reply) host_.port().fail("a request after a reset", "it is carried out", "STALL");
    return *reply;
  };
  polled_.clear();
  layout_ = {};
  host_.reset();
  require({Request::set_address, 1});
  configuration_ = require({Request::get_descriptor, configuration, 0, any_length});
  return require({Request::get_descriptor, device, 0, device_bytes});
}

std::optional<model::Bytes> CameraPipes::control(const usb::Setup& setup,
                                                 const model::Bytes& data) {
  // A frame may begin in mid-transfer, when these endpoints have gone.
  std::erase_if(polled_, [&](int address) { return sets_up(setup, address); });
  std::optional<model::Bytes> reply = host_.control(setup, data);
  if (reply) follow(setup);
  return reply;
}

bool CameraPipes::sets_up(const usb::Setup& setup, int address) const {
  return setup.request == Request::set_configuration ||
         (setup.request == Request::set_interface &&
          layout_.endpoints.at(address).interface == setup.index);
}

void CameraPipes::follow(const usb::Setup& setup) {
  if (setup.request == Request::set_configuration) {
    alternates_.clear();
    layout_ = setup.value != 0 ? UsbLayout(configuration_, alternates_) : UsbLayout();
  } else if (setup.request == Request::set_interface) {
    alternates_[setup.index] = setup.value;
    layout_ = {configuration_, alternates_};
  } else if (setup.request == Request::set_cur && setup.index == uvc::video_stream &&
             setup.value == uvc::commit_selector << 8) {
    listener_.video_restarts();
  }
  for (const auto& [address, endpoint] : layout_.endpoints) {
    const bool clears = setup.request == Request::clear_endpoint_feature &&
                        setup.index == address && endpoint.type != Type::isochronous;
    if (!clears && !sets_up(setup, address)) continue;
    host_.restart_toggle(address % 16);
    if (address % 16 == uvc::video_endpoint) listener_.video_restarts();
  }
}

bool CameraPipes::has(int address, Type type) const {
  const auto found = layout_.endpoints.find(address);
  return found != layout_.endpoints.end() && found->second.type == type;
}

bool CameraPipes::start_polling(int address, Type type) {
  if (!has(address, type)) return false;
  polled_.insert(address);
  return true;
}

void CameraPipes::cancel(std::uint64_t id) {
  const auto found = std::ranges::find(transfers_, id, &Transfer::id);
  if (found == transfers_.end()) return;
  on_transfer(std::move(*found), Ending::cancelled);
  transfers_.erase(found);
}

bool CameraPipes::is_streaming() const {
  return !transfers_.empty() ||
         std::ranges::any_of(polled_, [&](int address) { return has(address, Type::isochronous); });
}

Result CameraPipes::read(int address) {
  const UsbLayout::Endpoint& endpoint = layout_.endpoints.at(address);
  const int number = address % 16, room = endpoint.packet_bytes;
  Result result = endpoint.type == Type::isochronous ? host_.isochronous_in(number, room)
                                                     : host_.in(number, room);
  if (result.kind == Result::silence)
    host_.port().fail("an IN endpoint that is in use", "an answer", "none");
  if (result.kind != Result::data && result.kind != Result::lost) return result;
  if (number == uvc::video_endpoint) listener_.video(result, room);
  if (number == uvc::sound_endpoint) listener_.sound(result.bytes);
  if (number == uvc::button_endpoint) listener_.button(result.bytes.at(3) != 0);
  return result;
}

void CameraPipes::poll_periodic() {
  for (const int address : polled_) {
    const UsbLayout::Endpoint& endpoint = layout_.endpoints.at(address);
    if (host_.frame() % endpoint.interval != 0) continue;
    Result result = read(address);
    if (result.kind != Result::nothing) on_packet(address, endpoint.type, std::move(result));
  }
}

void CameraPipes::fill_transfer() {
  Transfer& transfer = transfers_.front();
  const auto end = [&](Ending ending) {
    on_transfer(std::move(transfer), ending);
    transfers_.pop_front();
  };
  if (!has(transfer.address, Type::bulk)) return end(Ending::no_endpoint);
  const int room = layout_.endpoints.at(transfer.address).packet_bytes;
  if (!host_.has_room(room)) return host_.next_frame();
  const Result result = read(transfer.address);
  if (result.kind == Result::stall) return end(Ending::stalled);
  if (result.kind != Result::data) return host_.next_frame();
  transfer.bytes.insert(transfer.bytes.end(), result.bytes.begin(), result.bytes.end());
  if (std::ssize(transfer.bytes) > transfer.length) {
    transfer.bytes.resize(transfer.length);
    end(Ending::overflowed);
  } else if (std::ssize(result.bytes) < room || std::ssize(transfer.bytes) == transfer.length) {
    end(Ending::done);
  }
}

void CameraPipes::step() {
  if (transfers_.empty()) return host_.next_frame();
  fill_transfer();
}

}  // namespace pixlock
