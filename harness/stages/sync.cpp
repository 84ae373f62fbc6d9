#include "harness/stages/bt656_streams.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/sensor/sync_stream.hpp"

namespace pixlock {
namespace {

Words camera_stream(const model::Picture& picture, int number) {
  if (is_standard_definition({picture.format.width, picture.format.height}))
    return interlaced_stream(picture);
  std::vector<model::Bytes> lines(picture.format.height);
  for (int y = 0; y < picture.format.height; ++y) lines[y] = active_line(picture, y);
  return progressive_stream(lines, number);
}

struct SyncChecker final : PlainChecker<check::SyncStreamScoreboard> {
  using PlainChecker::PlainChecker;
  void start(const StreamFrame& frame) override { board.start(frame.number); }
};

}  // namespace

Stage sync_stage(const sim::StagePorts& ports) {
  const bool with_field = ports.out["field"].bits != 0;  // only other people's RTL has the port
  const auto fill = [with_field](StreamFrame& frame, const FillOptions&) {
    frame.in = camera_stream(frame.picture, frame.number);
    check::ActiveVideo video(with_field);
    for (const std::uint64_t byte : frame.in) {
      if (const auto word = video.step(byte)) frame.out.push_back(*word);
    }
  };
  const auto checker = [with_field](check::Cycle patience) {
    return std::make_unique<SyncChecker>(patience, with_field);
  };
  // Noise is never FF, so that a decoder that takes a byte on every clock can be tested too.
  return {.ports = ports,
          .fill = fill,
          .checker = checker,
          .largest_asked = size_of_625_lines,
          .noise = 0x7F};
}

}  // namespace pixlock
