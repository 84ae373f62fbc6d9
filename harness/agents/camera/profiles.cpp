#include "harness/agents/camera/profiles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>

#include "harness/base/error.hpp"

namespace pixlock {
namespace {

// The OV7670's PID, VER, MIDH and MIDL.
constexpr std::array<SensorRegister, 4> omnivision_identity{
    {{0x0A, 0x76}, {0x0B, 0x73}, {0x1C, 0x7F}, {0x1D, 0xA2}}};

// docs/reference/cameras.md says which figures are from the data sheets, and which are chosen.
constexpr std::array<CameraProfile, 8> profiles{{
    {"ap0101cs",
     "AP0101CS: 720p, frame valid and line valid, limited range",
     1280,
     720,
     0x90,
     2,
     {.embedded = false, .limited_range = true, .h_blank = 740, .v_blank = 30, .frame_lead = 6}},
    {"mx1-gated",
     "MX1 note, gated: a VSYNC pulse, and HSYNC round the valid clocks",
     640,
     480,
     0x66,
     1,
     {.embedded = false,
      .frame_signal = FrameSignal::pulse,
      .clock_hz = 24'000'000,
      .h_blank = 96,
      .v_blank = 4}},
    {"mx1-non-gated",
     "MX1 note, non-gated: no line signal, every falling edge a byte",
     640,
     480,
     0x66,
     1,
     {.embedded = false,
      .line_signal = LineSignal::none,
      .frame_signal = FrameSignal::pulse,
      .clock_hz = 24'000'000,
      .falling_edge = true,
      .h_blank = 96,
      .v_blank = 4}},
    {"tv525",
     "BT.656 decoder, 525 lines, a field to a frame",
     720,
     243,
     0xB8,
     1,
     {.fields = Fields::lines525, .limited_range = true, .h_blank = 268, .v_blank = 19}},
    {"tv625",
     "BT.656 decoder, 625 lines, a field to a frame",
     720,
     288,
     0xB8,
     1,
     {.fields = Fields::lines625, .limited_range = true, .h_blank = 280, .v_blank = 24}},
    {"saa8115hl",
     "the SAA8115HL's source, VGA: HREF and VS, 823x525 in all",
     640,
     480,
     0x30,
     1,
     {.embedded = false,
      .frame_signal = FrameSignal::pulse,
      .clock_hz = 24'000'000,
      .h_blank = 2 * (823 - 640),
      .v_blank = 525 - 480}},
    {"saa8115hl-cif",
     "the SAA8115HL's source, CIF: HREF and VS, 685x312 in all",
     352,
     288,
     0x30,
     1,
     {.embedded = false,
      .frame_signal = FrameSignal::pulse,
      .clock_hz = 12'000'000,
      .h_blank = 2 * (685 - 352),
      .v_blank = 312 - 288}},
    {"omnivision",
     "OmniVision style: VGA, a VSYNC pulse, HREF and YUYV",
     640,
     480,
     0x42,
     1,
     {.embedded = false,
      .frame_signal = FrameSignal::pulse,
      .order = model::ByteOrder::yuyv,
      .clock_hz = 24'000'000,
      .h_blank = 2 * (784 - 640),
      .v_blank = 510 - 480},
     omnivision_identity},
}};

}  // namespace

std::span<const CameraProfile> camera_profiles() { return profiles; }

const CameraProfile& camera_profile(std::string_view name) {
  std::string names;
  for (const CameraProfile& profile : profiles) {
    if (profile.name == name) return profile;
    names += fmt::format("{}{}", names.empty() ? "" : ", ", profile.name);
  }
  throw InputError(fmt::format("there is no camera named \"{}\"; choose from {}", name, names));
}

CameraSettings camera_showing(const CameraProfile& profile, const model::Format& picture) {
  const int across = profile.width - picture.width;
  const int down = profile.height - picture.height;
  if (across < 0 || down < 0) {
    throw InputError(fmt::format("camera {} sends {}x{}, and cannot show a picture of {}x{}",
                                 profile.name, profile.width, profile.height, picture.width,
                                 picture.height));
  }
  CameraSettings camera = profile.settings;
  camera.margin_left = across / 4 * 2;
  camera.margin_right = across - camera.margin_left;
  camera.margin_top = down / 2;
  camera.margin_bottom = down - camera.margin_top;
  return camera;
}

Framing middle_of(const model::Format& picture) {
  const int step = picture.sampling == model::Sampling::mono ? 8 : 16;
  const int width = std::min(picture.width / step * step, 640);
  const int height = std::min(picture.height / 8 * 8, 480);
  return {(picture.width - width) / 4 * 2, (picture.height - height) / 2, width, height};
}

}  // namespace pixlock
