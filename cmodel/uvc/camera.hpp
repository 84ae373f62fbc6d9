// What a USB camera is built with, and the modes and controls that follow from that.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "cmodel/usb/control.hpp"

namespace pixlock::model::uvc {

enum Endpoint : std::uint8_t { control_endpoint, video_endpoint, button_endpoint, sound_endpoint };
enum Interface : std::uint8_t { video_control, video_stream, sound_control, sound_stream };
enum Entity : std::uint8_t { camera_terminal = 1, processing_unit, output_terminal };
enum Selector : std::uint8_t { probe_selector = 1, commit_selector = 2, error_selector = 2 };

constexpr int probe_bytes = 34;  // in UVC 1.1
constexpr int bulk_packet_bytes = 64;
constexpr int header_bytes = 2;
constexpr int alternates = 4;
constexpr int usb_clock_hz = 48'000'000;

constexpr int isochronous_packet_bytes(int alternate) { return 256 * alternate - 1; }

// Of those, a frame gets what is whole pairs of YUY2 pixels.
constexpr int video_bytes_in(int packet_bytes) { return (packet_bytes - header_bytes) / 4 * 4; }

struct Mode {
  bool yuy2 = false;
  int width = 640;
  int height = 480;
  int divider = 1;

  bool operator==(const Mode&) const = default;
};

// The parameters of pixlock_uvc_device.
struct Camera {
  int vendor = 0x1209;
  int product = 0x0001;
  std::string name = "pixlock camera";
  int width = 640;
  int height = 480;
  int frame_rate = 30;
  int queue_bytes = 131'072;
  int sample_rate = 8000;
  bool bulk = false;
  bool with_resize = true;
  bool with_yuy2 = true;
  bool with_microphone = true;
  bool with_button = true;
  bool with_controls = false;
  int milliamps = 500;

  // Each size of a format, the largest first, at the highest rate that the bus allows.
  std::vector<Mode> sizes(bool yuy2) const;
  // That rate and the lower ones.
  static std::vector<int> dividers(const Mode& fastest);
  // In units of 100 ns.
  int interval(int divider) const { return 10'000'000 * divider / frame_rate; }
  int largest_frame(const Mode& mode) const {
    return mode.yuy2 ? 2 * mode.width * mode.height : queue_bytes;
  }
  // The alternate setting that it asks for. Small and slow modes leave more of the bus to others.
  static int alternate_for(const Mode& mode) {
    const int slowness = std::min(mode.divider - 1, 3);
    return mode.yuy2 ? alternates : std::max((mode.width <= 176 ? 2 : alternates) - slowness, 1);
  }
  int most_samples() const { return sample_rate / 1000 + 1; }  // in a packet
};

struct Control {
  const char* name;
  Entity entity;
  int selector;
  int bytes;
  int least, most, usual;
  int resolution = 1;
};

// In the order of control_number_o. UVC 1.1, tables.
constexpr std::array<Control, 7> controls(int frame_rate = 30) {
  return {{{"brightness", processing_unit, 0x02, 2, -128, 127, 0},
           {"contrast", processing_unit, 0x03, 2, 0, 255, 64},
           {"saturation", processing_unit, 0x07, 2, 0, 255, 64},
           {"temperature", processing_unit, 0x0A, 2, 2800, 6500, 5000},
           {"auto_balance", processing_unit, 0x0B, 1, 0, 1, 1},
           {"exposure_mode", camera_terminal, 0x02, 1, 1, 2, 2, 0b11},  // a bit for each mode
           {"exposure_time", camera_terminal, 0x04, 4, 1, 10'000 / frame_rate, 80}}};
}

Bytes device_descriptor(const Camera& camera);
// With all that belongs to it.
Bytes configuration_descriptor(const Camera& camera);
// 0 lists the languages, and 1 is the name.
Bytes string_descriptor(const Camera& camera, int index);

// The nearest mode to that of a probe or commit control, and the control for a mode
// (UVC 1.1, 4.3.1.1).
Mode negotiate(const Camera& camera, const Bytes& probe);
Bytes probe_of(const Camera& camera, const Mode& mode);

}  // namespace pixlock::model::uvc
