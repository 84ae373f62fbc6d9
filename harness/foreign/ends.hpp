// What enters and what leaves a stage, a chain of stages, or "encoder".
#pragma once

#include <optional>
#include <string>

#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock {

struct Ends {
  explicit Ends(const std::string& name)
      : first(name.substr(0, name.find('+'))), last(name.substr(name.rfind('+') + 1)) {
    using enum check::Form;
    if (first == "dpcm" || first == "dct") in = samples;
    if (first == "quant") in = coefficients;
    if (first == "huffman" || first == "ref_idct") in = quantized;
    if (last == "blocks" || last == "dpcm" || last == "ref_idct") out = samples;
    if (last == "dct") out = coefficients;
    if (last == "quant" || last == "ref_huffman") out = quantized;
  }

  bool takes_coefficients() const { return in && in != check::Form::samples; }
  bool gives_coefficients() const { return out && out != check::Form::samples; }

  std::string first;
  std::string last;
  std::optional<check::Form> in;  // these two are empty for a stream that is not of blocks
  std::optional<check::Form> out;
};

}  // namespace pixlock
