// The rules that span several keys.
#include <fmt/format.h>

#include <algorithm>

#include "harness/agents/camera/profiles.hpp"
#include "harness/designs/chip/scenario.hpp"
#include "harness/media/input.hpp"

namespace pixlock {
namespace {

using MaybeConflict = std::optional<Conflict>;

MaybeConflict pattern_conflict(const VideoSettings& video) {
  return refused("video.inputs", [&video] {
    for (const std::string& input : video.inputs) {
      if (!input.starts_with("pattern:")) continue;
      const std::string name = input.substr(input.find(':') + 1);
      if (!test_pattern_named(name)) parse_pattern(name);
    }
  });
}

MaybeConflict window_conflict(const ChipScenario& s, const Framing& framing,
                              const std::string& prefix) {
  const int scale = framing.half ? 2 : 1;
  const int across = (framing.mono || s.camera.luma_only ? 8 : 16) * scale;
  if ((framing.width == 0) != (framing.height == 0)) {
    return Conflict{prefix + "width", "give the window both a width and a height, or neither"};
  }
  if (framing.width == 0 && (framing.x != 0 || framing.y != 0)) {
    return Conflict{prefix + (framing.x != 0 ? "x" : "y"), "a window that is moved needs a size"};
  }
  if (framing.width % across != 0) {
    return Conflict{prefix + "width", fmt::format("the width must be a multiple of {}", across)};
  }
  if (framing.height % (8 * scale) != 0) {
    return Conflict{prefix + "height", "with the scaler, the height must be a multiple of 16"};
  }
  if (s.video.width != 0 && framing.x + framing.width > s.video.width) {
    return Conflict{prefix + "width", "the window reaches past the picture's right edge"};
  }
  if (s.video.height != 0 && framing.y + framing.height > s.video.height) {
    return Conflict{prefix + "height", "the window reaches below the picture"};
  }
  return std::nullopt;
}

MaybeConflict audio_conflict(const AudioSettings& audio) {
  if (audio.input.starts_with("pattern:") && audio.input != "pattern:sound") {
    return Conflict{"audio.input", "the only audio pattern is \"pattern:sound\""};
  }
  if (audio.bits == 16) return std::nullopt;
  if (audio.bits != 2 && audio.bits != 4) return Conflict{"audio.bits", "bits must be 2, 4 or 16"};
  if ((audio.block - 1) % (8 / audio.bits) == 0) return std::nullopt;
  return Conflict{"audio.block",
                  fmt::format("block must be one more than a multiple of {}", 8 / audio.bits)};
}

// The chip may cut any frame of a camera that is too fast for it, so none can be foreseen.
MaybeConflict clock_conflict(const ChipScenario& s) {
  const auto recovers = [](const Event& e) {
    return e.action == Action::recover || e.action == Action::sleep;
  };
  const bool free = !s.events.empty() && s.events[0].action == Action::run_free &&
                    s.events[0].frame == 0 &&
                    std::none_of(s.events.begin(), s.events.end(), recovers);
  int fastest = fastest_clock_hz(s.camera, s.video.width);
  if (!s.camera_profile.empty()) {
    const CameraProfile& profile = camera_profile(s.camera_profile);
    fastest = fastest_clock_hz(profile.settings, profile.width);
  }
  if (s.camera.clock_hz <= fastest || free) return std::nullopt;
  return Conflict{"camera.clock_hz",
                  fmt::format("with these lines and this blanking, frames may be lost above {} Hz: "
                              "begin with a \"run-free\" event, and neither recover nor sleep",
                              fastest)};
}

MaybeConflict event_conflict(const ChipScenario& s) {
  Framing framing = s.chip.framing;
  for (std::size_t i = 0; i < s.events.size(); ++i) {
    const Event& event = s.events[i];
    const std::string prefix = fmt::format("event.{}.", i);
    if (s.video.frames != 0 && event.frame >= s.video.frames) {
      return Conflict{prefix + "frame", fmt::format("the last frame is {}", s.video.frames - 1)};
    }
    if (i > 0 && event.frame < s.events[i - 1].frame) {
      return Conflict{prefix + "frame", "events must be in the order of their frames"};
    }
    if (event.action == Action::toggle_mono) framing.mono = !framing.mono;
    if (event.action == Action::resize) {
      framing.width = event.width;
      framing.height = event.height;
    }
    if (auto conflict = window_conflict(s, framing, prefix)) return conflict;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Conflict> ChipScenario::conflict() const {
  const ChipScenario& scenario = *this;
  if (!scenario.camera_profile.empty() &&
      scenario.camera != CameraSettings{.clock_hz = scenario.camera.clock_hz}) {
    return Conflict{"camera.profile",
                    "a profile sets all the camera's keys: give no other but clock_hz"};
  }
  MaybeConflict conflict = pattern_conflict(scenario.video);
  if (!conflict) conflict = window_conflict(scenario, scenario.chip.framing, "chip.crop_");
  if (!conflict) conflict = refused("camera.", [&scenario] { check_camera(scenario.camera); });
  if (!conflict) conflict = audio_conflict(scenario.audio);
  if (!conflict) conflict = event_conflict(scenario);
  if (!conflict) conflict = clock_conflict(scenario);
  return conflict;
}

}  // namespace pixlock
