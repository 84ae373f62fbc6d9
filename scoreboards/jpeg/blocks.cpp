#include "scoreboards/jpeg/blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/core/place.hpp"
#include "scoreboards/jpeg/wording.hpp"

namespace pixlock::check {
namespace {

using model::Sampling;

constexpr std::size_t lines_kept = 48;  // three strips of 4:2:0

enum BlocksBin : std::uint8_t { one_mcu_wide, one_strip_high, vga_wide, frames_overlap };
CoverGroup blocks_cover("blocks", {"one MCU wide", "one strip high", "640 wide or more",
                                   "a frame starts while one drains"});

int samples_a_pixel(const model::Format& format) {
  return format.sampling == Sampling::mono ? 1 : 2;
}

}  // namespace

int BlocksScoreboard::Raster::line_samples() const {
  return format.width * samples_a_pixel(format);
}

std::uint64_t BlocksScoreboard::Raster::samples_through(int x, int y) const {
  return first_sample + std::uint64_t(std::min(y, format.height - 1)) * line_samples() +
         std::uint64_t(std::min(x, format.width - 1) + 1) * samples_a_pixel(format);
}

std::uint64_t BlocksScoreboard::Raster::samples_for(int index) const {
  const Place place = sample_place(frame, format, index / 64, index % 64);
  if (place.component == model::filler) return first_sample;
  if (place.component == 0) return samples_through(place.x, place.y) + 1 - samples_a_pixel(format);
  const int x = std::min(place.x, format.width - 2) + (place.component == 2 ? 1 : 0);
  return samples_through(x, place.y + (format.sampling == Sampling::yuv420 ? 1 : 0));
}

void BlocksScoreboard::start(int frame, const model::Format& format) {
  Raster raster{frame, format, received_, 0};
  if (!rasters_.empty()) {
    const Raster& before = rasters_.back();
    raster.first_sample = before.samples_through(before.format.width, before.format.height);
    raster.first_item = before.end_item();
  }
  while (rasters_.size() > 1 && rasters_[1].end_item() <= position()) rasters_.pop_front();
  rasters_.push_back(raster);
  find_strip_end();

  const std::size_t size = std::bit_ceil(lines_kept * std::max(raster.line_samples(), 1280));
  if (size > lines_.size()) {
    std::vector<Sample> larger(size);
    for (auto i = received_ - lines_.size(); i != received_; ++i) {
      larger[i & (size - 1)] = lines_[i & line_mask_];
    }
    lines_ = std::move(larger);
    line_mask_ = size - 1;
  }
  if (format.width <= model::mcu_width(format.sampling)) blocks_cover.hit(one_mcu_wide);
  if (format.height <= model::mcu_height(format.sampling)) blocks_cover.hit(one_strip_high);
  if (format.width >= 640) blocks_cover.hit(vga_wide);
  if (position() < raster.first_item) blocks_cover.hit(frames_overlap);
}

void BlocksScoreboard::reset() {
  restart();
  hang_.restart();
  received_ = 0;
  strip_end_ = never;
  rasters_.clear();
}

void BlocksScoreboard::finish(Cycle cycle) {
  if (due() == 0 && owes()) release();
  StreamScoreboard::finish(cycle);
}

void BlocksScoreboard::examine(Cycle cycle, Link out) {
  if (out.valid() && due() == 0) release();
  out_ = out;
  observe(cycle, without_filler_data(out));
  out_ = {};
  hang_.restart();
}

void BlocksScoreboard::hang(Cycle cycle, Link in) {
  if (due() == 0) release();
  fail_hung(cycle, hang_.symptom(in));
}

const BlocksScoreboard::Raster* BlocksScoreboard::raster_of(std::uint64_t item) const {
  for (const Raster& raster : rasters_) {
    if (item >= raster.first_item && item < raster.end_item()) return &raster;
  }
  return nullptr;
}

// One MCU as a picture of its own. Samples that have not come yet are arbitrary.
model::Picture BlocksScoreboard::read_mcu(const Raster& raster, int mcu) const {
  const model::Format& format = raster.format;
  const Place corner = block_place(0, format, mcu * model::blocks_per_mcu(format.sampling));
  const model::Format patch{std::min(model::mcu_width(format.sampling), format.width - corner.x),
                            std::min(model::mcu_height(format.sampling), format.height - corner.y),
                            format.sampling == Sampling::mono ? Sampling::mono : Sampling::yuv422};
  const int row_samples = patch.width * samples_a_pixel(format);
  model::Bytes samples(std::size_t(row_samples) * patch.height);
  for (int y = 0; y < patch.height; ++y) {
    const std::uint64_t first =
        raster.samples_through(corner.x, corner.y + y) - samples_a_pixel(format);
    for (int i = 0; i < row_samples; i += 8) {  // sizes are in eights, so no piece wraps
      std::memcpy(&samples[y * row_samples + i], &lines_[(first + i) & line_mask_], 8);
    }
  }
  model::Picture picture = model::deinterleave(patch, samples);
  return format.sampling == Sampling::yuv420 ? model::to_420(picture) : std::move(picture);
}

ScanBlock BlocksScoreboard::model_block(const Raster& raster, const model::Picture& mcu,
                                        int block) const {
  ScanBlock result = cut_block(mcu, block % model::blocks_per_mcu(raster.format.sampling));
  result.last = result.last && block + 1 == model::block_count(raster.format);
  return result;
}

// Expects the rest of the current MCU, as far as its samples have come.
void BlocksScoreboard::release() {
  const Raster* raster = raster_of(position());
  if (raster == nullptr) return;
  const auto first = static_cast<int>(position() - raster->first_item);
  const int mcu = first / raster->mcu_items();
  int end = (mcu + 1) * raster->mcu_items();
  if (received_ < strip_end_ && received_ < raster->samples_for(end - 1)) {
    for (end = first; received_ >= raster->samples_for(end);) ++end;
  }
  const model::Picture picture = read_mcu(*raster, mcu);
  for (int block = first / 64; 64 * block < end; ++block) {
    const ScanBlock samples = model_block(*raster, picture, block);
    const int from = std::max(0, first - 64 * block);
    const int to = std::min(64, end - 64 * block);
    if (to - from == 64) {
      expect_block(*this, Form::samples, samples);
    } else {
      for (int i = from; i < to; ++i) expect(samples.word(Form::samples, i));
    }
  }
  find_strip_end();
}

void BlocksScoreboard::find_strip_end() {
  const std::uint64_t next = position() + due();
  const Raster* raster = raster_of(next);
  strip_end_ = never;
  if (raster == nullptr) return;
  const model::Format& format = raster->format;
  const int lines = model::mcu_height(format.sampling);
  const int y = block_place(0, format, static_cast<int>((next - raster->first_item) / 64)).y;
  strip_end_ = raster->samples_through(format.width, y / lines * lines + lines - 1);
}

std::string BlocksScoreboard::describe(std::uint64_t word) const {
  return describe_value(Form::samples, word, absent_);
}

void BlocksScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  std::uint64_t item = position() - mismatch.recent.size();
  for (Transfer& transfer : mismatch.recent) {
    transfer.text = name_item(Form::samples, static_cast<int>(item++ % 64)) + ": " + transfer.text;
  }
  const Raster* raster = raster_of(position());
  if (raster == nullptr) {
    mismatch.place.item = "none is due: no frame is in the stage";
    return;
  }
  const auto index = static_cast<int>(position() - raster->first_item);
  const std::uint64_t arrived = received_ - std::min(received_, raster->first_sample);
  mismatch.place = sample_place(raster->frame, raster->format, index / 64, index % 64);
  mismatch.inputs.push_back(
      fmt::format("{} lines and {} samples have come in since this frame of {}x{} began.",
                  arrived / raster->line_samples(), arrived % raster->line_samples(),
                  raster->format.width, raster->format.height));
  if (due() == 0) return;
  const model::Picture picture = read_mcu(*raster, index / raster->mcu_items());
  compare_blocks(mismatch, Form::samples, model_block(*raster, picture, index / 64), index % 64,
                 out_);
}

}  // namespace pixlock::check
