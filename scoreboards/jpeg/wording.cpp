#include "scoreboards/jpeg/wording.hpp"
#include "scoreboards/core/place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>

namespace pixlock::check {
namespace {

// The commonest slips leave a recognisable value.
std::string resemblance(Form form, const ScanBlock& expected, int index, std::uint64_t word) {
  const int right = expected.values[index];
  const int wrong = value_of(form, word);
  const std::uint32_t flipped = data_of(word ^ expected.word(form, index));
  if (flipped == 0) return "The value is right; comp or last is not.";
  if (std::abs(wrong - right) == 1) return "It is off by one, as from another rounding.";
  if (wrong == -right) return "Only the sign is wrong.";
  const auto& values = expected.values;
  if (std::count(values.begin(), values.end(), wrong) == 1) {
    const auto other = std::find(values.begin(), values.end(), wrong) - values.begin();
    return fmt::format("{} is the model's value for the {}: the order may be wrong.", wrong,
                       name_item(form, static_cast<int>(other)));
  }
  if (std::has_single_bit(flipped)) {
    return fmt::format("Only bit {} is wrong.", std::countr_zero(flipped));
  }
  return fmt::format("It is off by {:+}.", wrong - right);
}

}  // namespace

std::string describe_value(Form form, std::uint64_t word, std::uint64_t absent) {
  if (comp_of(absent) != 0)
    return fmt::format("{}{}", value_of(form, word), last_of(word) ? " (last)" : "");
  return fmt::format("{} ({}{})", value_of(form, word), component_names[comp_of(word)],
                     last_of(word) ? ", last" : "");
}

std::string bit_string(std::uint32_t bits, int length) {
  return length == 0 ? "" : fmt::format("{:0{}b}", bits, length);
}

std::string describe_code(std::uint64_t word) {
  const bool clean = data_of(word) >> length_of(word) == 0;
  return fmt::format("{} ({} bits{}{}{})", bit_string(data_of(word), length_of(word)),
                     length_of(word), clean ? "" : ", not zero above them",
                     restart_of(word) ? ", restart" : "", last_of(word) ? ", last" : "");
}

std::string name_item(Form form, int index) {
  const int cell = cell_of(form, index);
  if (form == Form::samples) return fmt::format("sample at row {}, column {}", cell / 8, cell % 8);
  return fmt::format("coefficient u={} v={}{}", cell % 8, cell / 8,
                     form == Form::quantized ? fmt::format(" (zigzag {})", index) : "");
}

std::string name_symbol(const model::Symbol& symbol, bool dc) {
  if (dc) return fmt::format("DC size {}, difference {}", symbol.size(), symbol.value);
  if (symbol.run_size == model::end_of_block) return "EOB";
  if (symbol.run_size == model::sixteen_zeros) return "ZRL";
  return fmt::format("run {}, size {}, value {}", symbol.run(), symbol.size(), symbol.value);
}

std::vector<std::string> dc_symbol_bins() noexcept {
  std::vector<std::string> bins;
  for (const char* table : {"luma", "chroma"}) {
    for (std::size_t size = 0; size < 12; ++size) {
      bins.push_back(fmt::format("{} size {}", table, size));
    }
  }
  return bins;
}

std::vector<std::string> ac_symbol_bins() noexcept {
  std::vector<std::string> bins(512);
  for (const bool chroma : {false, true}) {
    const std::string table = chroma ? "chroma" : "luma";
    std::string* of_table = &bins[chroma ? 256 : 0];
    of_table[model::end_of_block] = table + " EOB";
    of_table[model::sixteen_zeros] = table + " ZRL";
    for (int run = 0; run < 16; ++run) {
      for (int size = 1; size <= 10; ++size) {
        of_table[16 * run + size] = fmt::format("{} run {} size {}", table, run, size);
      }
    }
  }
  return bins;
}

Grid grid_of(std::string title, Form form, const ScanBlock& block) {
  Grid grid{std::move(title)};
  for (int i = 0; i < 64; ++i) grid.cells[cell_of(form, i)] = block.values[i];
  return grid;
}

void compare_blocks(Mismatch& mismatch, Form form, const ScanBlock& expected, int index,
                    Link offered, std::optional<CellOrder> order) {
  mismatch.place.cell = cell_of(form, index);
  mismatch.grids.push_back(grid_of("expected", form, expected));
  Grid actual = grid_of("actual", form, expected);  // all before `index` have matched
  const CellOrder sent = order.value_or(usual_order(form));
  for (int i = index_of(sent, mismatch.place.cell); i < 64; ++i)
    actual.cells[cell_of(sent, i)].reset();
  if (offered.valid()) actual.cells[mismatch.place.cell] = value_of(form, offered.word());
  mismatch.grids.push_back(std::move(actual));
  if (mismatch.fault == Fault::wrong) {
    mismatch.inputs.push_back(resemblance(form, expected, index, offered.word()));
  }
}

}  // namespace pixlock::check
