#include "harness/compare/stream_faults.hpp"

#include <algorithm>

#include "cmodel/jpeg/huffman.hpp"

namespace pixlock::compare {
namespace {

constexpr int widest_word = 64;  // of a packer, in bits

int code_length(const FileHeader::Codes& codes, std::uint8_t symbol) {
  auto place = std::ranges::find(codes.values, symbol) - codes.values.begin();
  int length = 1;
  while (length < 16 && (place -= codes.counts[length - 1]) >= 0) ++length;
  return length;
}

}  // namespace

std::optional<int> lost_tail_bits(const Frame& frame, const Conversion& conversion, int slack) {
  if (!frame.file.tail) return {};
  const Decoded::Tail& tail = *frame.file.tail;
  const Block& cut = tail.blocks[0];
  LastDcs dcs{};
  for (const Block& block : frame.file.blocks) {
    if (block.interval == cut.interval) dcs[block.component] = block.values[0];
  }
  int lost = -tail.bits;
  int leading_ones = 0;
  for (const Block& block : tail.blocks) {
    int& dc = dcs[block.component];
    const Values values = block.outside ? Values{dc} : frame.expected(conversion, block);
    if (std::abs(values[0] - dc) > 2047) return {};
    model::QuantizedBlock due;
    std::ranges::copy(values, due.begin());
    const model::BlockSymbols symbols = model::code_block(due, dc, block.component != 0);
    dc = values[0];
    const FileHeader::Component& component = frame.file.header.components[block.component];
    for (const model::Symbol& symbol : symbols) {
      lost += symbol.size() + code_length(&symbol == symbols.begin() ? component.dc : component.ac,
                                          symbol.run_size);
    }
    if (&block != &cut) continue;
    leading_ones = std::countl_one(symbols.begin()->bits << (32 - symbols.begin()->length));
    for (int k = 0; k < tail.coefficients; ++k) {
      if (std::abs(cut.values[k] - values[k]) > slack) return {};
    }
  }
  // What ends after a block and its padding lacks whole blocks, not bits.
  const bool tidy = tail.bits < 8 && tail.all_ones;
  if (lost > widest_word || (tidy && tail.bits > leading_ones)) return {};
  return std::max(lost, 1);
}

std::vector<Misreading> misreadings() {
  const Cause unstuffed{"unstuffed_ff", "An FF in the scan is not stuffed: no 00 follows it.",
                        "Read as data, it gives the right coefficients."};
  const auto huffman = [](const char* detail) {
    return Cause{"wrong_huffman_table",
                 "The Huffman tables in the header differ from those that the encoder used.",
                 detail};
  };
  return {
      {{.stuffing = Reading::Stuffing::sometimes}, unstuffed},
      {{.stuffing = Reading::Stuffing::never}, unstuffed},
      {{.codes = Reading::Codes::standard}, huffman("The scan decodes with the standard ones.")},
      {{.codes = Reading::Codes::standard_luma},
       huffman("The scan decodes with the standard luma tables for all components.")}};
}

}  // namespace pixlock::compare
