// Where in a frame the errors lie.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "harness/media/fit.hpp"
#include "scoreboards/core/mismatch.hpp"

namespace pixlock {

// The largest error in each block of one component; -1 for a block that could not be read.
struct ErrorPlane {
  ErrorPlane(std::string title, Size picture_size, Size block_size)
      : name(std::move(title)),
        picture(picture_size),
        block(block_size),
        columns((picture.width - 1) / block.width + 1),
        errors(std::size_t(columns) * ((picture.height - 1) / block.height + 1), -1) {}

  // By a pixel of the block.
  int& at(int x, int y) {
    return errors[std::size_t(y / block.height) * columns + x / block.width];
  }

  std::string name;
  Size picture;
  Size block;  // in pixels
  int columns;
  std::vector<int> errors;
};

using ErrorMap = std::vector<ErrorPlane>;

// A figure for each plane, and their key. `backdrop` shows faintly under each, whatever its size.
std::string error_map_html(const ErrorMap& map, const model::Picture* backdrop = nullptr,
                           const check::Place& marked = {});

}  // namespace pixlock
