#include "scoreboards/jpeg/quant.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/jpeg/wording.hpp"

namespace pixlock::check {
namespace {

// One coefficient of each block is sampled, a different one each time: that is enough for these.
enum QuantBin : std::uint8_t { step_1, step_255, tie_up, tie_down, below_tie, negative_to_zero };
CoverGroup quant_cover("quant", {"step 1", "step 255", "positive tie", "negative tie",
                                 "one short of a tie", "negative to zero"});

int coefficient_at(const ScanBlock& coefficients, int zigzag_index) {
  return coefficients.values[cell_of(Form::coefficients, model::zigzag[zigzag_index])];
}

void cover_division(int coefficient, int step) {
  const int rest = coefficient % (8 * step);
  if (step == 1) quant_cover.hit(step_1);
  if (step == 255) quant_cover.hit(step_255);
  if (rest == 4 * step) quant_cover.hit(tie_up);
  if (rest == -4 * step) quant_cover.hit(tie_down);
  if (rest == 4 * step - 1) quant_cover.hit(below_tie);
  if (coefficient < 0 && coefficient > -4 * step) quant_cover.hit(negative_to_zero);
}

}  // namespace

void QuantScoreboard::predict(Entry& entry) {
  entry.output = quantize_block(entry.input, entry.frame->settings);
  expect_output(Form::quantized, entry);
  const int sampled = static_cast<int>(compared_ / 64 % 64);
  cover_division(coefficient_at(entry.input, sampled),
                 entry.frame->settings.table(entry.input.comp)[sampled]);
}

std::string QuantScoreboard::describe(std::uint64_t word) const {
  return describe_value(Form::quantized, word, absent_);
}

std::string QuantScoreboard::name(const Entry& entry, int index) const {
  return name_item(Form::quantized, entry.frame->dialect.usual_index(Form::quantized, index));
}

void QuantScoreboard::detail(Mismatch& mismatch, const Entry& entry, int item) const {
  const Dialect& dialect = entry.frame->dialect;
  const int index = dialect.usual_index(Form::quantized, item);
  const ScanBlock input = scale_block(entry.input, dialect.scale);
  const model::QuantTable& table = entry.frame->settings.table(entry.input.comp);
  const int coefficient = coefficient_at(input, index);
  mismatch.inputs.push_back(fmt::format(
      "{} / {} = {:.3f}; halves round away from zero.", coefficient,
      dialect.scale == 8 ? fmt::format("(8 * {})", table[index]) : std::to_string(table[index]),
      coefficient / double(dialect.scale * table[index])));
  ScanBlock steps;
  std::copy(table.begin(), table.end(), steps.values.begin());
  mismatch.grids.push_back(grid_of("coefficients in", Form::coefficients, input));
  mismatch.grids.push_back(grid_of(
      model::is_chroma(entry.input.comp) ? "chroma table" : "luma table", Form::quantized, steps));
  compare_blocks(mismatch, Form::quantized, entry.output, index, offered(), dialect.order);
}

}  // namespace pixlock::check
