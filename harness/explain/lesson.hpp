// A block's journey in words and numbers, for the terminal and the page to show alike.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "harness/explain/journey.hpp"

namespace pixlock::explain {

enum class Shade : std::uint8_t {
  none,
  grey,      // samples, from black to white
  by_sign,   // one hue for each sign, stronger with size
  sequence,  // positions in the zigzag order
};

struct Square {
  std::string title;
  Shade shade = Shade::none;
  std::array<int, 64> cells{};  // row by row
  int white = 255;
  int marked = -1;  // a cell
};

struct Step {
  std::string stage;
  std::string title;
  std::string text;
  std::vector<Square> squares;
  std::vector<std::vector<std::string>> table;  // the first row is the heading
};

struct Lesson {
  std::string headline;
  std::vector<Step> steps;
};

Lesson make_lesson(const Journey& journey);

// `colour` shades the squares with ANSI escape codes.
std::string lesson_text(const Lesson& lesson, bool colour);
// What a lesson follows, and where that is in which picture.
struct Subject {
  const char* kind;
  std::string name;
  model::Picture picture;
  int x, y, width, height;
};
// One file that needs no other. With the `journey` of a block, it shows its cosine waves too.
std::string lesson_page(const Lesson& lesson, const Subject& subject,
                        const Journey* journey = nullptr);

// The colour behind a cell, and whether black or white figures read better on it.
struct CellColour {
  int red, green, blue;
  bool is_light() const { return 3 * red + 6 * green + blue > 1200; }
};
CellColour cell_colour(const Square& square, int cell);

}  // namespace pixlock::explain
