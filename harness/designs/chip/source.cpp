#include "harness/designs/chip/scenario.hpp"

#include <algorithm>
#include <limits>
#include <memory>

#include "harness/agents/camera/profiles.hpp"
#include "harness/agents/recording/playback.hpp"
#include "harness/designs/chip/camera_source.hpp"
#include "harness/designs/chip/forecast.hpp"
#include "harness/media/audio_input.hpp"
#include "harness/media/input.hpp"
#include "harness/media/sound_pattern.hpp"

namespace pixlock {
namespace {

InputOptions options_for(const ChipScenario& scenario, const Note& note) {
  const Framing& framing = scenario.chip.framing;
  InputOptions options = input_options(scenario.video);
  options.note = note;
  options.limits = FitLimits::chip(framing.mono || scenario.camera.luma_only, framing.half);
  // Where the chip crops, the camera can show more than the chip takes.
  if (framing.width != 0) options.limits = {.largest = {1280, 960}, .step = {2, 1}};
  if (!scenario.camera_profile.empty()) {
    const CameraProfile& profile = camera_profile(scenario.camera_profile);
    Size& largest = options.limits.largest;
    const Size step = options.limits.step;
    largest.width = std::min(largest.width, profile.width / step.width * step.width);
    largest.height = std::min(largest.height, profile.height / step.height * step.height);
  }
  options.seed = scenario.seed;
  const model::ChipSettings chip = chip_settings(scenario.chip);
  options.aim = {chip.tables[chip.luma_table], chip.tables[chip.chroma_table]};
  return options;
}

Sound open_sound(const ChipScenario& scenario, const Note& note) {
  const AudioSettings& audio = scenario.audio;
  std::size_t left = audio.samples != 0 ? audio.samples : audio_rate_hz;
  Sound all = SoundPattern(scenario.seed);
  if (!audio.input.starts_with("pattern:")) {
    const auto file = std::make_shared<AudioInput>(audio.input);
    if (!file->note().empty()) note(file->note());
    if (audio.samples == 0) left = std::numeric_limits<std::size_t>::max();
    all = [file](std::size_t count) { return file->read(count); };
  }
  return [all, left](std::size_t count) mutable {
    std::vector<std::int16_t> samples = all(std::min(count, left));
    left -= samples.size();
    return samples;
  };
}

}  // namespace

CameraSettings camera_settings(const ChipScenario& scenario, const Source& source) {
  if (source.playback) return source.playback->camera_settings();
  CameraSettings camera =
      scenario.camera_profile.empty()
          ? scenario.camera
          : camera_showing(camera_profile(scenario.camera_profile), source.format);
  if (scenario.camera.clock_hz != chip_clock_hz) camera.clock_hz = scenario.camera.clock_hz;
  camera.limited_range &= source.info.full_range;  // most video is limited already
  return camera;
}

Source ChipScenario::open(const Note& note) const {
  std::optional<Source> special = open_camera_source(*this, note);
  Source source =
      special ? std::move(*special) : open_pictures(video.inputs, options_for(*this, note));
  if (audio.input.empty()) return source;
  source.sound = open_sound(*this, note);
  if (names_a_file(audio.input) || audio.input == "-")
    source.repeatable &= std::filesystem::is_regular_file(audio.input);
  return source;
}

}  // namespace pixlock
