#include "scoreboards/audio/adpcm.hpp"
#include "harness/stages/stages.hpp"

namespace pixlock {
namespace {

model::AudioSettings coding_of(const StreamFrame& frame) {
  using enum model::AudioCoding;
  return {frame.own.at("raw") != 0        ? raw
          : frame.own.at("two_bits") != 0 ? adpcm2
                                          : adpcm4,
          frame.own.at("block_samples")};
}

struct AdpcmChecker final : CheckerWith<check::AdpcmScoreboard> {
  explicit AdpcmChecker(check::Cycle patience) : CheckerWith(patience, false) {}
  void start(const StreamFrame& frame) override {
    coding = coding_of(frame);
    held = false;
  }
  void clock(check::Cycle cycle, const Links& links) override {
    if (links.in.valid() && !held) board.sample(cycle, links.in.word(), coding, true);
    held = links.in.blocked();
    board.clock(cycle, links.out, false);
  }

  model::AudioSettings coding;
  bool held = false;
};

// A frame is a recording of whole blocks.
void fill_adpcm(StreamFrame& frame, const FillOptions& /*options*/) {
  const model::AudioSettings coding = coding_of(frame);
  while (frame.sound.size() % coding.block_samples() != 0)
    frame.sound.push_back(frame.sound.back());
  for (const std::int16_t sample : frame.sound) frame.in.push_back(std::uint16_t(sample));
  const model::Bytes bytes = model::encode_audio(frame.sound, coding);
  frame.out = {bytes.begin(), bytes.end()};
}

}  // namespace

Stage adpcm_stage(const sim::StagePorts& ports) {
  return {.ports = ports,
          .fill = fill_adpcm,
          .checker = make_checker<AdpcmChecker>,
          .takes_sound = true,
          .pace = Pace::reset_each,
          .bins = {"adpcm_codes"}};
}

}  // namespace pixlock
