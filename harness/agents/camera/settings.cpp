#include "harness/agents/camera/settings.hpp"

#include <fmt/format.h>

#include "harness/base/error.hpp"

namespace pixlock {
namespace {

void check_range(const char* name, int value, int low, int high) {
  if (value < low || value > high) {
    throw InputError(
        fmt::format("the camera's {} is {}; it must be from {} to {}", name, value, low, high));
  }
}

int random_clock(Random& random) {
  switch (random.between(0, 9)) {
    case 0:
      return random.between(chip_clock_hz / 4, chip_clock_hz / 2);
    case 1:
    case 2:
      return random.between(chip_clock_hz / 2, chip_clock_hz);
    case 3:
    case 4:
    case 5:
      return chip_clock_hz;
    default:  // The edges slide slowly past those of the chip's clock.
      return chip_clock_hz - random.between(1'000, 1'000'000);
  }
}

}  // namespace

void check_camera(const CameraSettings& camera) {
  check_range("code_error_percent", camera.code_error_percent, 0, 100);
  check_range("clock_hz", camera.clock_hz, 100'000, 100'000'000);
  check_range("phase_ps", camera.phase_ps, 0, 10'000'000);
  check_range("pause_percent", camera.pause_percent, 0, 100);
  check_range("h_blank", camera.h_blank, 1, 100'000);
  check_range("h_offset", camera.h_offset, 0, 200);
  check_range("v_blank", camera.v_blank, 1, 200);
  check_range("frame_lead", camera.frame_lead, 0, 255);
  check_range("margin_left", camera.margin_left, 0, 1024);
  check_range("margin_right", camera.margin_right, 0, 1024);
  check_range("margin_top", camera.margin_top, 0, 1024);
  check_range("margin_bottom", camera.margin_bottom, 0, 1024);
  check_range("upset_frame", camera.upset_frame, 0, 1'000'000);
  check_range("upset_x", camera.upset_x, 0, 65'535);
  check_range("upset_y", camera.upset_y, 0, 65'535);
  if (camera.margin_left % 2 != 0 || camera.margin_right % 2 != 0) {
    throw InputError(
        "the camera's margin_left and margin_right must be even: pixels come in pairs");
  }
}

int fastest_clock_hz(int line_clocks, int blank_clocks) {
  // The crossing may fall two words behind over a line and its two codes, and then needs some
  // blanking to catch up.
  constexpr int spare_words = 2, code_clocks = 8, least_blank = 8;
  if (blank_clocks < least_blank) return chip_clock_hz;
  // In periods, which the simulation rounds down.
  const Picoseconds gain =
      spare_words * chip_clock_period / (line_clocks + code_clocks + least_blank);
  return static_cast<int>(period_of(1) / (chip_clock_period - gain));
}

int fastest_clock_hz(const CameraSettings& camera, int picture_width) {
  const int pixels = camera.margin_left + picture_width + camera.margin_right;
  return fastest_clock_hz(camera.h_offset + pixels * (camera.luma_only ? 1 : 2), camera.h_blank);
}

CameraSettings random_camera(Random& random) {
  const auto sometimes = [&](int percent, int most) {
    return random.percent(percent) ? random.between(1, most) : 0;
  };
  CameraSettings camera;
  camera.embedded = random.percent(45);
  if (camera.embedded) {
    camera.fields = random.pick({Fields::progressive, Fields::lines525, Fields::lines625});
    camera.code_error_percent = sometimes(25, 100);
  } else {
    camera.line_signal =
        random.pick({LineSignal::valid, LineSignal::valid, LineSignal::pulse, LineSignal::none});
    camera.frame_signal = random.pick({FrameSignal::valid, FrameSignal::pulse});
    camera.href_low = random.percent(50);
    camera.vref_low = random.percent(50);
  }
  camera.order = static_cast<model::ByteOrder>(random.between(0, 3));
  camera.luma_only = random.percent(12);
  camera.limited_range = random.percent(10);
  camera.noisy = random.percent(70);

  camera.clock_hz = random_clock(random);
  camera.phase_ps = random.between(0, static_cast<int>(chip_clock_period));
  camera.falling_edge = random.percent(20);
  camera.gated = random.percent(25);
  camera.pause_percent = sometimes(15, 20);

  camera.h_blank = 1 + sometimes(70, 24);
  camera.h_offset = random.percent(3) ? random.between(100, 200) : sometimes(30, 9);
  camera.v_blank = 1 + sometimes(50, 3);
  camera.frame_lead = sometimes(60, 8);
  camera.margin_left = 2 * sometimes(30, 12);
  camera.margin_right = 2 * sometimes(30, 4);
  camera.margin_top = sometimes(25, 11);
  camera.margin_bottom = sometimes(25, 2);
  return camera;
}

}  // namespace pixlock
