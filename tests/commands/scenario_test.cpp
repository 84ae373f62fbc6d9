#include <gtest/gtest.h>

#include "harness/designs/chip/board/board.hpp"
#include "harness/designs/chip/scenario.hpp"
#include "harness/designs/encoder/encoder.hpp"
#include "harness/media/patterns.hpp"
#include "harness/oracle/oracle.hpp"
#include "harness/regress/shrink.hpp"

namespace pixlock {
namespace {

ChipScenario reread(const Scenario& scenario) {
  return static_cast<ChipScenario&>(*parse_scenario(only(chip_design()), scenario_text(scenario)));
}

// A member that the table of keys forgot would be lost from a failure's replay file.
TEST(Scenario, EachRandomOneIsValidAndSurvivesItsFile) {
  Designs designs = stage_designs();
  designs.insert(designs.end(), {&chip_design(), &encoder_design()});
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Design& design = *designs[seed % designs.size()];
    const std::string text = scenario_text(*design.random_scenario(seed));
    ASSERT_EQ(scenario_text(*parse_scenario(only(design), text)), text);
    const ChipScenario made = random_chip_scenario(seed), read = reread(made);
    ASSERT_TRUE(read.camera == made.camera && read.host == made.host &&
                read.chip.framing == made.chip.framing)
        << "seed " << seed;
  }
}

TEST(Scenario, AnyFileNameSurvives) {
  ChipScenario scenario;
  scenario.video.inputs = {"a \"b\"\\\n[c].png", "caf\u00e9.png"};
  EXPECT_EQ(reread(scenario).video.inputs, scenario.video.inputs);
}

TEST(Shrink, KeepsOnlyWhatTheFailureNeeds) {
  ChipScenario large = random_chip_scenario(1);
  large.video = {.inputs = {"pattern:noise"}, .frames = 9, .width = 640, .height = 480};
  large.events = {{Action::read, 2}, {Action::reset, 6, 40}, {Action::wait, 7}};
  large.camera.h_blank = 900;
  const auto small = shrink(large, [](const Scenario& any) {
    const auto& s = static_cast<const ChipScenario&>(any);
    const auto resets = [](const Event& event) { return event.action == Action::reset; };
    return s.video.width >= 96 && s.camera.h_blank > 333 &&
           std::any_of(s.events.begin(), s.events.end(), resets);
  });
  ChipScenario expected = reread(*large.simplest());
  expected.video.width = 96;
  expected.camera.h_blank = 334;
  expected.events = {{Action::reset}};
  EXPECT_EQ(scenario_text(*small), scenario_text(expected));
}

// Nothing of the golden model takes part: libjpeg-turbo and the difference formula make the bytes.
TEST(ClosedLoop, TheRtlEqualsLibjpegOverSeveralGops) {
  constexpr int gop = 4;
  const model::Format format{96, 48};
  ChipScenario scenario;
  scenario.camera.embedded = false;
  scenario.chip.gop = gop;
  const auto picture = [&format](int frame) {
    return make_pattern(frame == 6 ? Pattern::noise : Pattern::scene, format, 1, frame);
  };
  int sent = 0;
  const auto next = [&] { return sent < 3 * gop ? std::optional(picture(sent++)) : std::nullopt; };
  std::vector<model::Bytes> stored;
  scenario.listener.block = [&stored](const model::StoredBlock& block,
                                      const model::Picture* input) {
    if (input != nullptr) stored.push_back(block.data);
  };
  ASSERT_FALSE(scenario.run({format, next}, {pixlock_model_chip}).mismatch);
  ASSERT_EQ(stored.size(), 3U * gop);
  oracle::GopEncoder libjpeg;
  for (int frame = 0; frame < 3 * gop; ++frame) {
    const model::Kind kind = frame % gop == 0 ? model::Kind::reference : model::Kind::difference;
    EXPECT_EQ(stored[frame], libjpeg.encode(picture(frame), kind, {})) << "frame " << frame;
  }
}

}  // namespace
}  // namespace pixlock
