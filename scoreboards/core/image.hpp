// The scoreboard of any stage that turns one image into another, a pixel an item.
#pragma once

#include <deque>
#include <memory>
#include <span>

#include "cmodel/image.hpp"
#include "scoreboards/core/hang.hpp"

namespace pixlock::check {

struct ImageFrame {
  int number = 0;
  model::Image input;  // empty if it would not help to show it
  model::Image output;
  // A line is due once so many lines after it have entered, or else the whole frame has.
  int lines_of_latency = 1 << 16;
  int items_per_pixel = 1;  // 2 where `output` holds lines of Y Cb Y Cr
};

class ImageScoreboard final : public StreamScoreboard {
 public:
  // The two flags of an item mark a frame's first pixel and a line's last.
  ImageScoreboard(std::string stage, Slice first, Slice last, Cycle patience)
      : StreamScoreboard(std::move(stage)), first_(first), last_(last), hang_(patience) {}

  // Before the first of the frame's `inputs` is offered. Earlier frames may still be inside.
  void start(std::shared_ptr<const ImageFrame> frame, std::size_t inputs,
             std::span<const std::uint64_t> items);
  void reset();
  void clock(Cycle cycle, Link in, Link out);

 private:
  struct Entry {
    std::shared_ptr<const ImageFrame> frame;
    std::size_t inputs;
    std::vector<std::uint64_t> items;
    std::uint64_t first_item = 0;  // of the output stream
    std::size_t offered = 0;
  };

  void admit();
  std::string describe(std::uint64_t word) const override;
  void explain(Mismatch& mismatch) const override;

  Slice first_;
  Slice last_;
  HangWatch hang_;
  std::deque<Entry> entries_;  // the first is leaving or has left, and the last is entering
  std::uint64_t owed_ = 0;
  bool held_ = false;
  Link out_;
};

// The data of an item, with the first channel on top; and one channel of it.
std::uint64_t pixel_bits(const model::Image& image, int x, int y);
std::uint32_t channel_of(std::uint64_t item, const model::Image& image, int channel);

}  // namespace pixlock::check
