// What scripts/test and scripts/nightly tell the tests.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>

namespace pixlock {

// Whether the tests run at full length.
inline bool nightly() {
  const char* value = std::getenv("PIXLOCK_NIGHTLY");
  return value != nullptr && std::string(value) == "1";
}

// One of the photographs, videos and recordings that are fetched from packages.
inline std::filesystem::path real_media(const std::string& name) {
  const char* folder = std::getenv("PIXLOCK_MEDIA");
  if (folder == nullptr) throw std::runtime_error("PIXLOCK_MEDIA is not set: use scripts/test");
  return std::filesystem::path(folder) / name;
}

}  // namespace pixlock
