#include "scoreboards/jpeg/dct.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/jpeg/wording.hpp"

namespace pixlock::check {
namespace {

// The values that need the top bits of the data path.
enum DctBin : std::uint8_t { darkest_dc, brightest_dc, lowest_ac, highest_ac };
CoverGroup dct_cover("dct", {"DC below -8000", "DC above 8000", "AC below -7000", "AC above 7000"});

void cover_coefficients(ScanBlock block) {
  if (block.values[0] < -8000) dct_cover.hit(darkest_dc);
  if (block.values[0] > 8000) dct_cover.hit(brightest_dc);
  std::int16_t low = block.values[0] = 0;
  std::int16_t high = 0;
  for (const std::int16_t value : block.values) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  if (low < -7000) dct_cover.hit(lowest_ac);
  if (high > 7000) dct_cover.hit(highest_ac);
}

}  // namespace

void DctScoreboard::predict(Entry& entry) {
  entry.output = transform_block(entry.input);
  cover_coefficients(entry.output);
  if (const int scale = entry.frame->dialect.scale; scale != 8)
    entry.output = scale_block(entry.output, scale);
  expect_output(Form::coefficients, entry);
}

std::string DctScoreboard::describe(std::uint64_t word) const {
  return describe_value(Form::coefficients, word, absent_);
}

std::string DctScoreboard::name(const Entry& entry, int index) const {
  return name_item(Form::coefficients, entry.frame->dialect.usual_index(Form::coefficients, index));
}

void DctScoreboard::detail(Mismatch& mismatch, const Entry& entry, int index) const {
  const Dialect& dialect = entry.frame->dialect;
  const CellOrder order = dialect.order.value_or(CellOrder::columns);
  mismatch.inputs.push_back(fmt::format(
      "The output is {}the DCT of the samples less 128, {}.", dialect.scale == 8 ? "8 times " : "",
      std::array{"by rows", "by columns", "in zigzag order"}[static_cast<int>(order)]));
  mismatch.grids.push_back(grid_of("samples in", Form::samples, entry.input));
  mismatch.grids.back().has_cell = false;
  compare_blocks(mismatch, Form::coefficients, entry.output,
                 dialect.usual_index(Form::coefficients, index), offered(), order);
}

}  // namespace pixlock::check
