#include "harness/agents/usb/mischief.hpp"

namespace pixlock {

using usb::Request;

const std::vector<std::string>& mischief_names() {
  static const std::vector<std::string> names{"pause", "suspend", "restart",  "mode",
                                              "reset", "setup",   "protocol", "unknown",
                                              "halt",  "button",  "control",  "clear"};
  return names;
}

void Mischief::run_frames(int count) {
  for (int i = 0; i < count; ++i) driver_.run_frame();
}

void Mischief::abandon_transfer() {
  if (random_.percent(50)) {
    driver_.host().control({Request::get_descriptor, 0x0200, 0, 1000}, {}, random_.between(0, 4));
  } else {
    driver_.host().control(
        {Request::set_cur, uvc::probe_selector << 8, uvc::video_stream, uvc::probe_bytes},
        model::Bytes(uvc::probe_bytes, 1), random_.between(0, 1));
  }
}

void Mischief::start_anew() {
  driver_.enumerate(random_.between(1, 127));
  driver_.polls = true;
  driver_.start();
}

// Mostly to a small size, which the source can fill.
void Mischief::change_mode() {
  const std::vector<uvc::Mode> sizes =
      driver_.camera().sizes(random_.percent(20) && driver_.camera().with_yuy2);
  const int last = int(sizes.size()) - 1;
  uvc::Mode& mode = driver_.choice.mode =
      sizes.at(random_.pick({last, last, random_.between(0, last)}));
  if (random_.percent(20)) mode.divider = random_.pick({2, 3, 6});
  driver_.choice.alternate = random_.between(0, uvc::alternates);
  driver_.start();
}

void Mischief::halt_endpoints() {
  UsbHost& host = driver_.host();
  driver_.polls = false;
  for (const int endpoint : {uvc::button_endpoint, uvc::video_endpoint}) {
    if (!host.control({Request::set_endpoint_feature, 0, 0x80 | endpoint}))
      continue;  // it is isochronous
    driver_.require({Request::get_endpoint_status, 0, 0x80 | endpoint, 2});
    host.next_frame();
    const UsbHost::Result result = host.in(endpoint, uvc::bulk_packet_bytes);
    if (result.kind == UsbHost::Result::data)
      host.port().fail("an endpoint that is halted", "STALL", "data");
    driver_.require({Request::clear_endpoint_feature, 0, 0x80 | endpoint});
    host.restart_toggle(endpoint);
  }
  if (driver_.camera().bulk) driver_.start();
  driver_.polls = true;
}

// Stages out of order, and packets of the wrong length. Only the scoreboards know the right
// answers.
void Mischief::break_the_protocol() {
  UsbHost& host = driver_.host();
  abandon_transfer();
  for (int i = 0; i < 4; ++i) {
    while (!host.has_room(usb::control_packet_bytes)) host.next_frame();
    const int what = random_.between(0, 2);
    if (what == 0) host.in(0, usb::control_packet_bytes);
    if (what == 1) host.out(usb::Pid::out, model::Bytes(random_.pick({0, 1, 33, 35})));
    if (what == 2) host.out(usb::Pid::setup, model::Bytes(random_.pick({0, 7, 9})));
  }
}

// Mostly a request that exists, with a field or a bit changed.
void Mischief::ask_at_random() {
  const uvc::Control control = uvc::controls().at(random_.between(0, uvc::controls().size() - 1));
  const int endpoint = random_.pick({0x00, 0x80, 0x81, 0x82, 0x83}),
            interface = random_.between(0, 3);
  const Request of_class = random_.percent(30)
                               ? Request::set_cur
                               : Request(int(Request::get_cur) + random_.between(0, 6));
  const usb::Setup usual = random_.pick<usb::Setup>(
      {{Request::get_device_status, 0, 0, 2},
       {Request::get_interface_status, 0, interface, 2},
       {Request::get_endpoint_status, 0, endpoint, 2},
       {random_.pick({Request::clear_endpoint_feature, Request::set_endpoint_feature}), 0,
        endpoint},
       {Request::set_address, random_.between(0, 127)},
       {Request::get_descriptor, random_.between(0, 7) << 8 | random_.between(0, 2), 0,
        random_.pick({0, 9, 64, 128, 255})},
       {Request::get_configuration, 0, 0, 1},
       {Request::set_configuration, random_.pick({0, 1, 1, 1, 1, 2})},
       {Request::get_interface, 0, interface, 1},
       {Request::set_interface, random_.pick({0, 1, random_.between(0, 5)}), interface},
       {of_class, uvc::probe_selector << 8, uvc::video_stream, random_.pick({26, 34, 34, 48})},
       {of_class, random_.between(1, 3) << 8, uvc::video_stream, 34},
       {Request::get_cur, uvc::error_selector << 8, uvc::video_control, 1},
       {of_class, control.selector << 8, control.entity << 8, control.bytes},
       {of_class, control.selector << 8, control.entity << 8, control.bytes}});
  model::Bytes bytes = encode_setup(usual);
  if (random_.percent(40)) bytes.at(random_.between(0, 7)) ^= 1 << random_.between(0, 7);
  const usb::Setup setup = usb::decode_setup(bytes);

  model::Bytes data;
  if (usual.index == uvc::video_stream) {
    data = {0, 0, std::uint8_t(random_.between(0, 3)),
            random_.pick<std::uint8_t>({random_.byte(), std::uint8_t(random_.between(0, 7))})};
    usb::append_number(data, random_.between(0, random_.pick({2'500'000, 2'500'000, 40'000'000})),
                       4);
  } else {
    usb::append_number(
        data,
        random_.pick({control.least, control.most, control.least - 1, control.most + 1,
                      control.usual + 0x10000, random_.between(control.least, control.most)}),
        4);
  }
  data.resize(setup.length);
  driver_.host().control(setup, data);
}

void Mischief::ask_every_length() {
  for (const int descriptor : {0x0100, 0x0200, 0x0300, 0x0301}) {
    const model::Bytes whole = driver_.require({Request::get_descriptor, descriptor, 0, 0xFFFF});
    for (int length = 0; length <= std::ssize(whole) + usb::control_packet_bytes; ++length) {
      const model::Bytes part = driver_.require({Request::get_descriptor, descriptor, 0, length});
      if (part != model::Bytes(whole.begin(),
                               whole.begin() + std::min<std::ptrdiff_t>(length, std::ssize(whole))))
        driver_.host().port().fail("a descriptor", "its first " + std::to_string(length) + " bytes",
                                   "others");
    }
  }
}

void Mischief::make(const std::string& name) {
  if (name == "pause") {
    driver_.polls = false;
    run_frames(random_.pick({3, 20, 150}));
    driver_.polls = true;
  } else if (name == "suspend") {
    driver_.host().suspend(random_.between(0, 2000) * microsecond);
  } else if (name == "restart") {
    driver_.stop();
    run_frames(random_.between(0, 2));
    driver_.start();
  } else if (name == "mode") {
    change_mode();
  } else if (name == "reset") {
    abandon_transfer();
    start_anew();
  } else if (name == "setup") {
    abandon_transfer();
    driver_.require({Request::get_device_status, 0, 0, 2});
  } else if (name == "protocol") {
    break_the_protocol();
  } else if (name == "unknown") {
    driver_.polls = false;
    for (int i = 0; i < 150; ++i) ask_at_random();
    start_anew();
  } else if (name == "clear") {
    driver_.start();
    driver_.require({Request::clear_endpoint_feature, 0, 0x80 | uvc::video_endpoint});
  } else if (name == "halt") {
    halt_endpoints();
  } else if (name == "button") {
    press_(true);
    run_frames(random_.pick({1, 20}));
    press_(false);
  } else if (name == "control" && driver_.camera().with_controls) {
    const int number = random_.between(0, uvc::controls().size() - 1);
    driver_.set_control(
        number, random_.between(uvc::controls().at(number).least, uvc::controls().at(number).most));
  }
}

}  // namespace pixlock
