// The options that the USB cameras share. Include this in .cpp files only.
#pragma once

#include "harness/cli/stream_options.hpp"
#include "harness/designs/uvc/settings.hpp"

namespace pixlock {

// Returns what applies them to a scenario and its settings, once they are parsed.
inline std::function<void(Scenario&, UsbSettings&)> add_usb_options(CLI::App& command) {
  const auto assignments = std::make_shared<std::vector<std::string>>();
  const auto controls = std::make_shared<std::vector<std::string>>();
  const auto key = [&](const char* name, const char* type, const std::string& its_key,
                       const char* help) {
    return add_text(command, name, type, help, [assignments, its_key](const std::string& text) {
      assignments->push_back(its_key + "=" + text);
    });
  };
  key("--transfer", "TYPE", "usb.transfer", "bulk or iso (default: iso)");
  key("--quality", "Q", "usb.quality",
      "A fixed libjpeg quality, 1 to 100, which turns rate control off")
      ->check(CLI::Range(1, 100).description(""));
  key("--format", "NAME", "usb.format",
      "The format that the host asks for: mjpeg or yuy2 (default: mjpeg)");
  key("--resolution", "WxH", "usb.size",
      "The size that it asks for (default: one that suits the input)");
  key("--audio", "FILE", "usb.audio", "Sound for the microphone, or pattern:sound");
  command
      .add_option("--control", *controls,
                  "A picture control that the host sets, such as brightness=40; may be repeated")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->allow_extra_args(false)
      ->type_name("NAME=N");
  command.add_flag_callback(
      "--pins", [assignments] { assignments->emplace_back("usb.pins=true"); },
      "Write D+ and D- to usb.vcd");
  const auto socket = std::make_shared<std::string>();
  if (command.get_name() == "run") {
    command
        .add_option("--usbredir", *socket,
                    "Let qemu be the host: make this Unix socket, and run until its client leaves")
        ->check([](const std::string& path) { return path.empty() ? "it needs a path" : ""; })
        ->type_name("SOCKET");
  }
  return [assignments, controls, socket](Scenario& scenario, UsbSettings& usb) {
    for (const std::string& assignment : *assignments) scenario.assign(assignment);
    usb.controls.insert(usb.controls.end(), controls->begin(), controls->end());
    usb.usbredir = *socket;
  };
}

}  // namespace pixlock
