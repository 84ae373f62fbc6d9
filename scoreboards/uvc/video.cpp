#include "scoreboards/uvc/video.hpp"

#include <bit>

#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

CoverGroup video_cover("uvc video", {"resized", "YUY2", "a divided rate", "a lower quality",
                                     "a higher quality", "half the contrast",
                                     "given up for a marker", "given up for a stop", "shed"});

// As the encoder's own testbench has it: the first byte on top, and a count.
Link file_link(UvcFileTap tap) {
  if (!tap.valid()) return {};
  return Link::of(
      true, tap.ready(),
      sized_word(__builtin_bswap32(tap.data()), std::countr_one(unsigned(tap.keep())), tap.last()));
}

// The encoder takes a step of 0 for 1.
Link table_link(UvcPathTap tap) {
  return Link::of(tap.table_valid(), tap.table_ready(),
                  tap.table_addr() << 8 | std::max<int>(tap.table_data(), 1));
}

}  // namespace

CodedFrame coded_frame(int number, const model::Picture& picture, const model::uvc::Mode& mode,
                       const model::uvc::Rate& rate) {
  CodedFrame frame{number, model::uvc::resize(picture, mode.width, mode.height), mode.yuy2,
                   mode.yuy2 ? 0 : rate.quality(), rate.halvings()};
  frame.bytes = mode.yuy2
                    ? model::uvc::yuy2(frame.picture)
                    : model::encode_jfif(model::uvc::with_contrast(frame.picture, frame.halvings),
                                         rate.settings());
  frame.shed = !mode.yuy2 && rate.sheds(frame.bytes.size());
  return frame;
}

VideoChecks::VideoChecks(const DeviceChecks& device, int fixed_quality)
    : crossing_(device.crossing()),
      camera_(device.requests().camera()),
      fixed_quality_(fixed_quality),
      resize_("resize", {slot::first, 1}, {slot::last, 1}, default_patience) {
  list(gate_, resize_, rate_, encoder_, yuy2_, serializer_);
}

void VideoChecks::expect_tables() {
  const model::JpegSettings tables = rate_model_.settings();
  for (int entry = 0; entry < 128; ++entry)
    rate_.expect(entry << 8 | tables.table(entry / 64)[entry % 64]);
}

void VideoChecks::follow_stream(UvcPathTap tap) {
  if (tap.runs() != runs_) rate_.reset();
  if (tap.runs() && !runs_) {
    rate_model_ = {camera_, fixed_quality_, crossing_.budget(), crossing_.mode().divider};
    expect_tables();
  }
  if (tap.streaming() != streaming_) {
    gate_model_ = {tap.width(), tap.height(), crossing_.mode(), camera_.with_resize};
    gate_.reset();
    aborts_due_ = 0;
    first_on_offer_ = false;
  }
  runs_ = tap.runs();
  streaming_ = tap.streaming();
}

void VideoChecks::start_frame(Cycle cycle, UvcPathTap tap) {
  if (coding_)
    gate_.fail(Fault::unexpected, cycle, "the start of a frame", "none until the last is done",
               "a first pixel");
  rate_.finish(cycle);
  const auto& [number, picture] = entering_;
  frame_ = coded_frame(number, picture, crossing_.mode(), rate_model_);
  coding_ = true;
  bytes_taken_ = 0;
  if (tap.halvings() != frame_.halvings)
    rate_.fail(Fault::wrong, cycle, "how often the contrast is halved",
               std::to_string(frame_.halvings), std::to_string(tap.halvings()));

  const model::Image input = model::uvc::pixel_words(picture);
  resize_.start(
      {number, shared(input), shared(model::uvc::pixel_words(frame_.picture)), whole_frame},
      input.samples.size());
  if (frame_.yuy2) {
    const model::Bytes& bytes = frame_.bytes;
    yuy2_.expect_many(int(bytes.size() / 2), last_flag,
                      [&](std::size_t i) { return bytes[2 * i + 1] << 8 | bytes[2 * i]; });
  } else {
    encoder_.start({number, frame_.picture.format, rate_model_.settings()},
                   {model::interleave(model::uvc::with_contrast(frame_.picture, frame_.halvings))});
  }
  int bin = 0;
  for (const bool hit :
       {picture.format != frame_.picture.format, frame_.yuy2, crossing_.mode().divider != 1}) {
    if (hit) video_cover.hit(bin);
    ++bin;
  }
  if (frame_.halvings != 0) video_cover.hit(5);
}

