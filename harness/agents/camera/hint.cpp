// why_no_frame(), of setup.hpp.
#include <fmt/format.h>

#include <algorithm>

#include "cmodel/sensor/window.hpp"
#include "harness/agents/camera/camera.hpp"
#include "harness/agents/camera/setup.hpp"

namespace pixlock {
namespace {

// Three frames are enough for a wrong SVREF polarity, which starts a frame at the end of another.
bool gives_a_frame(const CameraSettings& settings, const model::Format& format,
                   const model::SensorSettings& registers) {
  Camera camera(
      settings, [&] { return model::blank_picture(format); }, 1);
  for (int frame = 0; frame < 3; ++frame) camera.send_frame(0);
  model::Sync sync;
  model::Window window;
  for (; !camera.idle(); camera.advance()) {
    const model::SyncEvent event = sync.step(registers, camera.pins());
    if (event.frame_start && !window.is_open()) window.open(registers);
    const model::Window::Result result = window.step(event);
    if (result.cut || result.ends_frame) return result.ends_frame;
  }
  return false;
}

std::string wrong_bit(const char* camera_does, const char* bit, bool wanted) {
  return fmt::format("The camera {}: {} {}.", camera_does, wanted ? "set" : "clear", bit);
}

std::optional<std::string> wrong_sync(const model::SyncSettings& is,
                                      const model::SyncSettings& fits) {
  if (is.embedded != fits.embedded) {
    return wrong_bit(fits.embedded ? "sends 656 codes" : "sends no 656 codes, but SHREF and SVREF",
                     "EN_EMBD_CDE (bit 6 of 0xA2)", fits.embedded);
  }
  if (fits.embedded) {
    if (is.correct_codes || !fits.correct_codes) return std::nullopt;
    return wrong_bit("sends codes with wrong bits", "CORRECT_CODES (bit 2 of 0xD0)", true);
  }
  if (is.no_line_signal != fits.no_line_signal) {
    return wrong_bit(fits.no_line_signal ? "has no line signal" : "marks its lines on SHREF",
                     "NO_LINE (bit 1 of 0xD0)", fits.no_line_signal);
  }
  if (is.href_falling != fits.href_falling && !fits.no_line_signal) {
    return wrong_bit(
        fits.href_falling ? "starts a line as SHREF falls" : "starts a line as SHREF rises",
        "POL_SHREF (bit 4 of 0xA0)", fits.href_falling);
  }
  if (is.vref_falling != fits.vref_falling) {
    return wrong_bit(
        fits.vref_falling ? "starts a frame as SVREF falls" : "starts a frame as SVREF rises",
        "POL_SVREF (bit 5 of 0xA0)", fits.vref_falling);
  }
  return std::nullopt;
}

// `corner` is the setting for an 8x8 window at the picture's top left.
std::string wrong_window(const CameraSettings& camera, const model::Format& picture,
                         const model::SensorSettings& is, const model::SensorSettings& corner) {
  if (is.y_only != corner.y_only) {
    return wrong_bit(corner.y_only ? "sends luma alone" : "sends two bytes a pixel",
                     "Y_ONLY (bit 1 of 0xA0)", corner.y_only);
  }
  if (is.sync.no_line_signal && is.line_bytes != corner.line_bytes) {
    return fmt::format(
        "The camera's lines are {} bytes: write that to LINE_LEN (0xD1, 0xD2), not {}.",
        corner.line_bytes, is.line_bytes);
  }
  const int bytes =
      corner.bytes_before() + (picture.width + camera.margin_right) * corner.bytes_per_pixel();
  const int last_byte = is.bytes_before() + 8 * is.h_width * is.bytes_per_pixel();
  if (last_byte > bytes) {
    return fmt::format(
        "The window ends {} bytes into a line, and the camera's lines have {}: lower H_ACT, "
        "H_CAP_DLY or H_CAP_WIDTH (0xA3 to 0xA5).",
        last_byte, bytes);
  }
  const int lines = corner.lines_before() + picture.height + camera.margin_bottom;
  const int last_line = is.lines_before() + 8 * is.v_height;
  if (last_line > lines) {
    return fmt::format(
        "The window ends {} lines into a frame, and the camera's frames have {}: lower V_ACT, "
        "V_CAP_DLY or V_CAP_HEIGHT (0xA6 to 0xA8).",
        last_line, lines);
  }
  return "The window begins while the sync pulse on SHREF lasts: raise H_ACT (0xA3).";
}

}  // namespace

std::optional<std::string> why_no_frame(const CameraSettings& camera, const model::Format& picture,
                                        const model::SensorSettings& registers) {
  if (!registers.size_ok()) {
    const model::Format size = registers.output_format();
    return fmt::format(
        "The encoder cannot take {}x{}: the width goes up to 640 in sixteens (eights in mono), and "
        "the height up to 480 in eights, both after the scaler.",
        size.width, size.height);
  }
  if (const int fastest = fastest_clock_hz(camera, picture.width); camera.clock_hz > fastest) {
    return fmt::format(
        "The pixel clock is {} Hz. With this camera's lines and blanking the chip follows {} Hz at "
        "most.",
        camera.clock_hz, fastest);
  }
  if (registers.sync.falling_edge != camera.falling_edge) {
    return wrong_bit(
        camera.falling_edge ? "is sampled as SPCLK falls" : "is sampled as SPCLK rises",
        "FALL_EDGE (bit 0 of 0xD0)", camera.falling_edge);
  }
  CameraSettings steady = camera;
  steady.upset = Upset::none;
  if (gives_a_frame(steady, picture, registers)) return std::nullopt;
  const model::Format at_least{std::max(picture.width, 8), std::max(picture.height, 8)};
  const model::SensorSettings corner =
      suitable_registers(camera, at_least, {.width = 8, .height = 8});
  if (auto hint = wrong_sync(registers.sync, corner.sync)) return hint;
  return wrong_window(camera, picture, registers, corner);
}

}  // namespace pixlock
