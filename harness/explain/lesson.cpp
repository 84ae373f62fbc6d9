#include "harness/explain/lesson.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cmodel/differential/dpcm.hpp"
#include "cmodel/differential/ref_idct.hpp"
#include "cmodel/sensor/bt656.hpp"
#include "scoreboards/core/place.hpp"

namespace pixlock::explain {
namespace {

using fmt::format;
using std::to_string;

template <class Block>
Square by_rows(const char* title, Shade shade, const Block& block) {
  Square square{title, shade};
  std::copy(block.begin(), block.end(), square.cells.begin());
  return square;
}

template <class Block>
Square from_zigzag(const char* title, Shade shade, const Block& block) {
  Square square{title, shade};
  for (int k = 0; k < 64; ++k) square.cells[model::zigzag[k]] = block[k];
  return square;
}

std::string binary(std::uint32_t bits, int length) {
  return length == 0 ? "" : format("{:0{}b}", bits & ((1U << length) - 1), length);
}

std::string hex_bytes(std::span<const std::uint8_t> bytes) {
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += 4) {
    text += format("{}{:02X}", i == 0 ? "" : "  ", fmt::join(bytes.subspan(i, 4), " "));
  }
  return text;
}

Step sync_step(const Journey& journey) {
  const model::BlockPlace& place = journey.place;
  const int pixels = place.component == 0 ? 8 : 16;
  const int left = place.x / 8 * pixels;
  Step step{"sync", "The bytes on the camera's pins",
            "A BT.656 camera sends each line between a start code (SAV) and an end code "
            "(EAV). Only a code may hold 00 or FF, so samples are clipped to 1..254. Two "
            "pixels share their colour (4:2:2), and come as Cb Y Cr Y."};
  step.table.push_back(
      {"line", "SAV", "", format("pixels {} to {}", left, left + pixels - 1), "", "EAV"});
  for (int y = place.y; y < place.y + 8; ++y) {
    const model::Bytes line = line_656(journey.picture, y);
    const std::span bytes(line);
    for (int x = left; x < left + pixels; x += 8) {  // a chroma block takes two rows a line
      const bool opens = x == left;
      const bool closes = x + 8 == left + pixels;
      step.table.push_back({opens ? to_string(y) : "", opens ? hex_bytes(bytes.first(4)) : "",
                            opens && x > 0 ? ".." : "", hex_bytes(bytes.subspan(4 + 2 * x, 16)),
                            closes && x + 8 < journey.picture.format.width ? ".." : "",
                            closes ? hex_bytes(bytes.last(4)) : ""});
    }
  }
  return step;
}

Step blocks_step(const Journey& journey) {
  return {"blocks",
          "The samples",
          format("The chip gathers eight lines, and cuts them into blocks of 8x8 samples of one "
                 "component. This one holds {}.",
                 journey.place.component == 0
                     ? "brightness (Y), from 0 for black to 255 for white"
                     : "a colour difference, where 128 is grey. It covers 16x8 pixels"),
          {by_rows("samples", Shade::grey, journey.samples)}};
}

Step dpcm_step(const Journey& journey) {
  const char* formula = "128 + (sample - reference) / 2, rounded toward zero";
  if (journey.reference) {
    return {"dpcm",
            "The difference",
            format("The chip decodes the stored reference frame, and goes on with {}. What has not "
                   "moved comes out near 128, and costs almost nothing.",
                   formula),
            {by_rows("decoded reference", Shade::grey, *journey.reference),
             by_rows("difference", Shade::grey, journey.coded)}};
  }
  return {"dpcm",
          "The difference",
          format("This frame has no reference, so its samples pass unchanged. A difference frame "
                 "goes on with {}, from the decoded reference. Below is what the same picture "
                 "would give if it came again; --reference follows a real difference.",
                 formula),
          {by_rows("difference, were it to come again", Shade::grey,
                   model::difference(journey.samples, journey.decoded))}};
}

Step dct_step(const Journey& journey) {
  return {"dct",
          "The cosine transform",
          "Less 128, the block is written as a sum of 64 waves. Their frequency rises to the right "
          "and downward; the top left one is flat, and is called DC. The hardware keeps three "
          "bits of fraction, so each number is 8 times the standard's.",
          {by_rows("coefficients", Shade::by_sign, journey.coefficients)}};
}

Step quant_step(const Journey& journey) {
  return {"quant",
          "Quantization",
          format("Each coefficient is divided by 8 times its step, and rounded. This is where JPEG "
                 "loses detail, and most where the eye sees least. {} of the 64 are now zero.",
                 std::count(journey.quantized.begin(), journey.quantized.end(), 0)),
          {from_zigzag("steps", Shade::none, journey.table),
           from_zigzag("quantized", Shade::by_sign, journey.quantized)}};
}

Step zigzag_step(const Journey& journey) {
  std::array<int, 64> positions{};
  std::iota(positions.begin(), positions.end(), 0);
  Step step{"quant",
            "The zigzag order",
            "Read from low frequencies to high, the zeros gather at the end.",
            {from_zigzag("position", Shade::sequence, positions)},
            {{"position", "quantized"}}};
  for (int k = 0; k < 64; k += 16) {
    const auto* first = journey.quantized.data() + k;
    step.table.push_back(
        {format("{}..{}", k, k + 15), format("{:3}", fmt::join(first, first + 16, " "))});
  }
  return step;
}

std::string symbol_name(const model::Symbol& symbol, bool is_dc) {
  if (is_dc) return format("DC size {}", symbol.size());
  if (symbol.run_size == model::end_of_block) return "EOB";
  if (symbol.run_size == model::sixteen_zeros) return "ZRL";
  return format("{}/{}", symbol.run(), symbol.size());
}

Step symbols_step(const Journey& journey) {
  Step step{"huffman", "Run-length symbols",
            "DC is sent as its change from the last block of the same component. Each other value "
            "that is not zero becomes run/size: the zeros before it, and how many bits it needs. "
            "ZRL stands for 16 zeros, and EOB for all the zeros that are left."};
  const model::Symbol& dc = journey.symbols.items[0];
  step.table = {{"position", "symbol", "meaning"},
                {"0", symbol_name(dc, true),
                 format("{} after {}: a change of {}", journey.quantized[0],
                        journey.quantized[0] - dc.value, dc.value)}};
  int k = 1;
  for (const model::Symbol& symbol : std::span(&dc + 1, journey.symbols.end())) {
    const int last = symbol.run_size == model::end_of_block ? 63 : k + symbol.run();
    const int zeros = last - k + (symbol.value == 0 ? 1 : 0);
    std::string meaning = zeros == 0 ? "" : zeros == 1 ? "a zero" : format("{} zeros", zeros);
    if (symbol.value != 0) meaning += format("{}{}", zeros == 0 ? "" : ", then ", symbol.value);
    step.table.push_back({k == last ? to_string(k) : format("{}..{}", k, last),
                          symbol_name(symbol, false), meaning});
    k = last + 1;
  }
  return step;
}

Step codes_step(const Journey& journey) {
  Step step{"huffman", "Huffman codes",
            format("Common symbols have short codes (T.81 tables {}). The value follows in as many "
                   "bits as its size, "
                   "inverted if it is negative. The block takes {} bits; its samples took "
                   "512.",
                   journey.place.component == 0 ? "K.3 and K.5" : "K.4 and K.6", journey.bits)};
  step.table.push_back({"symbol", "code", "value", "its bits"});
  for (const model::Symbol& symbol : journey.symbols) {
    const bool is_dc = &symbol == journey.symbols.begin();
    step.table.push_back({symbol_name(symbol, is_dc),
                          binary(symbol.bits >> symbol.size(), symbol.length - symbol.size()),
                          is_dc || symbol.value != 0 ? to_string(symbol.value) : "",
                          binary(symbol.bits, symbol.size())});
  }
  return step;
}

Step packer_step(const Journey& journey) {
  const auto stuffed = std::count(journey.bytes.begin(), journey.bytes.end(), 0xFF);
  Step step{"packer", "The stored bytes",
            format("The bits are packed with no gaps; a dot is a bit that is not this block's. FF "
                   "opens a marker, so a 00 is stuffed in behind each FF that is data: {} here. "
                   "Offsets count from the start of the scan.",
                   stuffed == 0 ? "none" : to_string(stuffed))};
  step.table.push_back({"offset", "bytes", "bits"});
  int bit = -journey.bits_before;
  for (std::size_t i = 0; i < journey.bytes.size(); ++i) {
    if (i % 6 == 0) step.table.push_back({to_string(journey.first_byte + i), "", ""});
    std::string digits = "stuffing";
    if (i == 0 || journey.bytes[i - 1] != 0xFF) {
      digits = binary(journey.bytes[i], 8);
      for (char& digit : digits) {
        if (bit < 0 || bit >= journey.bits) digit = '.';
        ++bit;
      }
    }
    const char* gap = i % 6 == 0 ? "" : " ";
    step.table.back()[1] += format("{}{:02X}", gap, journey.bytes[i]);
    step.table.back()[2] += gap + digits;
  }
  return step;
}

Step decoded_step(const Journey& journey) {
  Square error{"error", Shade::by_sign};
  int worst = 0;
  for (int i = 0; i < 64; ++i) {
    error.cells[i] = journey.rebuilt[i] - journey.samples[i];
    worst = std::max(worst, std::abs(error.cells[i]));
  }
  Step step{"ref_idct", "Decoded again",
            format("A decoder reads the codes, multiplies by the steps, adds up the waves, and "
                   "adds 128. {} The largest error is {}.",
                   journey.reference ? "The host then takes reference + 2 * (difference - 128)."
                                     : "The chip does the same to a reference frame.",
                   worst)};
  step.squares = {by_rows("times the steps", Shade::by_sign,
                          model::dequantize(journey.quantized, journey.table))};
  if (journey.reference) {
    step.squares.push_back(by_rows("decoded difference", Shade::grey, journey.decoded));
  }
  step.squares.push_back(by_rows("rebuilt", Shade::grey, journey.rebuilt));
  step.squares.push_back(error);
  return step;
}

}  // namespace

