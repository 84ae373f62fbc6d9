// A stream stage, or a core with the ports of one, as a design.
#pragma once

#include "harness/testbench/stream_testbench.hpp"

namespace pixlock {

// Of a key: a generated frame draws it, and the user's pictures get its usual value.
constexpr int drawn = -1;
constexpr int default_generated_frames = 64;

class StreamDesign : public Design {
 public:
  explicit StreamDesign(Stage its);
  std::unique_ptr<Scenario> default_scenario() const override;
  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override;
  bool has_bin(const std::string& bin) const override;
  bool writes(const std::string& file) const override;

  Stage stage;
};

struct StreamScenario final : Scenario {
  explicit StreamScenario(const StreamDesign& its);
  std::unique_ptr<Scenario> clone() const override {
    return std::make_unique<StreamScenario>(*this);
  }
  std::vector<Section> sections() override;
  std::optional<Conflict> conflict() const override;
  std::vector<Change> simplifications() const override;
  std::unique_ptr<Scenario> simplest() const override;
  Source open(const Note& note) const override;
  Findings run(Source source, const RunContext& context) const override;

  const Stage& stage() const { return static_cast<const StreamDesign*>(design)->stage; }
  // The source's pictures at the stage's ports. Without any, a seeded walk through sizes,
  // samplings, settings and hostile patterns. Both throw InputError.
  FrameSource frames(Source source, bool needs_bytes) const;

  int first_frame = 0;
  std::vector<std::string> samplings;
  int quality = 0;
  int restart_interval = drawn;
  Rules rules;
  Settings own;
};

// Gives one of the stage's own settings a value. Throws InputError.
void set_own(StreamScenario& scenario, const std::string& name, const std::string& value);
// Sizes are multiples of this.
Size size_step(const Stage& stage, const std::string& sampling);

}  // namespace pixlock
