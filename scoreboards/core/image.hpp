// The scoreboard of any stage that turns one image into another, a pixel an item.
#pragma once

#include <deque>
#include <memory>

#include "cmodel/image.hpp"
#include "scoreboards/core/hang.hpp"

namespace pixlock::check {

// As a latency: nothing is due until the whole frame has entered.
constexpr int whole_frame = 1 << 16;

struct ImageFrame {
  int number = 0;
  std::shared_ptr<const model::Image> input;  // null if it would not help to show it
  std::shared_ptr<const model::Image> output;
  int lines_of_latency = whole_frame;  // a line is due once so many lines after it have entered
  int items_per_pixel = 1;  // 2 where `output` holds lines of Y Cb Y Cr; 0 if it is no picture
};

class ImageScoreboard final : public StreamScoreboard {
 public:
  // The two flags of an item mark a frame's first pixel and a line's last.
  ImageScoreboard(std::string stage, Slice first, Slice last, Cycle patience)
      : StreamScoreboard(std::move(stage)), first_(first), last_(last), hang_(patience) {}

  // Before the first of the frame's `inputs` is offered. Earlier frames may still be inside.
  void start(ImageFrame frame, std::size_t inputs);
  void reset();

  [[gnu::always_inline]] void clock(Cycle cycle, Link in, Link out) {
    if (in.valid() && !held_ && ++offered_ == next_mark_) admit();
    held_ = in.blocked();
    if (due() == 0 && lines_to_queue_ != 0) queue_line();
    out_ = out;
    observe(cycle, out);
    if (hang_.expired(out, held_ || position() < owed_)) fail_hung(cycle, hang_.symptom(in));
  }
  // All that has been started has left.
  bool done() const { return position() == started_items_; }

 private:
  struct Entry {
    ImageFrame frame;
    std::size_t inputs;
    std::uint64_t first_item;  // of the output stream
    int queued_lines = 0;
  };

  void admit();
  void queue_line();
  std::string describe(std::uint64_t word) const override;
  void explain(Mismatch& mismatch) const override;

  Slice first_;
  Slice last_;
  HangWatch hang_;
  std::deque<Entry> entries_;  // the first is leaving or has left, and the last is entering
  std::uint64_t started_items_ = 0;
  std::size_t offered_ = 0;    // of the last entry's inputs
  std::size_t next_mark_ = 0;  // at which more falls due
  int lines_to_queue_ = 0;
  std::uint64_t owed_ = 0;
  bool held_ = false;
  Link out_;
};

// The data of an item, with the first channel on top; and one channel of it.
inline std::uint64_t pixel_bits(const model::Image& image, int x, int y) {
  const std::uint32_t* sample = &image.samples[image.index(x, y, 0)];
  std::uint64_t bits = sample[0];
  for (int c = 1; c < image.channels; ++c) bits = bits << image.bits | sample[c];
  return bits;
}
std::uint32_t channel_of(std::uint64_t item, const model::Image& image, int channel);

}  // namespace pixlock::check
