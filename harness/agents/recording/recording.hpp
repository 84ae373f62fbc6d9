// A camera's pins as a logic analyser recorded them. docs/reference/cameras.md describes the files.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "cmodel/sensor/sync.hpp"

namespace pixlock {

struct Recording {
  std::string name;               // for messages
  std::string layout;             // what was taken for which pin
  std::vector<model::Pins> pins;  // at each sampling edge
  bool falling_edge = false;
  double clock_hz = 0;             // 0 if the file does not tell
  std::vector<std::string> wires;  // the probe of each data bit, if the file has names
  std::vector<bool> unknown;       // for each of `pins`, whether its data was x or z; or empty
};

struct RecordingOptions {
  std::string pins;            // as `--pins` takes them
  int counted_line_bytes = 0;  // for a camera with no line signal
};

constexpr std::size_t max_recording_bytes = 256 << 20;
constexpr std::size_t max_recording_clocks = 64 << 20;

// By its extension, or by how it begins. False for what cannot be read. A picture's size is needed
// to read it from a memory file, so without one such a file is more likely a recording.
bool is_recording(const std::filesystem::path& path, bool has_size);

// Both throw InputError.
Recording read_recording(const std::filesystem::path& path, const RecordingOptions& options = {});
Recording parse_recording(std::string content, const std::string& name,
                          const RecordingOptions& options = {});

}  // namespace pixlock
