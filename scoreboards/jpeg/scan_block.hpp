// A block as it streams between two stages, and what the model's stages make of it.
#pragma once

#include <array>
#include <cstdint>

#include <optional>
#include "cmodel/jpeg/encoder.hpp"
#include "cmodel/jpeg/huffman.hpp"
#include "scoreboards/core/payload.hpp"
#include "scoreboards/core/stream.hpp"

namespace pixlock::check {

// What a stream of blocks carries. The value is the width of its data.
enum class Form : std::uint8_t { samples = 8, coefficients = 15, quantized = 12 };

enum class CellOrder : std::uint8_t { rows, columns, zigzag };

// In pixlock's own RTL, and in every ScanBlock.
constexpr CellOrder usual_order(Form form) {
  return form == Form::samples        ? CellOrder::rows
         : form == Form::coefficients ? CellOrder::columns
                                      : CellOrder::zigzag;
}

// Where in the zigzag sequence each coefficient of a block, row by row, comes.
inline constexpr std::array<std::uint8_t, 64> zigzag_place = [] {
  std::array<std::uint8_t, 64> places{};
  for (int k = 0; k < 64; ++k) places[model::zigzag[k]] = k;
  return places;
}();

// 8 * row + column of a block's item, and the other way round.
constexpr int cell_of(CellOrder order, int index) {
  if (order == CellOrder::rows) return index;
  return order == CellOrder::columns ? index % 8 * 8 + index / 8 : model::zigzag[index];
}
constexpr int cell_of(Form form, int index) { return cell_of(usual_order(form), index); }
constexpr int index_of(CellOrder order, int cell) {
  return order == CellOrder::zigzag ? zigzag_place[cell] : cell_of(order, cell);
}

// How RTL that is not ours sends its coefficients.
struct Dialect {
  std::optional<CellOrder> order;
  int scale = 8;  // times the standard's DCT, before quantization: 1 or 8

  // Where item `index` of such a stream lies in a ScanBlock.
  int usual_index(Form form, int index) const {
    return order ? index_of(usual_order(form), cell_of(*order, index)) : index;
  }
};

struct Frame {
  int number = 0;
  model::Format format;
  model::JpegSettings settings;
  Dialect dialect;
};

constexpr int value_of(Form form, std::uint64_t word) {
  return form == Form::samples ? static_cast<int>(field(word, 0, 8))
                               : signed_data_of(word, static_cast<int>(form));
}

struct ScanBlock {
  std::array<std::int16_t, 64> values{};  // in the order of the stream
  int comp = 0;
  bool last = false;  // of its frame

  std::uint64_t word(Form form, int index) const {
    return sample_word(values[index], static_cast<int>(form), comp, last && index == 63);
  }
};

inline void expect_block(StreamScoreboard& stream, Form form, const ScanBlock& block) {
  const std::uint64_t comp = sample_word(0, 0, block.comp);
  const std::uint16_t mask = field(0xFFFF, 0, static_cast<int>(form));
  stream.expect_many(64, block.last ? last_flag : 0, [&block, comp, mask](int index) {
    return comp | static_cast<std::uint16_t>(block.values[index] & mask);
  });
}

// The data of a filler block do not matter. The model's are zero; this makes the RTL's so.
inline Link without_filler_data(Link link) {
  return comp_of(link.bits) == model::filler ? Link{link.bits >> 32 << 32} : link;
}

// Block `index` of the picture's scan.
ScanBlock cut_block(const model::Picture& picture, int index);
ScanBlock transform_block(const ScanBlock& samples);
ScanBlock quantize_block(const ScanBlock& coefficients, const model::JpegSettings& settings);
// Coefficients at a Dialect's scale, rounded; and a block in its order.
ScanBlock scale_block(ScanBlock coefficients, int scale);
ScanBlock reorder_block(const ScanBlock& block, Form form, const Dialect& dialect);

// The items of the huffman stage for one block.
struct CodedBlock {
  CodedBlock(model::HuffmanCoder& coder, const ScanBlock& quantized)
      : symbols(coder.code(quantized.values, quantized.comp)),
        end_flags(quantized.last        ? last_flag
                  : coder.restart_due() ? restart_flag
                                        : 0) {}

  std::uint64_t word(int index) const {
    const model::Symbol& symbol = symbols.items[index];
    return sized_word(symbol.bits, symbol.length) | (index == symbols.count - 1 ? end_flags : 0);
  }

  model::BlockSymbols symbols;
  std::uint64_t end_flags;
};

// Whoever feeds a stage and knows a whole block before its first item is on the wire.
class BlockSource {
 public:
  virtual ~BlockSource() = default;
  // `index` counts from the last reset.
  virtual const ScanBlock& block(std::uint64_t index) const = 0;
};

}  // namespace pixlock::check
