#include "scoreboards/differential/dpcm.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cmodel/differential/dpcm.hpp"
#include "scoreboards/core/coverage.hpp"
#include "scoreboards/core/place.hpp"
#include "scoreboards/jpeg/wording.hpp"

namespace pixlock::check {
namespace {

constexpr int tag_shift = slot::comp - 8;  // brings last and comp down to bits 10:8

enum DpcmBin : std::uint8_t { one_down, unchanged, one_up, full_down, full_up, direct_frame };
CoverGroup dpcm_cover("dpcm", {"one less than the reference", "unchanged", "one more",
                               "white to black", "black to white", "frame passed through"});

void cover_change(int change) {
  if (change >= -1 && change <= 1) dpcm_cover.hit(unchanged + change);
  if (change == -255) dpcm_cover.hit(full_down);
  if (change == 255) dpcm_cover.hit(full_up);
}

// As much of a block as has come in.
template <class Samples>
Grid grid_so_far(const char* title, const Samples& samples, std::size_t first) {
  Grid grid{title};
  for (auto i = first; i < std::min(first + 64, samples.size()); ++i) {
    grid.cells[i - first] = samples[i] & 0xFF;
  }
  return grid;
}

}  // namespace

void DpcmScoreboard::start(int frame, const model::Format& format, bool differs) {
  restart();
  hang_.restart();
  frame_ = frame;
  format_ = format;
  differs_ = differs;
  samples_.clear();
  references_.clear();
  in_held_ = reference_held_ = false;
  if (!differs && frame >= 0) dpcm_cover.hit(direct_frame);
}

void DpcmScoreboard::pair(Link in, Link reference) {
  if (in.valid() && !in_held_) {
    samples_.push_back(field(in.bits, 0, 8) | (field(in.bits, tag_shift, 11) & 0x700));
  }
  if (reference.valid() && !reference_held_) references_.push_back(field(reference.bits, 0, 8));
  reference_held_ = reference.blocked();

  const std::size_t next = position() + due();
  if (next >= samples_.size() || next >= references_.size()) return;
  const auto current = static_cast<std::uint8_t>(samples_[next]);
  expect(std::uint64_t(samples_[next] & 0x700) << tag_shift |
         model::difference(current, references_[next]));
  // One sample in 63, which walks through the block.
  if (next % 63 == 0) cover_change(current - references_[next]);
}

std::string DpcmScoreboard::describe(std::uint64_t word) const {
  return describe_value(Form::samples, word, absent_);
}

void DpcmScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  const int block = static_cast<int>(position() / 64);
  const int index = static_cast<int>(position() % 64);
  if (frame_ < 0 || block >= blocks_in_frame(format_)) {
    mismatch.place = {.frame = frame_, .item = "a sample between frames"};
    return;
  }
  mismatch.place = sample_place(frame_, format_, block, index);

  const std::size_t first = position() - index;
  if (!differs_) {
    mismatch.inputs.emplace_back("This is not a difference frame: samples must pass unchanged.");
  } else {
    if (due() != 0) {
      mismatch.inputs.push_back(fmt::format("128 + ({} - {}) / 2, rounded toward zero.",
                                            samples_[position()] & 0xFF, references_[position()]));
    }
    mismatch.grids.push_back(grid_so_far("current in", samples_, first));
    mismatch.grids.push_back(grid_so_far("reference in", references_, first));
  }

  Grid expected{"expected"};
  Grid actual{"actual"};
  for (int i = 0; i < 64 && first + i < position() + due(); ++i) {
    expected.cells[i] = data_of(item(first + i));
    if (i < index) actual.cells[i] = expected.cells[i];
  }
  if (out_.valid()) actual.cells[index] = data_of(out_.word());
  mismatch.grids.push_back(expected);
  mismatch.grids.push_back(actual);
}

}  // namespace pixlock::check
