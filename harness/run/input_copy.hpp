// Keeps what comes from a pipe, in case a mismatch has to be replayed.
#pragma once

#include "cmodel/audio/adpcm.hpp"
#include "harness/media/writers.hpp"
#include "harness/run/output_folder.hpp"
#include "harness/scenario/design.hpp"

namespace pixlock {

constexpr const char* video_copy_name = "mismatch-input.y4m";
constexpr const char* sound_copy_name = "mismatch-input.wav";

class InputCopy {
 public:
  InputCopy(const OutputFolder& folder, Source& source)
      : source_(source), video_(folder.stage(video_copy_name), source.info) {
    source.next = [this] { return next_picture(); };
    if (!source.sound) return;
    sound_.emplace(folder.stage(sound_copy_name), 16);
    source.sound = [this](std::size_t count) { return next_sound(count); };
  }

  // Points the scenario at the copy.
  void commit(Scenario& scenario) {
    if (!has_picture_) next_picture();
    video_.commit();
    scenario.video = {.inputs = {video_copy_name}};
    if (!sound_) return;
    next_sound(1);
    sound_->commit();
    *scenario.sound_input() = sound_copy_name;
  }

 private:
  std::optional<model::Picture> next_picture() {
    std::optional<model::Picture> picture = source_.next();
    if (picture) video_.write(*picture);
    has_picture_ = true;
    return picture;
  }

  std::vector<std::int16_t> next_sound(std::size_t count) {
    std::vector<std::int16_t> samples = source_.sound(count);
    if (sound_) sound_->write(model::encode_audio(samples, {model::AudioCoding::raw}));
    return samples;
  }

  Source source_;
  Y4mWriter video_;
  std::optional<WavWriter> sound_;
  bool has_picture_ = false;
};

}  // namespace pixlock
