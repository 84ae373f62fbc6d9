// `pixlock explain`: one block, through every stage of the golden model.
#pragma once

#include <string>

#include "harness/explain/lesson.hpp"

namespace pixlock {

// As the command line spells them.
struct ExplainOptions {
  std::string picture;
  std::string at;  // empty for the middle of the picture
  std::string component = "y";
  std::string reference;  // empty for none
  int frame = 0;
  bool mono = false;
  std::string tables = "standard";
  int quality = 50;
  std::string size;
  std::string raw;
  std::string out = "pixlock-out";
};

// Prints the lesson, and writes it to explain.html in the output folder. Throws InputError.
void run_explain(const ExplainOptions& options);

// What every design's `explain` shares. These throw InputError too.
std::pair<int, int> parse_point(const char* option, std::string text);
// Of --at, in "the picture that `whose`". The middle if `text` is empty.
std::pair<int, int> parse_pixel(const std::string& text, const model::Format& format,
                                const char* whose);
void give_lesson(const explain::Lesson& lesson, const std::string& page, const std::string& out);

}  // namespace pixlock
