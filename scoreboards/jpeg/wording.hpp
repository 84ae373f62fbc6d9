// How the JPEG scoreboards put items into words. Internal.
#pragma once

#include <string>
#include <vector>

#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock::check {

// "-17 (Cb, last)", without the fields that lie in `absent`.
std::string describe_value(Form form, std::uint64_t word, std::uint64_t absent);
// "1011010 (7 bits, restart)"
std::string describe_code(std::uint64_t word);
// "coefficient u=3 v=1 (zigzag 11)"
std::string name_item(Form form, int index);
// "run 2, size 3, value -5"
std::string name_symbol(const model::Symbol& symbol, bool dc);
std::string bit_string(std::uint32_t bits, int length);

// Names of coverage bins: by 12 * chroma + size, and by 256 * chroma + run_size. What the tables
// have no code for cannot occur, and stays unnamed.
std::vector<std::string> dc_symbol_bins() noexcept;
std::vector<std::string> ac_symbol_bins() noexcept;

Grid grid_of(std::string title, Form form, const ScanBlock& block);

// Adds the cell, the grids "expected" and "actual", and what the wrong value resembles. Item
// `index` of `expected` was due, and `offered` came. The items may come in another `order` than
// that of `expected`.
void compare_blocks(Mismatch& mismatch, Form form, const ScanBlock& expected, int index,
                    Link offered, std::optional<CellOrder> order = {});

}  // namespace pixlock::check
