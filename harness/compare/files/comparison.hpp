// `pixlock compare`: a source and an encoder's files in, a verdict and its reports out.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/compare/file_header.hpp"
#include "harness/media/input.hpp"
#include "harness/report/comparison_report.hpp"

namespace pixlock {

constexpr int max_compare_tolerance = 2047;

struct CompareOptions {
  struct File {
    std::string name;                  // a path, or "-"
    std::optional<std::string> bytes;  // with these, `name` is only a name
  };

  std::string source;                   // an input of `pixlock run`
  std::vector<SourcePicture> pictures;  // with these, `source` is only a name
  InputOptions input;                   // its frames, size, raw, seed and note
  std::string pins;
  std::vector<File> files;  // one at least
  int tolerance = 0;
  std::optional<std::filesystem::path> out;
  std::function<void()> before_frame = [] {};  // may throw, to interrupt
};

// After an InputError, no file has changed.
Comparison compare_files(CompareOptions options);

// As the terminal shows it.
std::string comparison_screen(const Comparison& comparison, bool colour = false);

}  // namespace pixlock
