// Pixel clocks above the chip's, with synchronizers that resolve late.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "harness/agents/camera/profiles.hpp"
#include "tests/sensor/sensor_bench.hpp"

namespace pixlock {
namespace {

constexpr int plus_500_ppm = 27'013'500;

TEST(FastClock, TvDecodersGiveWholeFieldsAt500Ppm) {
  for (const char* name : {"tv525", "tv625"}) {
    const CameraProfile& profile = camera_profile(name);
    CameraSettings camera = profile.settings;
    camera.clock_hz = plus_500_ppm;
    const model::Format field{profile.width, profile.height};
    EXPECT_EQ(Shoot(camera, 3, 1, field, middle_of(field)).take_all(), (Numbers{0, 1, 2})) << name;
  }
}

TEST(FastClock, EachNamedCameraMayRunAtItsLimitWhichIsAbove500Ppm) {
  for (const CameraProfile& profile : camera_profiles()) {
    SCOPED_TRACE(profile.name);
    CameraSettings camera = profile.settings;
    camera.v_blank = 2;
    camera.clock_hz = fastest_clock_hz(camera, profile.width);
    EXPECT_GE(camera.clock_hz, plus_500_ppm);
    const model::Format lines{profile.width, 16};
    EXPECT_EQ(Shoot(camera, 2, 1, lines, middle_of(lines)).take_all(), (Numbers{0, 1}));
  }
}

TEST(FastClock, RandomCamerasLoseNothingAtTheirLimit) {
  for (int seed = 0; seed < sensor_rounds(150); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, 7);
    CameraSettings camera = random_camera(random);
    const model::Format format{16 * random.pick({1, 2, random.between(1, 40)}), 8};
    camera.h_blank = random.pick({8, 8, random.between(8, 20)});
    camera.clock_hz = fastest_clock_hz(camera, format.width);
    ASSERT_GT(camera.clock_hz, chip_clock_hz);
    ASSERT_EQ(Shoot(camera, 3, seed, format).take_all(), (Numbers{0, 1, 2}));
  }
}

TEST(FastClock, OneThatIsTooFastCutsTheFrameAndIsNamed) {
  for (const CameraSettings& camera :
       {CameraSettings{.clock_hz = 27'200'000},
        CameraSettings{.embedded = false, .clock_hz = 27'200'000},
        CameraSettings{.clock_hz = 27'040'000, .h_blank = 1, .v_blank = 1}}) {
    Shoot shoot(camera, 2, 1, {640, 16});
    EXPECT_EQ(shoot.take_all(), Numbers{});
    EXPECT_EQ(shoot.cuts, 1);
    EXPECT_EQ(shoot.fetch(si_cfg_2), code_error);
    const std::string hint = why_no_frame(camera, {640, 16}, shoot.registers).value_or("");
    EXPECT_NE(hint.find(std::to_string(fastest_clock_hz(camera, 640))), std::string::npos) << hint;
  }
}

TEST(FastClock, OneFarTooFastGivesNoFrame) {
  for (const int hz : {30'000'000, 48'000'000, 74'250'000, 100'000'000}) {
    EXPECT_EQ(Shoot({.clock_hz = hz}, 4, hz, {32, 16}).take_all(), Numbers{}) << hz;
  }
}

// The shortest lines come nearest to hiding an overwritten word from the overrun check.
TEST(FastClock, NoneGivesAWrongPicture) {
  std::size_t frames = 0;
  int cuts = 0;
  for (int seed = 0; seed < sensor_rounds(400); ++seed) {
    Random random(seed, 8);
    CameraSettings camera = random_camera(random);
    camera.luma_only = true;
    camera.h_offset = camera.margin_left = camera.margin_right = camera.margin_top = 0;
    camera.clock_hz =
        random.between(chip_clock_hz, random.pick({35'000'000, 45'000'000, 100'000'000}));
    Shoot shoot(camera, 4, seed, {8, 8, model::Sampling::mono});
    ASSERT_EQ(std::ranges::count(shoot.take_all(), -1), 0) << "seed " << seed;
    frames += shoot.frames.size();
    cuts += shoot.cuts;
  }
  EXPECT_GT(frames, 100);
  EXPECT_GT(cuts, 50);
}

}  // namespace
}  // namespace pixlock
