#include "scoreboards/jpeg/scan_block.hpp"

#include <algorithm>

namespace pixlock::check {
namespace {

model::CoefficientBlock transposed(const model::CoefficientBlock& block) {
  model::CoefficientBlock result;
  for (int row = 0; row < 8; ++row) {
#pragma GCC unroll 8
    for (int column = 0; column < 8; ++column) result[8 * column + row] = block[8 * row + column];
  }
  return result;
}

}  // namespace

ScanBlock cut_block(const model::Picture& picture, int index) {
  const model::BlockPlace place = model::block_place(picture.format, index);
  ScanBlock block{{}, place.component, index + 1 == model::block_count(picture.format)};
  if (place.component == model::filler) return block;
  const model::SampleBlock samples = model::read_block(picture, place);
  std::copy(samples.begin(), samples.end(), block.values.begin());
  return block;
}

ScanBlock transform_block(const ScanBlock& samples) {
  if (samples.comp == model::filler) return {{}, samples.comp, samples.last};
  model::SampleBlock bytes;
  std::copy(samples.values.begin(), samples.values.end(), bytes.begin());
  return {transposed(model::forward_dct(bytes)), samples.comp, samples.last};
}

ScanBlock quantize_block(const ScanBlock& coefficients, const model::JpegSettings& settings) {
  if (coefficients.comp == model::filler) return {{}, coefficients.comp, coefficients.last};
  return {model::quantize(transposed(coefficients.values), settings.table(coefficients.comp)),
          coefficients.comp, coefficients.last};
}

ScanBlock scale_block(ScanBlock coefficients, int scale) {
  if (scale == 8) return coefficients;
  for (std::int16_t& value : coefficients.values) value = model::quantize(value, 1);
  return coefficients;
}

ScanBlock reorder_block(const ScanBlock& block, Form form, const Dialect& dialect) {
  ScanBlock result = block;
  for (int i = 0; i < 64; ++i) result.values[i] = block.values[dialect.usual_index(form, i)];
  return result;
}

}  // namespace pixlock::check
