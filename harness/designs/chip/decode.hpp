// `pixlock decode`.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cmodel/picture.hpp"

namespace pixlock {

struct DecodeResult {
  int frames = 0;
  std::vector<std::string> damage;  // each with its place in the dump
};

// Writes every frame that is whole. If there is none it throws InputError, and touches nothing.
// Raw frames do not say their format: `raw_format` does.
DecodeResult decode_dump(const std::filesystem::path& dump, const std::filesystem::path& out,
                         const std::optional<model::Format>& raw_format = {});

}  // namespace pixlock
