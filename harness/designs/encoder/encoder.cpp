#include "harness/designs/encoder/encoder.hpp"

#include <algorithm>

#include "harness/oracle/oracle.hpp"
#include "harness/report/run_report.hpp"
#include "harness/stages/scan.hpp"
#include "scoreboards/encoder/encoder.hpp"

namespace pixlock {
namespace {

using check::Fault;

class LibjpegScoreboard : public check::Scoreboard {
 public:
  LibjpegScoreboard() : Scoreboard(libjpeg_stage) {}
  void reset() {}
  void finish(check::Cycle /*cycle*/) const {}

  void compare(check::Cycle cycle, const StreamFrame& frame, const model::Bytes& file) {
    const model::Bytes expected = oracle::encode_jfif(coded_picture(frame), frame.settings);
    const auto [ours, theirs] = std::ranges::mismatch(file, expected);
    compared_ += ours - file.begin();
    if (file == expected) return;
    fail(Fault::wrong, cycle,
         "byte " + std::to_string(ours - file.begin()) + " of the file of frame " +
             std::to_string(frame.number) + ", where the RTL and the model agree with each other",
         theirs == expected.end() ? "the end" : check::hex(*theirs),
         ours == file.end() ? "the end" : check::hex(*ours));
  }
};

class EncoderChecker final : public CheckerWith<check::EncoderChecks> {
 public:
  explicit EncoderChecker(check::Cycle /*patience*/) { list(libjpeg_); }

  void attach(const sim::Rtl& rtl, const Rules&) override {
    taps_ = &rtl.taps<check::EncoderTaps>();
  }
  // Table writes hold the next frame back, so they would come before one that has not begun.
  bool may_start(const StreamFrame& frame, bool /*empty*/) const override {
    return frame.reference.empty() || board.all_begun();
  }
  void start(const StreamFrame& frame) override {
    board.start(frame, std::any_cast<model::FramedSamples>(frame.detail));
  }
  void clock(check::Cycle cycle, const Links& links) override {
    board.clock(cycle, *taps_, links.out);
  }
  void end(check::Cycle cycle, const StreamFrame& frame, const Words& out) override {
    libjpeg_.compare(cycle, frame, bytes_of_words(out));
  }

 private:
  const check::EncoderTaps* taps_ = nullptr;
  LibjpegScoreboard libjpeg_;
};

// What the framer makes of the beats, without its padding.
model::Picture repaired_picture(const StreamFrame& frame) {
  const model::Format& format = frame.picture.format;
  const model::Bytes& padded = std::any_cast<const model::FramedSamples&>(frame.detail).samples;
  const std::size_t line = padded.size() / format.height;
  model::Bytes samples;
  for (const auto* start = padded.data(); start != padded.data() + padded.size(); start += line) {
    samples.insert(samples.end(), start,
                   start + format.width * (format.sampling == model::Sampling::mono ? 1 : 2));
  }
  return model::deinterleave(format, samples);
}

model::Bytes jpeg_file(const StreamFrame& frame, const Words& out, RunReport& report) {
  model::Bytes bytes = bytes_of_words(out);
  report.add_frame(coded_picture(frame), oracle::decode_jfif(bytes), bytes.size(), false);
  return bytes;
}

StreamDesign make_encoder_design() {
  const auto fill = [](StreamFrame& frame, const FillOptions& options) {
    const bool damaged = options.may_damage && options.random->percent(20);
    fill_encoder(frame, options, damaged ? 1 << options.random->between(0, 4) : 0);
  };
  StreamDesign design({.ports = sim::encoder_ports(),
                       .fill = fill,
                       .checker = make_checker<EncoderChecker>,
                       .largest = {1920, 65'496},  // as in encoder_top.v
                       .any_size = true,
                       .pace = Pace::latched,
                       .bins = {"blocks", "dct", "quant", "huffman", "packer"},
                       .stem = "frame",
                       .extension = ".jpg",
                       .file = jpeg_file});
  design.stages = {PIXLOCK_ENCODER_STAGES};
  return design;
}

}  // namespace

void fill_encoder(StreamFrame& frame, const FillOptions& options, int error) {
  fill_beats(frame, error, options.random);
  if (error != 0 && frame.gives_output) frame.picture = repaired_picture(frame);
  if (options.needs_bytes && frame.gives_output) {
    frame.out = words_of_bytes(model::encode_jfif(coded_picture(frame), frame.settings));
  }
  const model::JpegSettings before =
      options.previous != nullptr ? options.previous->settings
                                  : model::JpegSettings{model::luma_table(power_up_quality),
                                                        model::chroma_table(power_up_quality)};
  if (frame.settings.luma == before.luma && frame.settings.chroma == before.chroma) return;
  for (int entry = 0; entry < 128; ++entry) {
    frame.reference.push_back(entry << 8 | frame.settings.table(entry / 64)[entry % 64]);
  }
}

const StreamDesign& encoder_design() {
  static const StreamDesign design = make_encoder_design();
  return design;
}

}  // namespace pixlock
