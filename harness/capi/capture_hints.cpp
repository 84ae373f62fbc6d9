#include "harness/capi/capture_hints.hpp"

#include <fmt/format.h>

#include <array>
#include <string>

#include "harness/base/error.hpp"

namespace pixlock {
namespace {

constexpr const char* no_capture = "The capture cannot succeed. ";
constexpr const char* no_camera =
    "The capture cannot succeed. The board has no camera: call pixlock_camera(), or "
    "Board.camera() in Python.";

bool has_line_signal(const CameraSettings& camera) {
  return !camera.embedded && camera.line_signal != LineSignal::none;
}

// Whether the chip would fill a small window with bytes that are not the picture's.
bool miswired(const model::SensorSettings& is, const model::SensorSettings& fits) {
  if (is.y_only != fits.y_only) return true;
  if (fits.sync.embedded) return false;
  if (is.sync.no_line_signal != fits.sync.no_line_signal) return true;
  if (!is.sync.no_line_signal) return is.sync.href_falling != fits.sync.href_falling;
  return is.sync.vref_falling != fits.sync.vref_falling || is.line_bytes != fits.line_bytes;
}

std::optional<std::string> why_no_picture(const CameraSettings& camera, const model::Format& format,
                                          model::SensorSettings registers) {
  // Either edge of SVREF then lies in blanking, so its polarity must not be blamed.
  if (has_line_signal(camera)) registers.sync.vref_falling = camera.vref_low;
  if (format.width < 8 || format.height < 8) return "The camera is smaller than any window, 8x8.";
  try {
    if (miswired(registers, suitable_registers(camera, format, {.width = 8, .height = 8}))) {
      registers.v_delay = 255;  // No frame fills this window, and the wiring is named first.
    }
    return why_no_frame(camera, format, registers);
  } catch (const InputError& error) {
    return error.what();  // no registers suit this camera
  }
}

// The value of B_ORD is the place of Cb among four bytes, and H_ACT moves it.
std::optional<std::string> why_wrong_colours(const CameraSettings& camera,
                                             const model::SensorSettings& registers) {
  constexpr std::array orders{"Cb Y Cr Y", "Y Cb Y Cr", "Cr Y Cb Y", "Y Cr Y Cb"};
  const int sent = static_cast<int>(camera.order);
  const int wanted = (sent - registers.h_active) & 3;
  const int chosen = static_cast<int>(registers.order);
  if (registers.y_only || (wanted - chosen) % (registers.chroma_off ? 2 : 4) == 0) return {};
  return fmt::format(
      "The byte order is wrong, which spoils the picture. The camera sends {}{}: set B_ORD (bits "
      "3:2 of 0xA0) to {}, not {}.",
      orders[sent],
      wanted == sent ? "" : fmt::format(", of which H_ACT skips {} bytes", registers.h_active),
      wanted, chosen);
}

// The wrong edge of SVREF still gives frames. Of most pulses, neither edge is known to be wrong.
std::optional<std::string> why_flipped(const CameraProfile& camera,
                                       const model::SensorSettings& registers) {
  const bool falling = registers.sync.vref_falling;
  if (camera.name == "omnivision" && !falling) {
    return "The VSYNC polarity is flipped. An OmniVision sensor's frame starts as VSYNC (SVREF) "
           "falls: set POL_SVREF (bit 5 of 0xA0), as firmware for the real part does. In this "
           "simulation the rising edge gives the same picture.";
  }
  if (has_line_signal(camera.settings) && camera.settings.frame_signal == FrameSignal::valid &&
      falling) {
    return "The VSYNC polarity is flipped, which can lose a frame. The camera starts a frame as "
           "SVREF rises: clear POL_SVREF (bit 5 of 0xA0).";
  }
  return {};
}

}  // namespace

void CaptureHints::clock() {
  if (chip_.writes(reg::si_cfg_2)) frames_ = 0;
  if (chip_.buffer_empties()) full_ = false;
  if (chip_.frame_offered()) {
    judge_settings();
    judge_compression();
    ++frames_;
  }
  if (chip_.frame_cut() && !explained_) {
    hints_.say(
        "A frame was cut short, and capture has stopped. Change the sync polarities, EN_EMBD_CDE, "
        "SI_EXT and the camera only between captures.");
  }
  if (chip_.buffer_fills()) {
    full_ = true;
    // To record until the buffer is full is no mistake.
    if (frames_ == 1) {
      hints_.say(std::string(no_capture) +
                 "The frame does not fit in what is left of the frame buffer: empty it with "
                 "RST_COMP (bit 7 of 0x20), or choose a smaller window or coarser tables.");
    }
  }
}

void CaptureHints::tick(Picoseconds now) {
  // A port may fit its camera just after the firmware has enabled capture.
  if (camera_.fitted() != nullptr || !chip_.capturing()) last_in_order_ = now;
  if (now - last_in_order_ < 5 * millisecond) return;
  hints_.say(no_camera);
  last_in_order_ = now;
}

void CaptureHints::finish() {
  if (!chip_.capturing() || frames_ > 0) return;
  camera_.fitted() != nullptr ? judge_settings() : hints_.say(no_camera);
}

void CaptureHints::judge_settings() {
  const CameraProfile* camera = camera_.fitted();
  if (camera == nullptr) return;
  Case now{camera->settings, {camera->width, camera->height}, chip_.settings()};
  now.registers.frame_count = 0;
  if (judged_ == now) return;
  judged_ = now;

  const auto why = why_no_picture(now.camera, now.format, now.registers);
  explained_ = why.has_value();
  if (why) {
    hints_.say(no_capture + *why);
  } else if (const auto colours = why_wrong_colours(now.camera, now.registers)) {
    hints_.say(*colours);
  } else if (const auto polarity = why_flipped(*camera, now.registers)) {
    hints_.say(*polarity);
  }
}

void CaptureHints::judge_compression() {
  const auto say = [&](const char* why) { hints_.say(std::string(no_capture) + why); };
  if (!chip_.has(reg::si_cfg_2, PIXLOCK__SI_CFG_2__EN_CFC_bm) &&
      chip_.settings().frame_count == 0) {
    say("FRAME_NUM (bits 5:0 of 0xA2) is 0, so EN_LFC clears with no frame taken: write the number "
        "of frames there.");
  }
  if (chip_.written(reg::jpeg_enc_dct_lm) > 3 || chip_.written(reg::jpeg_enc_dct_ch) > 3) {
    say("JPEG_ENC_DCT_LM and JPEG_ENC_DCT_CH (0x27, 0x28) hold a table's number: write 0 to 3.");
  }
  // A reset in the course of a capture may well meet the start of a frame.
  if (frames_ > 0) return;
  if (chip_.has(reg::diff_jpeg_ctrl, PIXLOCK__DIFF_JPEG_CTRL__RST_COMP_bm)) {
    say("RST_COMP (bit 7 of 0x20) is still set, and does not clear itself: clear it.");
  } else if (full_) {
    say("The frame buffer is full: empty it with RST_COMP (bit 7 of 0x20) first.");
  }
}

}  // namespace pixlock
