// A stage's ports as ports/description.py explains them. The build writes one for each stage.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "scoreboards/core/slice.hpp"

namespace pixlock::sim {

// Items of a stream, with their fields where StreamPorts says.
using Words = std::vector<std::uint64_t>;

struct StreamField {
  std::string name;
  std::string port;
  check::Slice slice;
};

struct StreamPorts {
  std::string valid;
  std::string ready;
  bool has_ready = false;  // in pixlock's own module
  int channels = 1;
  std::vector<StreamField> fields;  // the data first; none if there is no such stream
  std::uint64_t no_gap = 0;         // an item with one of these bits follows the last at once

  // Of no bits if there is no such field.
  check::Slice operator[](std::string_view name) const {
    for (const StreamField& field : fields) {
      if (field.name == name) return field.slice;
    }
    return {};
  }
  std::uint64_t mask() const {
    std::uint64_t all = 0;
    for (const StreamField& field : fields) all |= field.slice.mask();
    return all;
  }
};

struct SettingPort {
  std::string name;
  int low;
  int high;
  int usual;
  std::string key;  // of the register field that it is, if any

  // In a scenario: generated frames draw it, and the user's pictures get the usual value.
  int drawn() const { return std::min(low, 0) - 1; }
};

struct FramePort {
  std::string port;
  std::string verilog;
  std::string source;
  check::Slice slice;  // of the source
};

struct StagePorts {
  std::string name;
  std::string module;
  StreamPorts in;
  StreamPorts reference;
  StreamPorts out;
  std::vector<SettingPort> settings;
  std::vector<FramePort> frame_ports;
  bool reads_table = false;
  std::vector<std::string> feeds;
};

}  // namespace pixlock::sim
