// The frames of a stream design. A statement draws once, or within braces, and exported vectors
// depend on the order of the draws.
#include <algorithm>

#include "harness/media/audio_input.hpp"
#include "harness/media/input.hpp"
#include "harness/media/sound_pattern.hpp"
#include "harness/scenario/scenario.hpp"
#include "harness/testbench/stream_design.hpp"

namespace pixlock {
namespace {

using model::Sampling;

constexpr int usual_quality = 75;
constexpr int frames_with_same_settings = 3;  // these follow each other with no pause
constexpr int generated_samples = 300;        // of sound, in a frame
constexpr int recorded_samples = 8 * 505;

Sampling sampling_named(const std::string& name) {
  return name == "mono" ? Sampling::mono : name == "420" ? Sampling::yuv420 : Sampling::yuv422;
}

Sampling at_input(Sampling coded) { return coded == Sampling::mono ? coded : Sampling::yuv422; }

int quality_of(const StreamScenario& s) { return s.quality != 0 ? s.quality : usual_quality; }

model::JpegSettings tables_for(const Stage& stage, int quality) {
  return stage.tables.value_or(
      model::JpegSettings{model::luma_table(quality), model::chroma_table(quality)});
}

model::JpegSettings usual_settings(const StreamScenario& s) {
  model::JpegSettings settings = tables_for(s.stage(), quality_of(s));
  settings.restart_interval = std::max(s.restart_interval, 0);
  return settings;
}

class FrameMaker {
 public:
  FrameMaker(const StreamScenario& scenario, Source source, bool needs_bytes)
      : s_(scenario),
        stage_(scenario.stage()),
        source_(std::move(source)),
        needs_bytes_(needs_bytes) {
    next_.number = -1;
    next_.format = {source_.format.width, source_.format.height, sampling_named(s_.samplings[0])};
    next_.settings = usual_settings(s_);
    next_.quality = quality_of(s_);
    choose_own_settings();
  }

  std::shared_ptr<const StreamFrame> operator()() {
    do {
      ++next_.number;
      if (!(generated_ ? generate() : read())) return nullptr;
    } while (next_.number < s_.first_frame);
    const auto frame = std::make_shared<StreamFrame>(next_);
    const bool hostile = generated_ && s_.rules.strict && next_.number + 1 != count_;
    stage_.fill(*frame,
                {previous_.get(), generated_ ? &stage_random_ : nullptr, hostile, needs_bytes_});
    if (cut_percent_ != 0) frame->reset_after = frame->in.size() * cut_percent_ / 100;
    return previous_ = frame;
  }

 private:
  bool read() {
    if (source_.sound) {
      next_.sound = source_.sound(recorded_samples);
      return !next_.sound.empty() && (s_.video.frames == 0 || next_.number < s_.video.frames);
    }
    next_.picture = source_.next().value_or(model::Picture{});
    return !next_.picture.planes.empty();
  }

  bool generate() {
    const int number = next_.number;
    if (number >= count_) return false;
    if (number % frames_with_same_settings == 0)
      choose_settings(number / frames_with_same_settings);
    const model::Format format{next_.format.width, next_.format.height,
                               at_input(next_.format.sampling)};
    // One step on after each round, so that no pattern always loses its turn to a directed frame.
    const std::size_t patterns = all_patterns().size();
    const Pattern pattern = all_patterns()[(number + number / patterns) % patterns];
    const std::uint64_t seed = random_.next();
    if (stage_.takes_sound) {
      next_.sound = SoundPattern(seed)(generated_samples);
    } else if (number >= s_.first_frame) {
      next_.picture =
          make_pattern(pattern, format, seed, number, {next_.settings.luma, next_.settings.chroma});
    }
    const bool cuts = s_.rules.strict && number + 1 != count_ && random_.percent(12);
    cut_percent_ = cuts ? random_.between(1, 100) : 0;
    return true;
  }