void VideoChecks::check_gate(Cycle cycle, const UvcVideoTaps& taps) {
  if (streaming_) {
    gate_.observe(cycle, taps.gate);
    const bool first = taps.gate.valid() && (taps.gate.word() & first_flag) != 0;
    if (first && !first_on_offer_) start_frame(cycle, taps.path);
    first_on_offer_ = first && taps.gate.blocked();
  }
  if (!taps.entered.moves()) return;
  const std::uint64_t word = taps.entered.word();
  const model::Beat beat{.first = (word & first_flag) != 0, .last = last_of(word)};
  if (beat.first && !offered_.empty()) {
    entering_ = std::move(offered_.front());
    offered_.pop_front();
  }
  if (!streaming_) return;
  const model::uvc::Gate::Verdict verdict = gate_model_.take(beat);
  aborts_due_ += verdict.given_up;
  if (verdict.passes) gate_.expect(word);
}

void VideoChecks::give_up(Cycle cycle, UvcPathTap tap) {
  if (tap.streaming() && aborts_due_-- == 0)
    gate_.fail(Fault::unexpected, cycle, "a frame whose markers are right", "it goes on",
               "abort_o");
  video_cover.hit(tap.streaming() ? 6 : 7);
  serializer_.expect(bad_frame_flag | last_byte_flag);
  on_frame(cycle, {coding_ ? frame_.number : entering_.first});
  coding_ = false;
}

void VideoChecks::take_byte(Cycle cycle) {
  if (!coding_) serializer_.fail(Fault::unexpected, cycle, "a byte between frames", "none", "one");
  const bool last = bytes_taken_ + 1 == frame_.bytes.size();
  serializer_.expect(frame_.bytes[bytes_taken_++] |
                     (last ? last_byte_flag | (frame_.shed ? bad_frame_flag : 0) : 0));
  if (!last) return;
  coding_ = false;
  on_frame(cycle, frame_);
  (frame_.yuy2 ? made_yuy2_ : made_jpeg_) = true;
  if (frame_.yuy2) return;
  if (frame_.shed) video_cover.hit(8);
  rate_model_.saw(frame_.bytes.size());
  if (rate_model_.quality() == frame_.quality) return;
  video_cover.hit(rate_model_.quality() < frame_.quality ? 3 : 4);
  expect_tables();
}

void VideoChecks::conclude(Cycle cycle) {
  finish(cycle);
  std::vector<StageCount> all = counts();
  for (StageCount& count : all)
    count.in_use = count.name == yuy2_.stage() ? made_yuy2_ : made_jpeg_;
  require_comparisons(all, cycle);
}

void VideoChecks::clock(Cycle cycle, const UvcVideoTaps& taps, Link bytes) {
  const UvcPathTap tap = taps.path;
  if (tap.runs() != runs_ || tap.streaming() != streaming_) follow_stream(tap);
  const bool was_coding = coding_;
  check_gate(cycle, taps);
  const Link file = file_link(taps.file);
  if (runs_ && !tap.abort()) {
    resize_.clock(cycle, taps.gate, taps.resize);
    encoder_.clock(cycle, taps.encoder, file);
    yuy2_.observe(cycle, taps.yuy2);
  } else if (was_coding) {
    resize_.reset();
    encoder_.reset();
    yuy2_.reset();
  }
  if (runs_ && (rate_.due() != 0 || tap.table_valid())) {
    rate_.observe(cycle, table_link(tap));
    if (tables_hang_.expired(table_link(tap), true))
      rate_.fail_hung(cycle, tables_hang_.symptom({}));
  }
  serializer_.observe(cycle, bytes);
  if (bytes_hang_.expired(bytes, file.valid() || taps.yuy2.valid() || serializer_.due() != 0))
    serializer_.fail_hung(cycle, bytes_hang_.symptom({}));
  if (tap.file_byte()) take_byte(cycle);
  if (tap.abort()) give_up(cycle, tap);
}

}  // namespace pixlock::check
