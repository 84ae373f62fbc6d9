#include "scoreboards/core/image.hpp"

#include <algorithm>
#include <tuple>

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

std::uint32_t channel_of(std::uint64_t item, const model::Image& image, int channel) {
  return field(item, (image.channels - 1 - channel) * image.bits, image.bits);
}

void ImageScoreboard::start(ImageFrame frame, std::size_t inputs) {
  const std::uint64_t items = std::uint64_t(frame.output->width) * frame.output->height;
  entries_.push_back({std::move(frame), inputs, started_items_});
  started_items_ += items;
  offered_ = 0;
  next_mark_ = 1;
}

void ImageScoreboard::reset() {
  restart();
  hang_.restart();
  entries_.clear();
  started_items_ = offered_ = next_mark_ = owed_ = lines_to_queue_ = 0;
  held_ = false;
}

void ImageScoreboard::admit() {
  const Entry& entry = entries_.back();
  const model::Image& output = *entry.frame.output;
  if (offered_ == 1) lines_to_queue_ += output.height;
  const int lines_in = static_cast<int>(offered_ * output.height / entry.inputs);
  const int lines =
      offered_ == entry.inputs ? output.height : lines_in - entry.frame.lines_of_latency;
  if (lines > 0) owed_ = entry.first_item + std::uint64_t(lines) * output.width;
  next_mark_ = ((lines_in + 1) * entry.inputs + output.height - 1) / output.height;
}

// A line at a time, so that a large frame is not held twice.
void ImageScoreboard::queue_line() {
  if (entries_[0].queued_lines == entries_[0].frame.output->height) entries_.pop_front();
  const model::Image& output = *entries_[0].frame.output;
  const int y = entries_[0].queued_lines++;
  --lines_to_queue_;
  const std::uint64_t first = y == 0 ? first_.mask() : 0;
  expect_many(output.width, last_.mask(),
              [&](int x) { return pixel_bits(output, x, y) | (x == 0 ? first : 0); });
}

std::string ImageScoreboard::describe(std::uint64_t word) const {
  if (entries_.empty()) return hex(word);
  const model::Image& output = *entries_[0].frame.output;
  std::string text;
  for (int c = 0; c < output.channels; ++c) {
    text += (c == 0 ? "" : " ") + std::to_string(channel_of(word, output, c));
  }
  return text + (first_.of(word) != 0 ? " (first)" : "") + (last_.of(word) != 0 ? " (last)" : "");
}

void ImageScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  if (due() == 0) return;
  const ImageFrame& frame = entries_[0].frame;
  const model::Image& output = *frame.output;
  const std::uint64_t index = position() - entries_[0].first_item;
  const int x = static_cast<int>(index % output.width), y = static_cast<int>(index / output.width);
  int channel = output.channels - 1;
  for (int c = channel; c >= 0; --c) {
    if (channel_of(out_.word(), output, c) != output.at(x, y, c)) channel = c;
  }
  constexpr int centre = patch_side * patch_side / 2;
  const bool is_picture = frame.items_per_pixel != 0;
  mismatch.place = {.frame = frame.number, .cell = centre};
  if (is_picture)
    std::tie(mismatch.place.x, mismatch.place.y) = std::pair(x / frame.items_per_pixel, y);
  mismatch.place.item = is_picture ? "number " + std::to_string(x) + " of the line"
                                   : "result " + std::to_string(index) + " of the frame";
  mismatch.inputs.push_back(output.channels == 1
                                ? "The grids show the samples around it."
                                : std::string("The grids show the ") +
                                      std::array{"first", "second", "third"}.at(channel) +
                                      " channel around it.");
  if (frame.input && frame.input->width == output.width && frame.input->height == output.height) {
    mismatch.grids.push_back(patch("input", *frame.input, x, y, channel % frame.input->channels));
  }
  mismatch.grids.push_back(patch("expected", output, x, y, channel));
  Grid actual = patch("actual", output, x, y, channel);
  std::fill(actual.cells.begin() + centre, actual.cells.end(), std::nullopt);
  if (out_.valid()) actual.cells[centre] = channel_of(out_.word(), output, channel);
  mismatch.grids.push_back(actual);
}

}  // namespace pixlock::check