  void choose_settings(int turn) {
    const std::string& sampling = s_.samplings[turn % s_.samplings.size()];
    const Size size = s_.video.width != 0 ? Size{s_.video.width, s_.video.height}
                                          : random_size(sampling, turn % 7 == 6);
    next_.format = {size.width, size.height, sampling_named(sampling)};
    next_.quality = random_.pick({10, 50, 75, 100});
    if (s_.quality != 0) next_.quality = s_.quality;
    next_.settings = tables_for(stage_, next_.quality);
    if (s_.quality == 0 && !stage_.tables && random_.percent(60))
      next_.settings = {random_table(), random_table()};
    const int interval = random_.pick({0, 0, 1, 1, 2, 3, 7, 300});
    next_.settings.restart_interval = s_.restart_interval == drawn ? interval : s_.restart_interval;
    choose_own_settings();
  }

  void choose_own_settings() {
    for (const sim::SettingPort& port : stage_.ports.settings) {
      const int any = generated_ ? stage_.draw(port, random_) : port.usual;
      next_.own[port.name] = s_.own.at(port.name) == port.drawn() ? any : s_.own.at(port.name);
    }
  }

  model::QuantTable random_table() {
    model::QuantTable table;
    const int coarsest = random_.pick({1, 1, 3, 32, 255, 255});
    for (std::uint8_t& step : table) step = random_.pick({coarsest, random_.between(1, coarsest)});
    return table;
  }

  Size random_size(const std::string& sampling, bool widest) {
    const Size step = size_step(stage_, sampling);
    const int width =
        widest ? stage_.largest.width
               : random_.between(stage_.least.width, std::max(112, stage_.tallest_random));
    const int height = widest ? random_.between(16, 24)
                              : random_.between(stage_.least.height, stage_.tallest_random);
    return {std::max(1, std::min(width, stage_.largest.width) / step.width) * step.width,
            std::max(1, height / step.height) * step.height};
  }

  StreamScenario s_;
  const Stage& stage_;
  Source source_;
  bool needs_bytes_;
  bool generated_ = s_.video.inputs.empty();
  int count_ = s_.video.frames != 0 ? s_.video.frames : default_generated_frames;
  Random random_{s_.seed, 1};
  Random stage_random_{s_.seed, 2};
  StreamFrame next_;
  int cut_percent_ = 0;  // how much of it enters before a reset, if one comes
  std::shared_ptr<const StreamFrame> previous_;
};

Source open_recording(const std::vector<std::string>& inputs, const Note& note) {
  if (inputs.size() != 1 || !std::filesystem::is_regular_file(inputs[0])) {
    throw InputError(inputs.back() + ": this stage takes one sound file, or no input");
  }
  const auto file = std::make_shared<AudioInput>(inputs[0]);
  if (!file->note().empty()) note(file->note());
  return {.sound = [file](std::size_t count) { return file->read(count); }, .repeatable = true};
}

}  // namespace

Size size_step(const Stage& stage, const std::string& sampling) {
  const Size step =
      stage.any_size ? Size{sampling == "mono" ? 1 : 2, 1} : Size{sampling == "422" ? 16 : 8, 8};
  return {std::max(step.width, stage.least_step.width),
          std::max(step.height, stage.least_step.height)};
}

Source StreamScenario::open(const Note& note) const {
  if (video.inputs.empty()) return {.repeatable = true};
  if (stage().takes_sound) return open_recording(video.inputs, note);
  const model::JpegSettings settings = usual_settings(*this);
  InputOptions options = input_options(video);
  options.limits = {stage().largest, size_step(stage(), samplings[0]),
                    at_input(sampling_named(samplings[0]))};
  if (options.size && stage().fixed_size)
    options.limits.largest = options.limits.step = *options.size;
  options.seed = seed;
  options.aim = {settings.luma, settings.chroma};
  options.note = note;
  const auto is_pattern = [](const std::string& input) { return input.starts_with("pattern:"); };
  if (!options.size && std::ranges::any_of(video.inputs, is_pattern)) {
    options.size = {std::min(640, stage().largest.width), 480};
  }
  Source source = open_pictures(video.inputs, options);
  if (const Size size{source.format.width, source.format.height}; !stage().takes(size)) {
    throw InputError(video.inputs[0] + ": " + too_small(stage(), size));
  }
  return source;
}

FrameSource StreamScenario::frames(Source source, bool needs_bytes) const {
  return FrameMaker(*this, std::move(source), needs_bytes);
}

}  // namespace pixlock