Lesson make_lesson(const Journey& journey) {
  const model::BlockPlace& place = journey.place;
  const model::Format& whole = journey.picture.format;
  const int across = place.component == 0 ? 1 : 2;
  return {format("Block {} of {}: {} of pixels {},{} to {},{} in a {}x{} picture", journey.index,
                 block_count(whole), check::component_names[place.component], across * place.x,
                 place.y, across * (place.x + 8) - 1, place.y + 7, whole.width, whole.height),
          {sync_step(journey), blocks_step(journey), dpcm_step(journey), dct_step(journey),
           quant_step(journey), zigzag_step(journey), symbols_step(journey), codes_step(journey),
           packer_step(journey), decoded_step(journey)}};
}

CellColour cell_colour(const Square& square, int cell) {
  const int value = square.cells[cell];
  if (const int grey = 255 * value / square.white; square.shade == Shade::grey)
    return {grey, grey, grey};
  if (square.shade != Shade::by_sign || value == 0) return {255, 255, 255};
  const auto [least, most] = std::minmax_element(square.cells.begin(), square.cells.end());
  const double strength = std::sqrt(std::abs(value) / double(std::max({-*least, *most, 16})));
  const auto toward = [&](int full) { return static_cast<int>(255 - strength * (255 - full)); };
  if (value > 0) return {toward(240), toward(140), toward(40)};
  return {toward(70), toward(140), toward(230)};
}

}  // namespace pixlock::explain
