#include "harness/agents/usb/driver.hpp"

#include "scoreboards/usb/wording.hpp"

namespace pixlock {

using usb::Request;
using Result = UsbHost::Result;

CameraDriver::CameraDriver(UsbHost& host, uvc::Camera camera, CameraListener& listener)
    : host_(host), camera_(std::move(camera)), listener_(listener) {
  host.periodic = [this] { poll_periodic(); };
}

model::Bytes CameraDriver::require(const usb::Setup& setup, const model::Bytes& data) {
  const std::optional<model::Bytes> reply = host_.control(setup, data);
  if (!reply) host_.port().fail(check::describe(setup), "it is carried out", "STALL");
  return *reply;
}

model::Bytes CameraDriver::query(Request request, int selector, const model::Bytes& data) {
  return require({request, selector << 8, uvc::video_stream, uvc::probe_bytes}, data);
}

void CameraDriver::set_interface(int interface, int alternate) {
  require({Request::set_interface, alternate, interface});
  if (interface == uvc::video_stream) host_.restart_toggle(uvc::video_endpoint);
}

void CameraDriver::enumerate(int address) {
  constexpr int device = 0x0100, configuration = 0x0200, text = 0x0300, qualifier = 0x0600,
                us_english = 0x0409;
  configured_ = listening_ = false;
  video_bytes_ = 0;
  host_.reset();
  require({Request::get_descriptor, device, 0, 64});
  host_.reset();
  require({Request::set_address, address});
  require({Request::get_descriptor, device, 0, 18});
  host_.control(
      {Request::get_descriptor, qualifier, 0, 10});  // a device with one speed stalls this
  const model::Bytes head = require({Request::get_descriptor, configuration, 0, 9});
  require({Request::get_descriptor, configuration, 0, int(usb::number_at(head, 2, 2))});
  require({Request::get_descriptor, text, 0, 255});
  require({Request::get_descriptor, text | 1, us_english, 255});
  require({Request::set_configuration, 1});
  configured_ = true;

  set_interface(uvc::video_stream, 0);
  query(Request::set_cur, uvc::probe_selector, query(Request::get_def, uvc::probe_selector));
  query(Request::get_cur, uvc::probe_selector);
}

void CameraDriver::set_control(int number, int value) {
  const uvc::Control control = uvc::controls(camera_.frame_rate).at(number);
  usb::Setup setup{Request::get_info, control.selector << 8, control.entity << 8, 1};
  require(setup);
  setup.length = control.bytes;
  for (const Request request :
       {Request::get_def, Request::get_min, Request::get_max, Request::get_res, Request::get_cur}) {
    setup.request = request;
    require(setup);
  }
  model::Bytes data;
  usb::append_number(data, value, control.bytes);
  setup.request = Request::set_cur;
  require(setup, data);
}

void CameraDriver::start() {
  query(Request::set_cur, uvc::probe_selector, probe_of(camera_, choice.mode));
  for (const Request request : {Request::get_min, Request::get_max})
    query(request, uvc::probe_selector);
  const model::Bytes agreed = query(Request::get_cur, uvc::probe_selector);
  // A bulk packet whose ACK was lost would make the next stream's first look like a repeat.
  if (camera_.bulk && video_bytes_ != 0) stop();
  video_bytes_ = 0;
  if (choice.sound && !listening_) set_interface(uvc::sound_stream, 1);
  listening_ = choice.sound;
  query(Request::set_cur, uvc::commit_selector, agreed);
  int alternate = std::max(choice.alternate, 1);
  while (choice.alternate == 0 && !camera_.bulk &&
         uvc::isochronous_packet_bytes(alternate) < usb::number_at(agreed, 22, 4))
    ++alternate;
  if (!camera_.bulk) set_interface(uvc::video_stream, alternate);
  listener_.video_restarts();
  video_bytes_ = camera_.bulk ? uvc::bulk_packet_bytes : uvc::isochronous_packet_bytes(alternate);
}

void CameraDriver::stop() {
  video_bytes_ = 0;
  if (std::exchange(listening_, false)) set_interface(uvc::sound_stream, 0);
  if (!camera_.bulk) return set_interface(uvc::video_stream, 0);
  require({Request::clear_endpoint_feature, 0, 0x80 | uvc::video_endpoint});
  host_.restart_toggle(uvc::video_endpoint);
}

void CameraDriver::poll_periodic() {
  constexpr int button_interval = 16, status_bytes = 8;
  if (!polls) return;
  const auto heard = [&](Result result) {
    if (result.kind == Result::silence || result.kind == Result::stall)
      host_.port().fail("an IN endpoint that is in use", "data or NAK",
                        result.kind == Result::stall ? "STALL" : "no answer");
    return result;
  };
  if (video_bytes_ != 0 && !camera_.bulk)
    listener_.video(heard(host_.isochronous_in(uvc::video_endpoint, video_bytes_)), video_bytes_);
  if (listening_)
    listener_.sound(
        heard(host_.isochronous_in(uvc::sound_endpoint, 2 * camera_.most_samples())).bytes);
  if (!configured_ || !camera_.with_button || host_.frame() % button_interval != 0) return;
  const Result status = heard(host_.in(uvc::button_endpoint, status_bytes));
  if (status.kind == Result::data) listener_.button(status.bytes.at(3) != 0);
}

void CameraDriver::run_frame() {
  while (polls && camera_.bulk && video_bytes_ != 0 && host_.has_room(video_bytes_)) {
    const Result result = host_.in(uvc::video_endpoint, video_bytes_);
    if (result.kind == Result::data) listener_.video(result, video_bytes_);
    if (result.kind == Result::silence || result.kind == Result::stall)
      host_.port().fail("the video endpoint", "data or NAK", "neither");
    // A controller turns to other work after a NAK.
    if (result.kind == Result::nothing && host_.has_room(4 * video_bytes_))
      host_.port().wait_until(host_.port().now() + 100 * microsecond);
  }
  host_.next_frame();
}

}  // namespace pixlock
