// The chip in the list of designs, and how one of its failures is made small.
#include "harness/designs/chip/scenario.hpp"
#include "harness/designs/chip/stored_files.hpp"
#include "ports/stages.hpp"

namespace pixlock {
namespace {

struct ChipDesign final : Design {
  ChipDesign() {
    name = "chip";
    stages = {PIXLOCK_CHIP_STAGES};
    generated_input = "pattern:scene";
  }
  std::unique_ptr<Scenario> default_scenario() const override { return ChipScenario().clone(); }
  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override {
    return random_chip_scenario(seed).clone();
  }
  // The chip has no restart markers.
  bool has_bin(const std::string& bin) const override {
    return !bin.starts_with("stream/") && !bin.starts_with("packer_restart");
  }
  bool writes(const std::string& file) const override {
    return is_frame_file(file) || file == "audio.wav";
  }
};

void drop_first_frame(ChipScenario& s) {
  if (s.video.frames <= 1 || s.events.empty()) return;
  --s.video.frames;
  for (Event& event : s.events) event.frame = std::max(0, event.frame - 1);
}

// Its keys are legal only together.
void drop_crop(ChipScenario& s) {
  Framing& window = s.chip.framing;
  window.x = window.y = window.width = window.height = 0;
}

}  // namespace

const Design& chip_design() {
  static const ChipDesign design;
  return design;
}

std::vector<Scenario::Change> ChipScenario::simplifications() const {
  std::vector<Change> changes;
  const auto add = [&changes](auto change) {
    changes.emplace_back([change](Scenario& s) { change(static_cast<ChipScenario&>(s)); });
  };
  add([](ChipScenario& s) { s.events.clear(); });
  for (auto i = std::ssize(events) - 1; i >= 0; --i) {
    add([i](ChipScenario& s) {
      if (i < std::ssize(s.events)) s.events.erase(s.events.begin() + i);
    });
  }
  add(drop_first_frame);
  add(drop_crop);
  return changes;
}

std::unique_ptr<Scenario> ChipScenario::simplest() const {
  ChipScenario plain;
  plain.video = {.inputs = {"pattern:flat"}, .frames = 1, .width = 16, .height = 8};
  plain.habits.quick_start = habits.quick_start;  // its default makes a longer run
  plain.events.resize(events.size());
  return plain.clone();
}

}  // namespace pixlock
