// Internal: what an encoder was fed, from any input of `pixlock run`.
#pragma once

#include <functional>
#include <optional>

#include "harness/compare/files/comparison.hpp"

namespace pixlock {

struct Sources {
  std::function<std::optional<SourcePicture>()> next;  // empty at the end, but never at first
  bool endless = false;
};

// Patterns are made to suit the sampling and the tables of `first_file`, as `pixlock run` makes
// them.
Sources open_sources(const CompareOptions& options, FileBytes first_file);

}  // namespace pixlock
