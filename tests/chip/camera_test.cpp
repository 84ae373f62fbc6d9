// Each named camera on the whole chip, with the registers that suit it.
#include <gtest/gtest.h>

#include "harness/agents/camera/profiles.hpp"
#include "tests/chip/rig.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::test {
namespace {

// The camera runs free, as a real one does, and the chip takes each picture.
void expect_captured(const CameraSettings& camera, const std::vector<model::Picture>& pictures,
                     const Framing& framing = {}) {
  Rig rig;
  std::size_t sent = 0;
  const auto next = [&] {
    return sent < pictures.size() ? std::optional(pictures[sent++]) : std::nullopt;
  };
  Camera& source = rig.board.attach(Camera(camera, next, 1));
  for (const auto& [address, value] :
       register_writes(suitable_registers(camera, pictures[0].format, framing))) {
    rig.host.write(address, value);
  }
  rig.capture_continuously();
  source.run(rig.board.now());
  while (rig.stored.size() < pictures.size() && (!source.idle() || rig.board.busy())) {
    rig.board.wait(100 * microsecond);
  }
  ASSERT_EQ(rig.stored.size(), pictures.size());
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    EXPECT_TRUE(rig.stored[i].picture == seen_picture(camera, pictures[i], framing)) << i;
    rig.expect_in_buffer(rig.stored[i]);
  }
  rig.board.finish();
}

// By day the lines are whole, but there are few of them.
CameraProfile trimmed_by_day(CameraProfile profile) {
  if (nightly()) return profile;
  profile.height = 19;
  profile.settings.v_blank = std::min(profile.settings.v_blank, 4);
  return profile;
}

void expect_two_frames(const CameraProfile& named) {
  SCOPED_TRACE(named.name);
  const CameraProfile profile = trimmed_by_day(named);
  const Framing most = middle_of({profile.width, profile.height});
  const model::Format format{most.width, most.height};
  expect_captured(camera_showing(profile, format), {make_pattern(Pattern::gradient, format, 1, 0),
                                                    make_pattern(Pattern::gradient, format, 1, 1)});
}

TEST(Cameras, EachProfileGivesItsPictures) {
  for (const CameraProfile& profile : camera_profiles()) expect_two_frames(profile);
}

TEST(Cameras, ATvDecoderMayRun500PpmFast) {
  for (const char* name : {"tv525", "tv625"}) {
    CameraProfile profile = camera_profile(name);
    profile.settings.clock_hz = 27'013'500;
    expect_two_frames(profile);
  }
}

TEST(Cameras, TheAp0101csTestPatternsAreCroppedFromItsWholeFrame) {
  const CameraProfile profile = trimmed_by_day(camera_profile("ap0101cs"));
  for (const TestPattern pattern :
       {TestPattern::flat_field, TestPattern::colour_bars, TestPattern::pseudo_random,
        TestPattern::fade_to_grey, TestPattern::linear_ramp}) {
    SCOPED_TRACE(static_cast<int>(pattern));
    const model::Picture picture = test_pattern(pattern, profile.width, profile.height);
    expect_captured(profile.settings, {picture}, middle_of(picture.format));
  }
}

TEST(Cameras, LimitedRangeColourBarsHaveTheLevelsOfBt601) {
  const model::Picture bars = seen_picture(camera_profile("ap0101cs").settings,
                                           test_pattern(TestPattern::colour_bars, 16, 8));
  const std::vector<std::array<int, 3>> levels{{235, 128, 128}, {210, 16, 146},  {170, 166, 16},
                                               {145, 54, 34},   {106, 202, 222}, {81, 90, 240},
                                               {41, 240, 110},  {16, 128, 128}};
  for (int bar = 0; bar < 8; ++bar) {
    for (int component = 0; component < 3; ++component) {
      EXPECT_NEAR(bars.planes[component].at(component == 0 ? 2 * bar : bar, 0),
                  levels[bar][component], 1);
    }
  }
}

}  // namespace
}  // namespace pixlock::test
