// All that there is to say about a simulated camera. docs/reference/cameras.md draws the timing.
#pragma once

#include <cstdint>

#include "cmodel/sensor/settings.hpp"
#include "harness/base/random.hpp"
#include "harness/base/time.hpp"

namespace pixlock {

// With discrete sync. `valid` lasts as long as the line or frame, and `pulse` comes before it.
// With no line signal every clock carries a byte, and SVREF marks the first of a frame.
enum class LineSignal : std::uint8_t { valid, pulse, none };
enum class FrameSignal : std::uint8_t { valid, pulse };

// With embedded sync. A television decoder sends a field for each picture, and its two fields
// differ by a line.
enum class Fields : std::uint8_t { progressive, lines525, lines625 };

// `short_line` and `short_frame` make the chip drop the frame, set EMBD_CDE_ERR and stop capture,
// before the camera's next frame starts. `stopped_clock` is a long pause, and spoils nothing.
enum class Upset : std::uint8_t { none, short_line, short_frame, stopped_clock };

// A comment that begins with a range gives what check_camera() accepts.
struct CameraSettings {
  bool embedded = true;
  LineSignal line_signal = LineSignal::valid;
  FrameSignal frame_signal = FrameSignal::valid;
  bool href_low = false;  // active low
  bool vref_low = false;
  Fields fields = Fields::progressive;
  int code_error_percent = 0;  // 0..100: of codes, with one bit wrong

  model::ByteOrder order = model::ByteOrder::uyvy;
  bool luma_only = false;      // a byte a pixel
  bool limited_range = false;  // luma is scaled to 16..235, chroma to 16..240
  bool sends_zeros = false;    // with embedded sync, 00 is not raised to 01: for recordings
  bool noisy = false;          // blanking and margins are random bytes, not black

  int clock_hz = chip_clock_hz;  // 100'000..100'000'000; see fastest_clock_hz()
  int phase_ps = 9'000;          // 0..10'000'000: from run() or send_frame() to the first edge
  bool falling_edge = false;     // the edge on which the pins are valid
  bool gated = false;            // the clock stops in blanking, but for the edges that sync needs
  int pause_percent = 0;         // 0..100: of bytes, before which the clock pauses

  int h_blank = 16;    // 1..100'000: clocks before each line, codes not counted
  int h_offset = 0;    // 0..200: clocks from a line's sync to its first pixel; a pulse takes one
  int v_blank = 2;     // 1..200: lines before each frame
  int frame_lead = 4;  // 0..255: clocks, h_blank at most, by which FrameSignal::valid leads

  // 0..1024 pixels round the picture, for the chip to crop away. Left and right are even.
  int margin_left = 0;
  int margin_right = 0;
  int margin_top = 0;
  int margin_bottom = 0;

  Upset upset = Upset::none;
  int upset_frame = 0;  // counted from 0
  int upset_x = 0;      // the first pixel of the picture that it hits: keep it inside the crop
  int upset_y = 0;

  bool operator==(const CameraSettings&) const = default;
};

// Throws InputError, naming the field that is out of range.
void check_camera(const CameraSettings& camera);

// The fastest pixel clock at which the chip is sure to lose nothing, when this camera sends
// pictures of this width. It is above the chip's own clock if the lines have blanking to shed.
int fastest_clock_hz(const CameraSettings& camera, int picture_width);
// The same for lines of so many clocks, from SAV to EAV or while SHREF is active, and the blanking.
int fastest_clock_hz(int line_clocks, int blank_clocks);

// Any camera that the chip can follow, with no upset. Few are slow, so that a case stays short.
CameraSettings random_camera(Random& random);

// Whether the chip drops the camera's frame of this number.
inline bool cuts_frame(const CameraSettings& camera, int frame) {
  return frame == camera.upset_frame &&
         (camera.upset == Upset::short_line || camera.upset == Upset::short_frame);
}

}  // namespace pixlock
