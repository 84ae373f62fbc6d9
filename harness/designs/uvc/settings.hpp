// The tables [usb] and [host] of a scenario, which the three USB cameras share.
#pragma once

#include "harness/agents/usb/driver.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {

struct UsbSettings {
  std::vector<Section> sections();
  std::optional<Conflict> conflict(const uvc::Camera& built_with) const;

  // `built_with`, with this transfer type.
  uvc::Camera camera(uvc::Camera built_with) const;
  // The sizes that the host may choose from, the largest first: one, if `size` is given.
  std::vector<uvc::Mode> modes() const;
  // Their numbers and values. Throws InputError.
  std::vector<std::pair<int, int>> control_values() const;
  // Null without `audio`. Throws InputError.
  Sound open_sound(std::uint64_t seed, const Note& note) const;
  void note_unused(const RunContext& context) const;

  std::string transfer = "iso";
  std::string format = "mjpeg";
  std::string size = "auto";
  int divider = 1;
  int alternate = 0;
  int quality = 0;
  std::vector<std::string> controls;
  std::string audio;
  int clock_ppm = 0;
  int video_khz = 0;
  int frame_us = 33'333;
  bool pins = false;

  UsbPortSettings port;
  int errors = 0;
  std::vector<std::string> mischief;
  int mischief_ms = 10;
  bool every_length = false;

  // A socket whose client takes the scripted host's place. No key, as no file could repeat the run.
  std::string usbredir;
};

// Short frames of a small size, and a host that is often hostile.
UsbSettings random_usb_settings(Random& random, const uvc::Camera& built_with);

// Whether a run of a USB camera may write that file, and whether it counts that bin.
bool is_camera_file(const std::string& name);
bool is_usb_bin(const std::string& bin);

}  // namespace pixlock
