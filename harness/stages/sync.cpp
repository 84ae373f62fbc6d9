#include "cmodel/sensor/bt656.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/sensor/sync_stream.hpp"

namespace pixlock {
namespace {

// A decoder whose pipeline moves only with its input is flushed by so many bytes.
constexpr int trailing_bytes = 256;

void append_code(Words& words, model::TimingCode code) {
  for (const std::uint8_t byte : model::code_bytes(code)) words.push_back(byte);
}

void append_blanking(Words& words, int count) {
  for (int i = 0; i < count; ++i) words.push_back(model::blanking_byte(i));
}

// EAV, blanking and SAV. Some blanking holds the preamble of an ancillary packet, 00 FF FF.
void append_line_start(Words& words, bool field, bool vertical_blank, Random& random) {
  append_code(words, {field, vertical_blank, true});
  if (random.percent(20)) words.insert(words.end(), {0x00, 0xFF, 0xFF, 0x80});
  append_blanking(words, 4 * random.pick({0, 1, 2, 17, 67}));
  append_code(words, {field, vertical_blank, false});
}

// The picture between lines of vertical blanking.
void fill_sync(StreamFrame& frame, const FillOptions& /*options*/) {
  const model::Picture& picture = frame.picture;
  Random random(frame.number);
  const bool field = frame.number % 2 == 1;
  for (int lines = random.between(1, 3); lines > 0; --lines) {
    append_line_start(frame.in, field, true, random);
    append_blanking(frame.in, 2 * picture.format.width);
  }
  for (int y = 0; y < picture.format.height; ++y) {
    append_line_start(frame.in, field, false, random);
    const model::Bytes line = model::line_656(picture, y);  // with its SAV and EAV
    frame.in.insert(frame.in.end(), line.begin() + 4, line.end() - 4);
  }
  append_line_start(frame.in, field, true, random);
  append_blanking(frame.in, trailing_bytes);
  check::ActiveVideo video;
  for (const std::uint64_t byte : frame.in) {
    if (const auto word = video.step(byte)) frame.out.push_back(*word);
  }
}

struct SyncChecker final : PlainChecker<check::SyncStreamScoreboard> {
  using PlainChecker::PlainChecker;
  void start(const StreamFrame& frame) override { board.start(frame.number); }
};

}  // namespace

Stage sync_stage(const sim::StagePorts& ports) {
  // Noise is never FF, so that a decoder that takes a byte on every clock can be tested too.
  return {.ports = ports, .fill = fill_sync, .checker = make_checker<SyncChecker>, .noise = 0x7F};
}

}  // namespace pixlock
