#include "harness/designs/chip/camera_source.hpp"

#include <algorithm>
#include <memory>

#include "harness/agents/camera/profiles.hpp"
#include "harness/agents/recording/playback.hpp"
#include "harness/base/error.hpp"

namespace pixlock {
namespace {

Source counted_source(const model::Format& format, int length,
                      std::function<model::Picture(int)> picture) {
  auto next = [picture = std::move(picture), length, frame = 0]() mutable {
    return frame < length ? std::optional(picture(frame++)) : std::nullopt;
  };
  return {.format = format, .next = std::move(next), .length = length, .repeatable = true};
}

PlaybackOptions playback_options(const ChipScenario& scenario) {
  PlaybackOptions options{.mono = scenario.chip.framing.mono,
                          .half = scenario.chip.framing.half,
                          .width = scenario.video.width,
                          .luma_only = scenario.camera.luma_only};
  if (scenario.camera.order != CameraSettings{}.order) options.order = scenario.camera.order;
  if (scenario.video.raw != "auto") options.take_layout(scenario.video.raw);
  return options;
}

Source open_capture(const std::string& path, const ChipScenario& scenario, const Note& note) {
  if (!scenario.camera_profile.empty()) {
    throw InputError(path + " is a capture, and has its own timing: leave --camera out");
  }
  const PlaybackOptions options = playback_options(scenario);
  const auto playback = std::make_shared<Playback>(
      read_recording(path, {scenario.video.pins, options.counted_line_bytes()}), options);
  for (const std::string& line : playback->report()) note(line);
  const int wanted = scenario.video.frames != 0 ? scenario.video.frames : playback->frames();
  Source source = counted_source(playback->format(), std::min(wanted, playback->frames()),
                                 [playback](int frame) { return playback->picture(frame); });
  source.repeatable = std::filesystem::is_regular_file(path);
  source.playback = playback;
  return source;
}

// Unless the scenario has a window, the pattern's middle stands for all of it.
Source open_test_pattern(TestPattern pattern, const ChipScenario& scenario) {
  const VideoSettings& video = scenario.video;
  if (video.width > 1280 || video.height > 960 || video.width % 2 != 0) {
    throw InputError("the AP0101CS's patterns have an even width, and are 1280x960 at most");
  }
  model::Picture picture =
      video.width != 0 ? test_pattern(pattern, video.width, video.height) : test_pattern(pattern);
  if (scenario.chip.framing.width == 0) {
    Framing middle = middle_of(picture.format);
    if (scenario.chip.framing.half) {
      middle.width -= middle.width % 32;
      middle.height -= middle.height % 16;
    }
    if (middle.width == 0 || middle.height == 0)
      throw InputError("--size is too small for the chip");
    picture = seen_picture({.embedded = false}, picture, middle);
  }
  return counted_source(picture.format, std::max(video.frames, 1),
                        [picture](int) { return picture; });
}

std::optional<TestPattern> test_pattern_of(const std::string& input) {
  if (!input.starts_with("pattern:")) return std::nullopt;
  return test_pattern_named(input.substr(input.find(':') + 1));
}

}  // namespace

std::optional<Source> open_camera_source(const ChipScenario& scenario, const Note& note) {
  const std::vector<std::string>& inputs = scenario.video.inputs;
  for (const std::string& input : inputs) {
    const std::optional<TestPattern> pattern = test_pattern_of(input);
    const bool capture = names_a_file(input) && (!scenario.video.pins.empty() ||
                                                 is_recording(input, scenario.video.width != 0));
    if (!pattern && !capture) continue;
    if (inputs.size() > 1)
      throw InputError(input + " cannot be joined with other inputs: give it alone");
    return pattern ? open_test_pattern(*pattern, scenario) : open_capture(input, scenario, note);
  }
  return std::nullopt;
}

}  // namespace pixlock
