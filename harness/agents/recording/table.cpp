#include "harness/agents/recording/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"

namespace pixlock {
namespace {

constexpr std::size_t max_columns = 4096;
constexpr std::size_t max_preamble_lines = 1000;
constexpr auto nowhere = std::string_view::npos;

std::string_view trimmed(std::string_view text) {
  const auto is_padding = [](char c) { return c <= ' ' || c == '"' || c > '~'; };
  while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_padding(text.back())) text.remove_suffix(1);
  return text;
}

// Empty cells at the end, which spreadsheets add, are left off.
void split(std::string_view line, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  while (!line.empty() && cells.size() <= max_columns) {
    // Most cells are one digit, and a search costs more than they do.
    if (line.size() > 1 && line[1] == separator && line[0] >= '0' && line[0] <= '9') {
      cells.push_back(line.substr(0, 1));
      line.remove_prefix(2);
    } else {
      cells.push_back(trimmed(take_until(line, separator)));
    }
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

// Quartus puts bars inside its names.
char separator_of(std::string_view line) {
  constexpr std::string_view separators = ",;\t";
  const auto count = [&](char c) { return std::ranges::count(line, c); };
  const char commonest = *std::ranges::max_element(separators, {}, count);
  return count(commonest) == 0 && count('|') > 0 ? '|' : commonest;
}

// A row of semicolons whose first cell is empty is no comment.
bool is_comment(std::string_view line) {
  line = trimmed(line);
  return line.starts_with('#') || line.starts_with("//") || line.starts_with("FRAME-") ||
         line.starts_with("META ") ||
         (line.starts_with(';') && (line.starts_with("; ") || std::ranges::count(line, ';') == 1));
}

bool is_numeral(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789abcdefABCDEFxX.-+") == nowhere;
}

// Channels named D0, D1... or 0, 1... look like numbers too.
bool is_sample(Table::Row row) {
  constexpr std::array<std::string_view, 4> counting{"2", "3", "4", "5"};
  if (std::search(row.begin(), row.end(), counting.begin(), counting.end()) != row.end()) {
    return false;
  }
  const auto numerals = std::ranges::count_if(row, is_numeral);
  const auto channels = std::ranges::count_if(row, [](std::string_view cell) {
    return cell.size() > 1 && std::isalpha(static_cast<unsigned char>(cell[0])) != 0;
  });
  return 2 * numerals >= std::ssize(row) && channels < 8;
}

int radix_named(std::string_view cell) {
  const std::string name = lower_case(cell);
  if (name.ends_with("hex")) return 16;
  if (name.ends_with("signed") || name.ends_with("decimal")) return 10;
  if (name.ends_with("octal")) return 8;
  if (name.ends_with("binary")) return 2;
  return name.ends_with("ascii") ? 256 : 0;
}

// SignalTap and Gowin's analyser list the bits of each bus first, and then say "Data:".
std::size_t start_of_table(std::string_view text) {
  if (!contains(text.substr(0, 1000), "Groups:")) return 0;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_until(rest, '\n');
    if (trimmed(line).starts_with("Data:")) return text.size() - rest.size();
  }
  return 0;
}

}  // namespace

Table::Table(std::string_view text, std::string name) : name_(std::move(name)) {
  if (text.empty()) refuse("the file is empty");
  const std::size_t start = start_of_table(text);
  first_line_ = std::ranges::count(text.substr(0, start), '\n');
  text.remove_prefix(start);
  std::vector<std::string_view> cells;
  for (std::size_t lines = 0; !text.empty() && lines < max_preamble_lines; ++lines) {
    samples_ = text;
    ++first_line_;
    const std::string_view line = take_until(text, '\n');
    if (is_comment(line)) {
      read_comment(line);
      continue;
    }
    separator_ = separator_of(line);
    split(line, separator_, cells);
    if (cells.size() > max_columns) refuse(fmt::format("more than {} columns", max_columns));
    if (!cells.empty() && !read_preamble_row(cells)) return;
  }
  refuse(
      "found no row of names with samples below it. Export CSV from Vivado's ILA, SignalTap or "
      "Gowin's analyser, or with sigrok-cli -O csv");
}

void Table::read_comment(std::string_view line) {
  std::string_view rest = line;
  const std::string key = lower_case(take_until(rest, ':'));
  if (key.find("channels") != nowhere) {
    std::vector<std::string_view> names;
    split(rest, separator_of(rest), names);
    channels_.assign(names.begin(), names.end());
  } else if (key.find("samplerate") != nowhere) {
    const std::string rate = lower_case(rest.substr(0, 40));
    const auto has = [&](const char* unit) { return rate.find(unit) != nowhere; };
    sample_rate_ = std::strtod(rate.c_str(), nullptr) * (has("ghz")   ? 1e9
                                                         : has("mhz") ? 1e6
                                                         : has("khz") ? 1e3
                                                                      : 1);
  }
}

// False at the first sample. The widest row before it names the columns: the others are titles.
bool Table::read_preamble_row(Row row) {
  const auto radixes = std::ranges::count_if(row, [](auto cell) { return radix_named(cell) != 0; });
  if (!columns_.empty() && 2 * radixes > std::ssize(row)) {
    for (std::size_t i = 0; i < std::min(row.size(), columns_.size()); ++i) {
      columns_[i].radix = radix_named(row[i]);
    }
    has_radix_row_ = true;
    return true;
  }
  const bool after_names =
      !columns_.empty() && lower_case(columns_[0].name).starts_with("time unit");
  if (!has_radix_row_ && !is_sample(row) && !after_names) {
    if (row.size() >= columns_.size()) name_columns(row);
    return true;
  }
  // sigrok can be told to leave the names out. Its column of times comes first.
  const std::size_t wires = channels_.empty() ? row.size() : channels_.size();
  if (columns_.size() < 2 && wires >= 8 && row.size() >= wires) {
    std::vector<std::string_view> names(row.size() - wires, "time");
    names.resize(row.size(), "logic");
    name_columns(names);
  }
  return columns_.empty();
}

// Unless told otherwise, sigrok heads each column "logic", and gives the names in a comment.
void Table::name_columns(Row names) {
  const auto is_unit = [](std::string_view name) { return lower_case(name) == "logic"; };
  const std::size_t units = std::ranges::count_if(names, is_unit);
  std::size_t channel = 0;
  columns_.clear();
  for (const std::string_view cell : names) {
    std::string name(cell.substr(0, 200));
    if (is_unit(cell)) {
      name = units <= channels_.size() ? channels_[channel] : fmt::format("D{}", channel);
      ++channel;
    }
    columns_.push_back({name});
  }
}

void Table::for_each_row(const std::function<void(Row)>& visit) {
  std::vector<std::string_view> cells;
  line_ = first_line_;
  for (std::string_view text = samples_; !text.empty(); ++line_) {
    const std::string_view line = take_until(text, '\n');
    if (is_comment(line)) continue;
    split(line, separator_, cells);
    // An export that was interrupted ends in part of a row.
    const bool broken_off =
        text.empty() && cells.size() < columns_.size() && !samples_.ends_with('\n');
    for (std::string_view& cell : cells) {
      if (cell.size() > 2 && cell.ends_with(".0")) cell.remove_suffix(2);  // as pandas saves it
    }
    if (!cells.empty() && !broken_off) visit(cells);
  }
  line_ = 0;
}

std::string Table::located(const std::string& message) const {
  return line_ == 0 ? fmt::format("{}: {}", name_, message)
                    : fmt::format("{}, line {}: {}", name_, line_, message);
}

void Table::refuse(const std::string& why) const { throw InputError(located(why)); }

}  // namespace pixlock
