#include "harness/diagnosis/screen.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/base/text.hpp"
#include "scoreboards/core/place.hpp"

namespace pixlock {
namespace {

using check::Grid;
using check::Mismatch;

constexpr std::size_t screen_columns = 100;

// Room for -8192 and a mark, or more in a grid of fewer columns, whose values may be longer.
int cell_columns(const Grid& grid) { return std::max(6, 48 / grid.columns); }
int grid_columns(const Grid& grid) { return grid.columns * cell_columns(grid) + 1; }

class Screen {
 public:
  Screen(const Mismatch& mismatch, bool colour) : mismatch_(mismatch), colour_(colour) {}

  std::string render() {
    add_verdict();
    add_inputs();
    add_grids();
    add_transfers();
    return text_;
  }

 private:
  std::string paint(const char* style, const std::string& text) const {
    return colour_ ? fmt::format("\033[{}m{}\033[0m", style, text) : text;
  }
  std::string good(const std::string& text) const { return paint("1;32", text); }
  std::string bad(const std::string& text) const { return paint("1;31", text); }

  void add_line(std::string line) {
    line.erase(line.find_last_not_of(' ') + 1);
    text_ += line + '\n';
  }
  void add_heading(const char* heading) { add_line('\n' + paint("1", heading)); }
  void add_field(const char* name, const std::string& value) {
    if (!value.empty()) add_line(fmt::format("  {:<10}{}", name, value));
  }

  void add_paragraph(std::string_view text) {
    std::string line = " ";
    for (std::string_view word; !(word = take_word(text)).empty();) {
      if (line.size() + word.size() >= screen_columns)
        add_line(paint("1", std::exchange(line, " ")));
      line += " " + std::string(word);
    }
    add_line(paint("1", line));
    add_line("");
  }

  void add_verdict() {
    add_line(bad(fmt::format("MISMATCH{}: {} {}", check::at_cycle(mismatch_), mismatch_.stage,
                             fault_phrase(mismatch_.fault))));
    add_line("");
    if (!mismatch_.diagnosis.empty()) add_paragraph(mismatch_.diagnosis);
    add_field("where", describe_place(mismatch_.place));
    add_field("item", mismatch_.place.item);
    add_field("expected", good(mismatch_.expected));
    add_field("actual", bad(mismatch_.actual));
  }

  void add_inputs() {
    if (mismatch_.inputs.empty()) return;
    add_heading("What led there");
    for (const std::string& line : mismatch_.inputs) add_line("  " + line);
  }

  // The inputs come first, two abreast; then "expected" beside "actual".
  void add_grids() {
    std::vector<const Grid*> inputs;
    std::vector<const Grid*> outputs;
    for (const Grid& grid : mismatch_.grids) {
      (grid.title == "expected" || grid.title == "actual" ? outputs : inputs).push_back(&grid);
    }
    for (const auto& group : {inputs, outputs}) {
      for (std::size_t i = 0; i < group.size(); i += 2) {
        add_pair(*group[i], i + 1 < group.size() ? group[i + 1] : nullptr);
      }
    }
  }

  void add_pair(const Grid& left, const Grid* right) {
    const std::string titles =
        fmt::format("  {:<{}} {}", left.title, grid_columns(left), right ? right->title : "");
    add_heading(titles.substr(0, titles.find_last_not_of(' ') + 1).c_str());
    for (int row = 0; row < std::ssize(left.cells) / left.columns; ++row) {
      add_line(grid_row(left, row) + (right ? "|" + grid_row(*right, row) : ""));
    }
  }

  // The cell in question stands in brackets, so that it shows without colour too.
  std::string grid_row(const Grid& grid, int row) const {
    std::string line;
    int width = 0;
    for (int column = 0; column < grid.columns; ++column) {
      const int index = grid.columns * row + column;
      if (index >= std::ssize(grid.cells)) break;
      const auto& cell = grid.cells[index];
      const bool marked = grid.has_cell && index == mismatch_.place.cell;
      const std::string value = cell ? std::to_string(*cell) : ".";
      const std::string text = marked ? "[" + value + "]" : value;
      const int end = cell_columns(grid) * (column + 1) + marked;
      const int padding = std::max(0, end - width - static_cast<int>(text.size()));
      line += std::string(padding, ' ') + (marked ? highlight(grid, text) : text);
      width += padding + static_cast<int>(text.size());
    }
    return line + std::string(std::max(0, grid_columns(grid) - width), ' ');
  }

  std::string highlight(const Grid& grid, const std::string& text) const {
    if (grid.title == "expected") return good(text);
    return grid.title == "actual" ? bad(text) : paint("1", text);
  }

  void add_transfers() {
    if (mismatch_.recent.empty()) return;
    add_heading("The last good transfers");
    for (const check::Transfer& transfer : mismatch_.recent) {
      add_line(fmt::format("  cycle {:<10} {}", transfer.cycle, transfer.text));
    }
  }

  const Mismatch& mismatch_;
  bool colour_;
  std::string text_;
};

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

bool wants_colour(std::FILE* stream) {
  return isatty(fileno(stream)) != 0 && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

const char* fault_phrase(check::Fault fault) {
  constexpr std::array phrases{"gave a wrong item",
                               "gave an unexpected item, when none was due",
                               "left an item missing",
                               "did not hold its output during a stall",
                               "hangs",
                               "was in use, yet nothing of it was compared"};
  return phrases[static_cast<std::size_t>(fault)];
}

std::string describe_place(const check::Place& place) {
  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : ", ") + part; };
  if (place.frame >= 0) add(fmt::format("frame {}", place.frame));
  if (place.block >= 0) add(fmt::format("block {}", place.block));
  if (place.component >= 0) {
    text +=
        fmt::format("{}({})", text.empty() ? "" : " ", check::component_names.at(place.component));
  }
  if (place.x >= 0 && place.y >= 0) add(fmt::format("pixel x={} y={}", place.x, place.y));
  return text;
}

std::string mismatch_screen(const check::Mismatch& mismatch, bool colour) {
  return Screen(mismatch, colour).render();
}

}  // namespace pixlock
