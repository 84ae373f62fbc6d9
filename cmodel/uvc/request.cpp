#include "cmodel/uvc/request.hpp"

#include <utility>

namespace pixlock::model::uvc {
namespace {

using usb::Request;
using usb::Setup;
using Reply = std::optional<Bytes>;

constexpr int can_get = 1, can_set = 2;               // in GET_INFO
constexpr int out_of_range = 4, invalid_request = 7;  // UVC 1.1, table 4-7

Reply reply_if(bool known, std::int64_t number = 0, int size = 0) {
  if (!known) return std::nullopt;
  Bytes bytes;
  usb::append_number(bytes, number, size);
  return bytes;
}

}  // namespace

Requests::Requests(Camera camera) : camera_(std::move(camera)) {
  for (std::size_t i = 0; i < values_.size(); ++i) values_[i] = controls()[i].usual;
  reset();
}

void Requests::reset() {
  const Mode first = camera_.sizes(false).front();
  state_ = {.probed = first, .committed = first};
}

usb::EndpointSet Requests::enabled() const {
  usb::EndpointSet all = 1;
  all[video_endpoint] = camera_.bulk ? state_.configured : state_.alternate != 0;
  all[button_endpoint] = camera_.with_button && state_.configured;
  all[sound_endpoint] = state_.listening;
  return all;
}

int Requests::packet_bytes() const {
  return isochronous_packet_bytes(state_.alternate != 0 ? state_.alternate : alternates);
}

Effects Requests::take_effects() { return std::exchange(effects_, {}); }

bool Requests::has_interface(int index) const {
  return state_.configured && index <= (camera_.with_microphone ? sound_stream : video_stream);
}

bool Requests::has_endpoint(int index) const {
  const bool declared = index == (0x80 | video_endpoint) ||
                        (index == (0x80 | button_endpoint) && camera_.with_button) ||
                        (index == (0x80 | sound_endpoint) && camera_.with_microphone);
  return index == 0x00 || index == 0x80 || (state_.configured && declared);
}

Reply Requests::ask_standard(const Setup& setup) const {
  const auto [request, value, index, length] = setup;
  const int endpoint = index % 4;
  const bool plain = length == 0;
  switch (request) {
    case Request::get_device_status:
      return reply_if(value == 0 && index == 0, 0, 2);
    case Request::get_interface_status:
      return reply_if(value == 0 && has_interface(index), 0, 2);
    case Request::get_endpoint_status:
      return reply_if(value == 0 && has_endpoint(index), state_.halted[endpoint], 2);
    case Request::clear_endpoint_feature:
      return reply_if(plain && value == 0 && has_endpoint(index));
    case Request::set_endpoint_feature:
      return reply_if(plain && value == 0 && has_endpoint(index) && endpoint != 0 &&
                      !isochronous()[endpoint]);
    case Request::set_address:
      return reply_if(plain && value < 128 && index == 0);
    case Request::get_descriptor:
      if (value == 0x0100) return device_descriptor(camera_);
      if (value == 0x0200) return configuration_descriptor(camera_);
      if (value == 0x0300 || value == 0x0301) return string_descriptor(camera_, value % 256);
      return std::nullopt;
    case Request::get_configuration:
      return reply_if(value == 0 && index == 0, state_.configured, 1);
    case Request::set_configuration:
      return reply_if(plain && value <= 1 && index == 0);
    case Request::get_interface:
      return reply_if(
          value == 0 && has_interface(index),
          index == video_stream ? state_.alternate : int(index == sound_stream && state_.listening),
          1);
    case Request::set_interface: {
      const int last =
          index == video_stream && !camera_.bulk ? alternates : int(index == sound_stream);
      return reply_if(plain && has_interface(index) && value <= last);
    }
    default:
      return std::nullopt;
  }
}

Reply Requests::ask_stream(const Setup& setup) const {
  const bool probes = setup.value == probe_selector << 8;
  if (!probes && setup.value != commit_selector << 8) return std::nullopt;
  constexpr int probe_bytes_of_uvc_1_0 = 26;
  Mode mode = probes ? state_.probed : state_.committed;
  switch (setup.request) {
    case Request::set_cur:
      return reply_if(setup.length == probe_bytes || setup.length == probe_bytes_of_uvc_1_0);
    case Request::get_len:
      return reply_if(true, probe_bytes, 2);
    case Request::get_info:
      return reply_if(true, can_get | can_set, 1);
    case Request::get_cur:
      return probe_of(camera_, mode);
    case Request::get_min:
      mode.divider = 0;
      mode = negotiate(camera_, probe_of(camera_, mode));
      break;
    case Request::get_max:
      mode.divider = Camera::dividers(mode).back();
      break;
    case Request::get_def:
      mode = camera_.sizes(false).front();
      break;
    default:
      return std::nullopt;
  }
  return probes ? Reply(probe_of(camera_, mode)) : std::nullopt;
}

std::optional<int> Requests::control_of(const Setup& setup) const {
  for (int i = 0; camera_.with_controls && i < std::ssize(values_); ++i) {
    if (setup.index == controls()[i].entity << 8 && setup.value == controls()[i].selector << 8)
      return i;
  }
  return std::nullopt;
}

Reply Requests::ask_control(const Setup& setup) const {
  if (setup.index == video_control && setup.value == error_selector << 8) {
    const bool informs = setup.request == Request::get_info;
    return reply_if(informs || setup.request == Request::get_cur, informs ? can_get : state_.error,
                    1);
  }
  const std::optional<int> number = control_of(setup);
  if (!number) return std::nullopt;
  const Control control = controls(camera_.frame_rate)[*number];
  switch (setup.request) {
    case Request::set_cur:
      return reply_if(setup.length == control.bytes);
    case Request::get_cur:
      return reply_if(true, values_[*number], control.bytes);
    case Request::get_min:
      return reply_if(true, control.least, control.bytes);
    case Request::get_max:
      return reply_if(true, control.most, control.bytes);
    case Request::get_res:
      return reply_if(true, control.resolution, control.bytes);
    case Request::get_def:
      return reply_if(true, control.usual, control.bytes);
    case Request::get_len:
      return reply_if(true, control.bytes, 2);
    case Request::get_info:
      return reply_if(true, can_get | can_set, 1);
    default:
      return std::nullopt;
  }
}

Reply Requests::ask(const Setup& setup) {
  if (!setup.is_of_a_class()) return ask_standard(setup);
  Reply reply;
  if (state_.configured)
    reply = setup.index == video_stream ? ask_stream(setup) : ask_control(setup);
  state_.error = reply ? 0 : invalid_request;
  return reply;
}

bool Requests::set_current(const Setup& setup, const Bytes& data) {
  if (const std::optional<int> number = control_of(setup)) {
    const Control control = controls(camera_.frame_rate)[*number];
    std::int64_t value = usb::number_at(data, 0, control.bytes);
    if (control.least < 0) value = std::int16_t(value);
    if (value < control.least || value > control.most) {
      state_.error = out_of_range;
      return false;
    }
    values_[*number] = int(value);
    effects_.control = number;
  } else if (setup.value == probe_selector << 8) {
    state_.probed = negotiate(camera_, data);
  } else {
    // Bulk has no alternate setting to start it.
    state_.committed = negotiate(camera_, data);
    state_.polled = false;
    state_.streaming = state_.streaming || camera_.bulk;
    effects_.ends_stream = true;
  }
  return true;
}

// 9.1.1.5 and 9.4.5: an endpoint that is set up anew, or cleared, is not halted and starts at
// DATA0.
void Requests::restart(int endpoint) {
  state_.halted[endpoint] = false;
  effects_.restarted[endpoint] = true;
}

void Requests::stop_video() {
  state_.streaming = false;
  state_.alternate = 0;
  effects_.ends_stream = true;
}

bool Requests::act(const Setup& setup, const Bytes& data) {
  const int number = setup.index % 4;
  switch (setup.request) {
    case Request::set_cur:
      return set_current(setup, data);
    case Request::set_configuration:
      state_.configured = setup.value != 0;
      state_.listening = false;
      restart(video_endpoint);
      stop_video();
      restart(button_endpoint);
      break;
    case Request::set_interface:
      if (number == video_control) restart(button_endpoint);
      if (number == sound_stream) state_.listening = setup.value != 0;
      if (number != video_stream) break;
      restart(video_endpoint);
      stop_video();
      state_.alternate = setup.value;
      state_.streaming = setup.value != 0;
      break;
    case Request::set_endpoint_feature:
      state_.halted[number] = true;
      break;
    case Request::clear_endpoint_feature:
      if (number != control_endpoint && !isochronous()[number]) restart(number);
      // That is how Linux stops bulk. macOS sends it before it first polls, and means no stop.
      if (number == video_endpoint && camera_.bulk && state_.polled) stop_video();
      break;
    default:
      break;
  }
  return true;
}

}  // namespace pixlock::model::uvc
