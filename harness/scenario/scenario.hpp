// All that decides a co-simulation. docs/scenarios.md describes the file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/agents/camera/settings.hpp"
#include "harness/agents/camera/setup.hpp"
#include "harness/agents/host/sensor_slave.hpp"
#include "harness/agents/host/settings.hpp"
#include "harness/scenario/fields.hpp"

namespace pixlock {

// The meaning and range of each member are in keys.cpp.

struct VideoSettings {
  std::vector<std::string> inputs;
  int frames = 0;
  int width = 0;
  int height = 0;
  std::string raw = "auto";
  std::string pins;
};

struct ChipSetup {
  Framing framing;
  int luma_table = 0;
  int chroma_table = 1;
  int quality = 0;
  int gop = 0;
  int skip = 0;
  int limit = 0;
  bool wrap = true;
  bool bypass = false;
  bool reload = true;
  int si_cfg_1_error = 0;
};

struct FirmwareHabits {
  int backlog = 2;
  int poll_clocks = 4000;
  int read_chunk = 0;
  bool quick_start = false;
};

struct AudioSettings {
  std::string input;
  int samples = 0;
  int bits = 4;
  int block = 505;
  int clocks = 32;
};

enum class Action : std::uint8_t {
  write,
  read,
  stream,
  wait,
  reset,
  sleep,
  resize,
  toggle_mono,
  late_start,
  peripherals,
  run_free,
  recover
};

struct Event {
  Action action = Action::write;
  int frame = 0;
  int line = 1;
  int address = 0;
  int value = 0;
  int count = 1;
  int width = 0;
  int height = 0;
};

struct Scenario {
  std::string about;
  std::uint64_t seed = 1;
  std::string digest;
  VideoSettings video;
  std::string camera_profile;
  CameraSettings camera;
  ChipSetup chip;
  HostSettings host;
  FirmwareHabits firmware;
  AudioSettings audio;
  SensorSlaveSettings sensor_bus;
  std::vector<Event> events;
};

constexpr int scenario_version = 1;
constexpr std::size_t max_scenario_bytes = 1 << 20;

// The table of keys, bound to this scenario's members.
std::vector<Section> scenario_sections(Scenario& scenario);
FieldList event_fields(Event& event);

// A value that is out of range, or at odds with another.
struct Conflict {
  std::string key;  // as in KeyLines
  std::string why;
};
std::optional<Conflict> find_conflict(Scenario scenario);

// Both throw InputError, with the line. In a file, paths are relative to its folder.
Scenario parse_scenario(const std::string& text, const std::string& origin = "scenario");
Scenario read_scenario(const std::filesystem::path& file);

// The keys that are not at their defaults; or all, each with a comment.
std::string scenario_text(Scenario scenario);
std::string explained_scenario_text(Scenario scenario);

// Sets the key `digest` in a scenario file, and leaves its comments alone.
void write_digest(const std::filesystem::path& file, const std::string& digest);

// Neither a pattern nor the standard input.
bool names_a_file(const std::string& input);

// One flat frame of 16x8: what a failure is shrunk toward.
Scenario smallest_scenario();

}  // namespace pixlock
