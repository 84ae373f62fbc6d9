#include "scoreboards/core/image.hpp"

#include <algorithm>

namespace pixlock::check {
namespace {

constexpr int patch_side = 5;

Grid patch(const char* title, const model::Image& image, int x, int y, int channel) {
  Grid grid{title, {}, patch_side};
  for (int row = y - patch_side / 2; row <= y + patch_side / 2; ++row) {
    for (int column = x - patch_side / 2; column <= x + patch_side / 2; ++column) {
      const bool inside = row >= 0 && row < image.height && column >= 0 && column < image.width;
      grid.cells.push_back(inside ? std::optional<int>(image.at(column, row, channel))
                                  : std::nullopt);
    }
  }
  return grid;
}

}  // namespace

std::uint64_t pixel_bits(const model::Image& image, int x, int y) {
  std::uint64_t bits = 0;
  for (int c = 0; c < image.channels; ++c) bits = bits << image.bits | image.at(x, y, c);
  return bits;
}

std::uint32_t channel_of(std::uint64_t item, const model::Image& image, int channel) {
  return field(item, (image.channels - 1 - channel) * image.bits, image.bits);
}

void ImageScoreboard::start(std::shared_ptr<const ImageFrame> frame, std::size_t inputs,
                            std::span<const std::uint64_t> items) {
  entries_.push_back({std::move(frame), inputs, {items.begin(), items.end()}, position() + due()});
}

void ImageScoreboard::reset() {
  restart();
  hang_.restart();
  entries_.clear();
  owed_ = 0;
  held_ = false;
}

void ImageScoreboard::clock(Cycle cycle, Link in, Link out) {
  if (in.valid() && !held_) admit();
  held_ = in.blocked();
  while (entries_.size() > 1 && entries_[1].first_item <= position()) entries_.pop_front();
  out_ = out;
  observe(cycle, out);
  if (hang_.expired(out, in.blocked() || position() < owed_)) fail_hung(cycle, hang_.symptom(in));
}

void ImageScoreboard::admit() {
  Entry& entry = entries_.back();
  if (entry.offered++ == 0) {
    for (const std::uint64_t item : entry.items) expect(item);
  }
  const model::Image& output = entry.frame->output;
  const int lines_in = static_cast<int>(entry.offered * output.height / entry.inputs);
  const int lines =
      entry.offered == entry.inputs ? output.height : lines_in - entry.frame->lines_of_latency;
  if (lines > 0) owed_ = entry.first_item + std::uint64_t(lines) * output.width;
}

std::string ImageScoreboard::describe(std::uint64_t word) const {
  if (entries_.empty()) return hex(word);
  const model::Image& output = entries_[0].frame->output;
  std::string text;
  for (int c = 0; c < output.channels; ++c) {
    text += (c == 0 ? "" : " ") + std::to_string(channel_of(word, output, c));
  }
  return text + (first_.of(word) != 0 ? " (first)" : "") + (last_.of(word) != 0 ? " (last)" : "");
}

void ImageScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  if (due() == 0) return;
  const ImageFrame& frame = *entries_[0].frame;
  const model::Image& output = frame.output;
  const std::uint64_t index = position() - entries_[0].first_item;
  const int x = static_cast<int>(index % output.width), y = static_cast<int>(index / output.width);
  int channel = output.channels - 1;
  for (int c = channel; c >= 0; --c) {
    if (channel_of(out_.word(), output, c) != output.at(x, y, c)) channel = c;
  }
  constexpr int centre = patch_side * patch_side / 2;
  mismatch.place = {.frame = frame.number, .x = x / frame.items_per_pixel, .y = y, .cell = centre};
  mismatch.place.item = "number " + std::to_string(x) + " of the line";
  mismatch.inputs.push_back(output.channels == 1
                                ? "The grids show the samples around it."
                                : std::string("The grids show the ") +
                                      std::array{"red", "green", "blue"}.at(channel) +
                                      " samples around it.");
  if (frame.input.width == output.width && frame.input.height == output.height) {
    mismatch.grids.push_back(patch("input", frame.input, x, y, channel % frame.input.channels));
  }
  mismatch.grids.push_back(patch("expected", output, x, y, channel));
  Grid actual = patch("actual", output, x, y, channel);
  std::fill(actual.cells.begin() + centre, actual.cells.end(), std::nullopt);
  if (out_.valid()) actual.cells[centre] = channel_of(out_.word(), output, channel);
  mismatch.grids.push_back(actual);
}

}  // namespace pixlock::check
