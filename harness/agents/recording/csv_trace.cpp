// parse_csv_trace(), of trace.hpp: the cells of a table as numbers.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>

#include "harness/agents/recording/table.hpp"
#include "harness/agents/recording/trace.hpp"
#include "harness/base/text.hpp"

namespace pixlock {
namespace {

constexpr int ascii_radix = 256;

bool is_bit(std::string_view cell) {
  return cell.size() == 1 && (cell[0] == '0' || cell[0] == '1');
}
bool is_unknown(std::string_view cell) { return !cell.empty() && made_of(cell, "xX"); }

// These number or mark the rows, and are no probes.
bool is_bookkeeping(const std::string& column) {
  const std::string name = lower_case(column);
  return column == "TRIGGER" || name.starts_with("time ") || name.starts_with("time[") ||
         name == "time" || name.starts_with("sample in ") || name.ends_with("seconds");
}

// How the values of a column are written.
struct Spelling {
  std::size_t shortest = ~std::size_t{0};
  std::size_t longest = 0;
  bool binary = true;
  bool letters = false;
  std::size_t long_cells = 0;

  void add(std::string_view cell) {
    if (is_bit(cell)) {
      shortest = 1;
      longest = std::max<std::size_t>(longest, 1);
      return;
    }
    if (cell.empty() || is_unknown(cell)) return;
    if (cell.starts_with("0x") || cell.starts_with("0X")) {
      cell.remove_prefix(2);
      letters = true;
    }
    shortest = std::min(shortest, cell.size());
    longest = std::max(longest, cell.size());
    long_cells += cell.size() > 1;
    binary = binary && made_of(cell, "01");
    letters = letters || cell.find_first_of("abcdefhABCDEF") != cell.npos;
  }

  // Binary and hexadecimal numbers are padded with zeros, and decimal ones are not.
  int radix(const ProbeName& name) const {
    const std::size_t bits = name.indexed ? name.bits() : longest;
    if (binary && shortest == bits && longest == bits) return 2;
    const bool padded = shortest == longest && longest == (name.indexed ? (bits + 3) / 4 : 2);
    return letters || padded ? 16 : 10;
  }

  // Of a column whose name does not say. A stray value does not make a wire into a bus.
  int bits(int radix, std::size_t rows) const {
    if (10 * long_cells <= rows) return 1;
    return radix == 10 ? (longest <= 3 ? 8 : 16) : longest * std::countr_zero(unsigned(radix));
  }
};

struct Column {
  int index = 0;
  int radix = 0;
};

// Empty if it is no value of that many bits. A negative one comes back in two's complement.
std::optional<std::uint64_t> value_of(std::string_view cell, int radix, int bits) {
  if (is_bit(cell)) return cell[0] - '0';
  if (cell.starts_with("0x") || cell.starts_with("0X")) {
    cell.remove_prefix(2);
    radix = 16;
  }
  if (radix == ascii_radix) return {};
  if (radix == 16 && cell.ends_with('h')) cell.remove_suffix(1);
  const bool negative = cell.starts_with('-');
  const std::optional<std::uint64_t> number = parse_unsigned(cell.substr(negative), radix);
  if (!number || int(std::bit_width(*number - negative)) > bits - negative) return {};
  return negative ? -*number : *number;
}

std::string fault_of(const Table& table, Table::Row row, const Column& column, const Probe& probe) {
  const std::string& name = probe.names[0].whole;
  if (column.index >= std::ssize(row)) {
    return table.located(
        fmt::format("{} cells, where there are {} columns", row.size(), table.columns().size()));
  }
  if (column.radix == ascii_radix) {
    return table.located(name + " is in ASCII: set the probe's radix to hex, and export again");
  }
  const int bits = probe.wires.size();
  return table.located(fmt::format("{} is not a value of {} ({} bit{}, base {})",
                                   excerpt(row[column.index]), name, bits, bits == 1 ? "" : "s",
                                   column.radix));
}

std::vector<Column> add_probes(Table& table, Trace& trace) {
  std::vector<Spelling> spellings(table.columns().size());
  std::size_t rows = 0;
  table.for_each_row([&](Table::Row row) {
    ++rows;
    for (std::size_t i = 0; i < std::min(row.size(), spellings.size()); ++i)
      spellings[i].add(row[i]);
  });
  std::vector<Column> columns;
  for (int i = 0; i < std::ssize(spellings); ++i) {
    const Table::Column& given = table.columns()[i];
    ProbeName name(given.name);
    const int radix = given.radix != 0 ? given.radix : spellings[i].radix(name);
    const int bits = name.indexed ? name.bits() : spellings[i].bits(radix, rows);
    // With a column of times, sigrok may have left out rows that repeat.
    if (is_bookkeeping(given.name) && i == 0) trace.tick_rate = 0;
    if (is_bookkeeping(given.name) || bits > max_probe_bits) continue;
    trace.probes.emplace_back(std::move(name), bits);
    columns.push_back({i, radix});
  }
  return columns;
}

}  // namespace

Trace parse_csv_trace(std::string_view text, const std::string& name) {
  Table table(text, name);
  Trace trace{.name = name, .tick_rate = table.sample_rate()};
  const std::vector<Column> columns = add_probes(table, trace);
  table.for_each_row([&](Table::Row row) {
    // SignalTap begins with such a row, and marks gaps with them.
    if (row.size() > 1 && std::ranges::all_of(row.subspan(1), is_unknown)) return;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      Probe& probe = trace.probes[i];
      const std::string_view cell = columns[i].index < std::ssize(row) ? row[columns[i].index] : "";
      const std::optional<std::uint64_t> value =
          value_of(cell, columns[i].radix, probe.wires.size());
      const bool unknown = !value && is_unknown(cell);
      probe.unknown.set(trace.rows, unknown);
      if (value) probe.set(trace.rows, *value);
      if (!value && !unknown && probe.fault.empty())
        probe.fault = fault_of(table, row, columns[i], probe);
    }
    trace.add_row();
  });
  return trace;
}

}  // namespace pixlock
