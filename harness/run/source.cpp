#include "harness/run/source.hpp"

#include <algorithm>
#include <limits>
#include <memory>

#include "harness/agents/camera/profiles.hpp"
#include "harness/agents/recording/playback.hpp"
#include "harness/base/random.hpp"
#include "harness/media/audio_input.hpp"
#include "harness/media/input.hpp"
#include "harness/run/camera_source.hpp"
#include "harness/run/forecast.hpp"

namespace pixlock {
namespace {

class SoundPattern {
 public:
  explicit SoundPattern(std::uint64_t seed) : random_(seed, 0x50D) {}

  std::int16_t next() {
    if (left_-- == 0) {
      left_ = random_.between(10, 200);
      shape_ = random_.between(0, 4);
      period_ = random_.between(2, 60);
      level_ = random_.percent(30) ? 32767 : 32767 >> random_.between(0, 14);
    }
    const int phase = left_ % period_;
    if (shape_ == 0) return 0;
    if (shape_ == 1) return random_.between(-level_, level_);
    if (shape_ == 2) return 2 * phase < period_ ? level_ : -level_ - 1;
    if (shape_ == 3) return 2 * level_ * phase / period_ - level_;
    return period_ % 2 == 0 ? level_ : -level_ - 1;
  }

 private:
  Random random_;
  int left_ = 0;
  int shape_ = 0;
  int period_ = 0;
  int level_ = 0;
};

InputOptions input_options(const Scenario& scenario) {
  const Framing& framing = scenario.chip.framing;
  const VideoSettings& video = scenario.video;
  InputOptions options;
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
  if (video.frames != 0) options.frames = video.frames;
  if (video.width != 0) options.size = Size{video.width, video.height};
  if (video.raw != "auto") options.raw = video.raw;
  options.seed = scenario.seed;
  const model::ChipSettings chip = chip_settings(scenario.chip);
  options.aim = {chip.tables[chip.luma_table], chip.tables[chip.chroma_table]};
  return options;
}

Source open_video(const Scenario& scenario, const Note& note) {
  InputOptions options = input_options(scenario);
  options.note = note;
  const auto video = std::make_shared<VideoInput>(scenario.video.inputs, options);
  return {.format = video->format(),
          .next = [video] { return video->next(); },
          .info = video->info(),
          .length = video->length(),
          .repeatable = video->repeatable()};
}

Sound open_sound(const Scenario& scenario, const Note& note) {
  const AudioSettings& audio = scenario.audio;
  std::size_t left = audio.samples != 0 ? audio.samples : audio_rate_hz;
  Sound all = generated_sound(scenario.seed);
  if (!audio.input.starts_with("pattern:")) {
    const auto file = std::make_shared<AudioInput>(audio.input);
    if (note && !file->note().empty()) note(file->note());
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

Sound generated_sound(std::uint64_t seed) {
  return [pattern = SoundPattern(seed)](std::size_t count) mutable {
    std::vector<std::int16_t> samples(count);
    for (std::int16_t& sample : samples) sample = pattern.next();
    return samples;
  };
}

CameraSettings camera_settings(const Scenario& scenario, const Source& source) {
  if (source.playback) return source.playback->camera_settings();
  CameraSettings camera =
      scenario.camera_profile.empty()
          ? scenario.camera
          : camera_showing(camera_profile(scenario.camera_profile), source.format);
  if (scenario.camera.clock_hz != chip_clock_hz) camera.clock_hz = scenario.camera.clock_hz;
  camera.limited_range &= source.info.full_range;  // most video is limited already
  return camera;
}

Source open_source(const Scenario& scenario, const Note& note) {
  const Note tell = note ? note : [](const std::string&) {};
  std::optional<Source> special = open_camera_source(scenario, tell);
  Source source = special ? std::move(*special) : open_video(scenario, tell);
  const std::string& audio = scenario.audio.input;
  if (audio.empty()) return source;
  source.sound = open_sound(scenario, note);
  if (!audio.starts_with("pattern:")) source.repeatable &= std::filesystem::is_regular_file(audio);
  return source;
}

}  // namespace pixlock
