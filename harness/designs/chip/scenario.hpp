// The chip as a design: its scenario, whose keys are in keys.cpp.
#pragma once

#include "cmodel/buffer/stored_block.hpp"
#include "harness/agents/camera/settings.hpp"
#include "harness/agents/camera/setup.hpp"
#include "harness/agents/host/sensor_slave.hpp"
#include "harness/agents/host/settings.hpp"
#include "harness/base/random.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {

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

struct HostHabits {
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

// What the host reads. Either may throw, to end the run.
struct Listener {
  // Each block that the host has read and found right. `input` is what entered the encoder, and
  // null for a configuration block.
  std::function<void(const model::StoredBlock&, const model::Picture* input)> block =
      [](const auto&, const auto*) {};
  std::function<void(std::span<const std::uint8_t>)> audio = [](auto) {};
};

const Design& chip_design();

struct ChipScenario final : Scenario {
  ChipScenario() : Scenario(chip_design()) {}
  std::unique_ptr<Scenario> clone() const override { return std::make_unique<ChipScenario>(*this); }
  std::vector<Section> sections() override;
  std::vector<FieldList> event_list() override;
  FieldList add_event() override;
  std::string* sound_input() override { return &audio.input; }
  std::optional<Conflict> conflict() const override;
  std::vector<Change> simplifications() const override;
  std::unique_ptr<Scenario> simplest() const override;
  Source open(const Note& note) const override;
  Findings run(Source source, const RunContext& context) const override;

  std::string camera_profile;
  CameraSettings camera;
  ChipSetup chip;
  HostSettings host;
  HostHabits habits;
  AudioSettings audio;
  SensorSlaveSettings sensor_bus;
  std::vector<Event> events;
  Listener listener;  // is no key
};

// Most are small; a few are VGA, or fill the buffer.
ChipScenario random_chip_scenario(std::uint64_t seed);
// Gives a scenario that is otherwise complete its events, often none.
void add_random_events(ChipScenario& scenario, Random& random);
// Functional coverage of the modes, in pairs. For a run that checked frames from end to end.
void cover_modes(const ChipScenario& scenario);

// The scenario's camera, or the one that a capture shows.
CameraSettings camera_settings(const ChipScenario& scenario, const Source& source);

}  // namespace pixlock
