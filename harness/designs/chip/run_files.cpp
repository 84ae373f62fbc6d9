// The files of the chip's run: buffer.bin, the frames, video.y4m and audio.wav.
#include "harness/designs/chip/audio_file.hpp"
#include "harness/designs/chip/forecast.hpp"
#include "harness/designs/chip/simulate.hpp"
#include "harness/designs/chip/sound_track.hpp"
#include "harness/designs/chip/stored_files.hpp"
#include "harness/report/run_report.hpp"

namespace pixlock {
namespace {

VideoInfo sent_info(const ChipScenario& scenario, const Source& source) {
  VideoInfo info = source.info;
  info.full_range &= !camera_settings(scenario, source).limited_range;
  return info;
}

class RunFiles {
 public:
  RunFiles(const ChipScenario& scenario, const Source& source, const RunContext& context)
      : report_(*context.report),
        buffer_(context.folder->stage("buffer.bin")),
        frames_(*context.folder, sent_info(scenario, source)),
        rebuilder_(scenario.chip) {
    if (!source.sound) return;
    audio_.emplace(context.folder->stage("audio.wav"), audio_coding(scenario.audio));
    if (audio_->decodes())
      context.note("audio.wav holds PCM: players cannot read blocks of this size");
  }

  Listener before(const Listener& next) {
    return {[this, &next](const model::StoredBlock& block, const model::Picture* input) {
              add_block(block, input);
              next.block(block, input);
            },
            [this, &next](std::span<const std::uint8_t> bytes) {
              if (audio_) audio_->write(bytes);
              next.audio(bytes);
            }};
  }

  void commit(const Findings& found) {
    buffer_.write(model::Bytes(8));
    buffer_.commit();
    frames_.commit();
    if (audio_) audio_->commit(found.mismatch ? std::nullopt : std::optional(found.audio_samples));
  }

 private:
  void add_block(const model::StoredBlock& block, const model::Picture* input) {
    buffer_.write(model::stored_bytes(block));
    if (input == nullptr) return;
    const model::Rebuilt rebuilt = rebuilder_.add(block, *input);
    frames_.add(rebuilt);
    if (!rebuilt.picture) return;
    report_.add_frame(*input, *rebuilt.picture, block.data.size(),
                      block.kind == model::Kind::difference);
  }

  RunReport& report_;
  OutputFile buffer_;
  FrameFiles frames_;
  std::optional<AudioFile> audio_;
  RunRebuilder rebuilder_;
};

}  // namespace

Findings ChipScenario::run(Source source, const RunContext& context) const {
  std::optional<RunFiles> files;
  if (context.folder != nullptr) files.emplace(*this, source, context);
  const Observer observer{context, files ? files->before(listener) : listener};
  Findings found = context.model != nullptr ? simulate(*this, std::move(source), observer)
                                            : encode_with_model(*this, source, observer);
  if (files) files->commit(found);
  return found;
}

}  // namespace pixlock
