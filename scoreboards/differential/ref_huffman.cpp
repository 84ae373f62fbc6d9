#include "scoreboards/differential/ref_huffman.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/core/place.hpp"
#include "scoreboards/jpeg/wording.hpp"

namespace pixlock::check {
namespace {

using model::Decoded;

CoverGroup decoded_dc_cover("ref_huffman_dc", dc_symbol_bins());
CoverGroup decoded_ac_cover("ref_huffman_ac", ac_symbol_bins());
// In the order of model::Decoded.
CoverGroup scan_error_cover("ref_huffman_errors",
                            {"undefined code", "run past 63", "marker", "data ends early"});

std::string bytes_before(const model::Bytes& bytes, std::size_t end) {
  const std::size_t begin = end - std::min<std::size_t>(end, 8);
  std::string text = fmt::format("The scan from byte {}:", begin);
  for (std::size_t i = begin; i < end; ++i) text += fmt::format(" {:02X}", bytes[i]);
  return text;
}

std::string name_decoded(std::uint8_t run_size, bool dc, int value) {
  if (dc) return fmt::format("DC size {}", run_size);
  return name_symbol({0, 0, run_size, static_cast<std::int16_t>(value)}, false);
}

}  // namespace

template <class Emit>
bool RefHuffmanScoreboard::Scan::step(Emit emit) {
  if (complete()) return false;
  result = decoder.next_symbol(comp);
  if (result != Decoded::symbol && result != Decoded::block) return false;
  for (; settled < decoder.settled(); ++settled) {
    emit(sample_word(decoder.block()[settled], 12, comp, settled == 63 && block + 1 == blocks));
  }
  if (result == Decoded::block) {
    settled = 0;
    if (++block < blocks) comp = model::block_place(format, block).component;
  }
  return true;
}

std::vector<std::uint64_t> RefHuffmanScoreboard::decode(const model::Bytes& bytes,
                                                        const model::Format& format) {
  Scan scan{format, model::block_count(format)};
  scan.decoder.feed(bytes, true);
  std::vector<std::uint64_t> items;
  while (scan.step([&items](std::uint64_t item) { items.push_back(item); })) {
  }
  return items;
}

void RefHuffmanScoreboard::start(int frame, const model::Format& format) {
  restart();
  hang_.restart();
  frame_ = frame;
  scan_ = {format, model::block_count(format)};
  bytes_.clear();
  ended_ = error_ = false;
}

void RefHuffmanScoreboard::feed(std::uint64_t word) {
  if (ended_) return;
  const std::size_t first = bytes_.size();
  for (int lane = 0; lane < std::min(length_of(word), 4); ++lane) {
    bytes_.push_back(byte_of(word, lane));
  }
  ended_ = last_of(word);
  scan_.decoder.feed(std::span(bytes_).subspan(first), ended_);
  for (;;) {
    const bool dc = scan_.settled == 0;
    const bool chroma = model::is_chroma(scan_.comp);
    if (!scan_.step([this](std::uint64_t item) { expect(item); })) return;
    if (dc) {
      decoded_dc_cover.hit((chroma ? 12 : 0) + scan_.decoder.run_size());
    } else {
      decoded_ac_cover.hit((chroma ? 256 : 0) + scan_.decoder.run_size());
    }
  }
}

void RefHuffmanScoreboard::error_changed(Cycle cycle) {
  if (error_) fail(Fault::unstable, cycle, "error_o", "high until reset", "low");
  if (!model::is_error(scan_.result) || due() != 0) {
    fail(Fault::unexpected, cycle, "error_o", due() != 0 ? describe(item(position())) : "low",
         "error_o high");
  }
  error_ = true;
  scan_error_cover.hit(static_cast<int>(scan_.result) - static_cast<int>(Decoded::bad_code));
}

void RefHuffmanScoreboard::hung(Cycle cycle, Link in) const {
  if (due() != 0 || !model::is_error(scan_.result)) fail_hung(cycle, hang_.symptom(in));
  fail(Fault::hang, cycle, "error_o", "error_o high", hang_.symptom(in));
}

std::string RefHuffmanScoreboard::describe(std::uint64_t word) const {
  return describe_value(Form::quantized, word, absent_);
}

// Decodes the scan again, a byte at a time, to find the symbol behind the item that was due.
void RefHuffmanScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  const int block = static_cast<int>(position() / 64);
  const int index = static_cast<int>(position() % 64);
  if (block == scan_.blocks) {
    mismatch.place = {.frame = frame_, .item = "after the last block of the reference"};
    return;
  }
  mismatch.place = block_place(frame_, scan_.format, block);
  mismatch.place.item = name_item(Form::quantized, index) + " of the reference";

  Scan again{scan_.format, scan_.blocks};
  ScanBlock expected{{}, mismatch.place.component, block + 1 == scan_.blocks};
  std::size_t fed = 0;
  bool found = false;
  while (again.block <= block) {
    const int first = again.settled;
    const bool inside = again.block == block;
    int next = first;
    if (again.step(
            [&](std::uint64_t word) { expected.values[next++] = signed_data_of(word, 12); })) {
      if (!inside || found || next <= index) continue;
      found = true;
      mismatch.inputs.push_back(
          fmt::format("Its symbol ({}) gives zigzag {} to {}, and ends in byte {} of the scan.",
                      name_decoded(again.decoder.run_size(), first == 0, expected.values[next - 1]),
                      first, next - 1, fed - 1));
      mismatch.inputs.push_back(bytes_before(bytes_, fed));
    } else if (again.result == Decoded::starved && fed < bytes_.size()) {
      ++fed;
      again.decoder.feed(std::span(bytes_).subspan(fed - 1, 1), ended_ && fed == bytes_.size());
    } else {
      break;
    }
  }
  if (!found) {
    mismatch.inputs.push_back(
        fmt::format("The model stops here: {}.", model::describe(again.result)));
    mismatch.inputs.push_back(bytes_before(bytes_, fed));
  }

  compare_blocks(mismatch, Form::quantized, expected, index, out_);
  // The rest of the block has not come in yet, or does not decode.
  for (int k = again.block > block ? 64 : again.settled; k < 64; ++k) {
    mismatch.grids.front().cells[cell_of(Form::quantized, k)].reset();
  }
}

}  // namespace pixlock::check
