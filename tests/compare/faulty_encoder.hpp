// An encoder of the model's parts, with a hook between each two in which to plant a bug.
#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <numbers>

#include "cmodel/jpeg/encoder.hpp"
#include "cmodel/jpeg/huffman.hpp"
#include "cmodel/jpeg/markers.hpp"
#include "cmodel/jpeg/packer.hpp"

namespace pixlock::test {

// Straight from T.81 A.3.3: a good DCT that is not the model's.
inline model::CoefficientBlock textbook_dct(const model::SampleBlock& samples) {
  static const auto basis = [] {
    std::array<double, 64> table;
    for (int i = 0; i < 64; ++i)
      table[i] =
          std::cos((i % 8 * 2 + 1) * (i >> 3) * std::numbers::pi / 16) * std::sqrt(i < 8 ? 1 : 2);
    return table;
  }();
  model::CoefficientBlock coefficients;
  for (int k = 0; k < 64; ++k) {
    double sum = 0;
    for (int i = 0; i < 64; ++i)
      sum += (samples[i] - 128) * basis[k % 8 * 8 + i % 8] * basis[k / 8 * 8 + i / 8];
    coefficients[k] = std::lround(sum);
  }
  return coefficients;
}

struct FaultyEncoder {
  explicit FaultyEncoder(int quality, int restart_interval = 0)
      : declared{model::luma_table(quality), model::chroma_table(quality), restart_interval},
        used(declared) {}

  model::Bytes encode(model::Picture picture) {
    on_picture(picture);
    const model::Format& format = picture.format;
    const int interval = declared.restart_interval * model::blocks_per_mcu(format.sampling);
    model::Bytes file = model::jfif_header(format, declared);
    model::Packer packer;
    if (resets_at_frame) dcs = {};
    for (int index = 0; index < model::block_count(format); ++index) {
      if (interval != 0 && index != 0 && index % interval == 0) {
        packer.pad();
        model::put_marker(packer.bytes(),
                          model::marker::rst0 + marker_number(index / interval - 1) % 8);
        if (resets_at_restart) dcs = {};
      }
      const model::BlockPlace place = model::block_place(format, index);
      int& dc = dcs[place.component % model::filler];
      const model::QuantizedBlock values = place.component == model::filler
                                               ? model::QuantizedBlock{std::int16_t(dc)}
                                               : quantized(picture, place, index);
      for (const model::Symbol& symbol :
           model::code_block(values, dc, chroma_codes && model::is_chroma(place.component)))
        packer.put(symbol.bits, symbol.length);
      dc = values[0];
    }
    if (flushes) packer.pad();
    on_scan(packer.bytes());
    model::put_bytes(file, packer.bytes());
    model::put_marker(file, model::marker::eoi);
    return file;
  }

  model::QuantizedBlock quantized(const model::Picture& picture, const model::BlockPlace& place,
                                  int index) const {
    model::SampleBlock samples = model::read_block(picture, place);
    on_samples(samples);
    model::CoefficientBlock coefficients = dct(samples);
    on_coefficients(coefficients);
    model::QuantizedBlock values = model::quantize(coefficients, used.table(place.component));
    on_values(values, index);
    return values;
  }

  model::JpegSettings declared;
  model::JpegSettings used;
  std::function<void(model::Picture&)> on_picture = [](auto&) {};
  std::function<void(model::SampleBlock&)> on_samples = [](auto&) {};
  model::CoefficientBlock (*dct)(const model::SampleBlock&) = model::forward_dct;
  std::function<void(model::CoefficientBlock&)> on_coefficients = [](auto&) {};
  std::function<void(model::QuantizedBlock&, int)> on_values = [](auto&, int) {};
  std::function<int(int)> marker_number = [](int count) { return count; };
  std::function<void(model::Bytes&)> on_scan = [](auto&) {};
  bool resets_at_frame = true;
  bool resets_at_restart = true;
  bool chroma_codes = true;
  bool flushes = true;
  std::array<int, 3> dcs{};
};

}  // namespace pixlock::test
