// pixlock_sensor against its scoreboards, and its frames against the camera's pictures.
#include <gtest/gtest.h>

#include <map>
#include <utility>

#include "cmodel/sensor/bt656.hpp"
#include "harness/agents/camera/profiles.hpp"
#include "harness/agents/recording/playback.hpp"
#include "tests/sensor/sensor_bench.hpp"

namespace pixlock {
namespace {

using model::Sampling;

TEST(Sensor, RandomCamerasAndWindowsGiveTheirPictures) {
  for (int seed = 0; seed < sensor_rounds(120); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, 2);
    Framing framing{2 * random.between(0, 6), random.between(0, 9)};
    framing.mono = random.percent(25);
    framing.half = random.percent(40);
    framing.black_edges = random.percent(50);
    framing.width = (framing.mono ? 8 : 16) * random.between(1, 2) << framing.half;
    framing.height = 8 << framing.half;
    const model::Format format{
        framing.x + framing.width + 2 * random.between(0, 1),
        framing.y + framing.height + random.between(0, 1),
        framing.mono && random.percent(50) ? Sampling::mono : Sampling::yuv422};
    Shoot shoot(random_camera(random), 2, seed, format, framing);
    ASSERT_EQ(shoot.take_all(), (Numbers{0, 1}));
  }
}

TEST(Sensor, TheLargestWindowsAndOffsetsWork) {
  const CameraSettings far{.h_offset = 200, .margin_left = 1024, .margin_top = 20};
  EXPECT_EQ(Shoot(far, 1, 1, {1040, 8}, {.x = 1016, .width = 16}).take_all(), Numbers{0});
  EXPECT_EQ(Shoot({.margin_top = 1024}, 1, 1, {16, 1500}, {.y = 1020, .height = 480}).take_all(),
            Numbers{0});
  EXPECT_EQ(Shoot({}, 1, 1, {640, 8}).take_all(), Numbers{0});
  EXPECT_EQ(Shoot({}, 1, 1, {992, 16}, {.half = true}).take_all(), Numbers{0});
  EXPECT_EQ(Shoot({}, 1, 1, {32, 496}, {.half = true}).take_all(), Numbers{0});
}

TEST(Sensor, NothingIsLostAtAnyRatioOrPhaseOfTheClocks) {
  for (const int slower_by :
       {0, 1'000, 27'000, 270'000, 2'700'000, 13'500'000, 13'499'000, 24'000'000}) {
    for (int phase = 0; phase <= 8; ++phase) {
      const CameraSettings camera{.clock_hz = chip_clock_hz - slower_by,
                                  .phase_ps = int(phase * chip_clock_period / 8),
                                  .h_blank = 1};
      EXPECT_EQ(Shoot(camera, 2, phase).take_all(), (Numbers{0, 1})) << slower_by << " " << phase;
    }
  }
}

TEST(Sensor, AFrameMayStartOnTheEdgeAfterTheLastOnesLastByte) {
  const CameraSettings camera{.embedded = false,
                              .line_signal = LineSignal::pulse,
                              .frame_signal = FrameSignal::pulse,
                              .h_blank = 1,
                              .v_blank = 1};
  EXPECT_EQ(Shoot(camera, 3, 1, {32, 16}, {.half = true}).take_all(), (Numbers{0, 1, 2}));
}

void expect_unchanged(const model::Picture& picture, model::ByteOrder order) {
  const CameraSettings camera{.embedded = false, .order = order};
  SensorBench bench(static_cast<int>(order));
  bench.attach(camera, {picture});
  bench.configure(suitable_registers(camera, picture.format));
  bench.write(si_cfg_2, en_cfc);
  bench.play();
  EXPECT_EQ(bench.frames, std::vector{picture});
}

TEST(Sensor, ColourBarsComeOutAlikeInAllFourByteOrders) {
  const model::Picture bars = test_pattern(TestPattern::colour_bars, 32, 8);
  for (int order = 0; order < 4; ++order) expect_unchanged(bars, model::ByteOrder(order));
}

TEST(Sensor, CodesInThePictureAreDataWithDiscreteSync) {
  model::Bytes samples;
  for (int i = 0; i < 64; ++i) samples.insert(samples.end(), {0xFF, 0, 0, std::uint8_t(4 * i)});
  expect_unchanged(model::deinterleave({16, 8}, samples), model::ByteOrder::yuyv);
}

TEST(Sensor, LimitedCaptureSkipsCountsAndStops) {
  Shoot shoot({}, 10);
  shoot.write(si_cfg_2, en_lfc | 2);
  shoot.write(0xA2, 0x40 | 3);  // after EN_LFC, as in a burst
  shoot.play();
  EXPECT_EQ(shoot.taken(), (Numbers{0, 3, 6}));
  EXPECT_EQ(shoot.finals, 1);
  EXPECT_EQ(shoot.fetch(si_cfg_2), 2);
}

TEST(Sensor, LimitedCaptureTakesFromNoneToSixtyThree) {
  for (const int count : {0, 1, 63}) {
    Shoot shoot({}, count + 2);
    shoot.write(0xA2, 0x40 | count);
    shoot.write(si_cfg_2, en_lfc);
    shoot.play();
    EXPECT_EQ(shoot.frames.size(), count);
    EXPECT_EQ(shoot.fetch(si_cfg_2), 0);
  }
}

TEST(Sensor, AFrameThatIsPassedOverIsNotCounted) {
  Shoot shoot({}, 4);
  shoot.write(0xA2, 0x40 | 2);
  shoot.write(si_cfg_2, en_lfc);
  for (const bool room : {false, true, false, true}) {
    shoot.set("has_room_i", room);
    shoot.camera->send_frame(shoot.now());
    shoot.drain();
  }
  EXPECT_EQ(shoot.taken(), (Numbers{1, 3}));
}

TEST(Sensor, SetUpAtAnyMomentNeverGivesAPartialFrame) {
  for (int seed = 0; seed < sensor_rounds(80); ++seed) {
    Random random(seed, 3);
    const CameraSettings camera = random_camera(random);
    Shoot shoot(camera, 4, seed);
    shoot.camera->run(shoot.now());
    shoot.reset();
    while (shoot.camera->frames_sent() == 0 && !random.percent(10))
      shoot.run_clocks(random.between(1, 90));
    model::SensorSettings unwired = shoot.registers;
    unwired.sync = {};
    shoot.configure(unwired);
    shoot.configure(shoot.registers);
    const Numbers taken = shoot.take_all();
    ASSERT_TRUE(taken == (Numbers{0, 1, 2, 3}) || taken == (Numbers{1, 2, 3}) ||
                taken == (Numbers{2, 3}))
        << "seed " << seed << ": " << testing::PrintToString(taken);
  }
}

TEST(Sensor, ACutStopsCaptureAndTheNextFrameIsExact) {
  for (int seed = 0; seed < sensor_rounds(80); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, 4);
    CameraSettings camera = random_camera(random);
    const Framing framing{.x = 2, .y = 1, .half = random.percent(30)};
    camera.upset = random.pick({Upset::short_line, Upset::short_frame, Upset::stopped_clock});
    camera.upset_frame = 1;
    camera.upset_x = random.pick({2, 33, random.between(2, 33)});
    camera.upset_y = random.pick({1, 16, random.between(1, 16)});
    Shoot shoot(camera, 3, seed, {34, 17}, framing);
    for (int frame = 0; frame < 3; ++frame) {
      shoot.write(si_cfg_2, en_cfc);
      shoot.camera->send_frame(shoot.now());
      shoot.drain();
      ASSERT_EQ(shoot.fetch(si_cfg_2), cuts_frame(camera, frame) ? code_error : en_cfc);
    }
    ASSERT_EQ(shoot.taken(), cuts_frame(camera, 1) ? (Numbers{0, 2}) : (Numbers{0, 1, 2}));
  }
}

TEST(Sensor, OnlyAZeroClearsTheErrorBit) {
  Shoot shoot({.upset = Upset::short_frame, .upset_y = 3}, 1);
  shoot.write(si_cfg_2, code_error);
  EXPECT_EQ(shoot.fetch(si_cfg_2), 0);
  shoot.take_all();
  shoot.write(si_cfg_2, code_error);
  EXPECT_EQ(shoot.fetch(si_cfg_2), code_error);
  shoot.write(si_cfg_2, 0);
  EXPECT_EQ(shoot.fetch(si_cfg_2), 0);
}

TEST(Sensor, WrongBitsInCodesNeedTheExtension) {
  const CameraSettings camera{.code_error_percent = 100};
  EXPECT_EQ(Shoot(camera, 6).take_all().size(), 6);
  Shoot plain(camera, 6);
  plain.write(0xD0, 0);
  EXPECT_LT(plain.take_all().size(), 6);
}

TEST(Sensor, AFallingEdgeCameraNeedsTheExtension) {
  Shoot shoot({.falling_edge = true}, 2);
  shoot.write(0xD0, 0);
  EXPECT_EQ(shoot.take_all(), Numbers{});
}

TEST(Sensor, SettingsChangedInMidFrameWaitForTheNext) {
  Shoot shoot({}, 2, 1, {32, 16});
  shoot.write(si_cfg_2, en_cfc);
  shoot.camera->run(shoot.now());
  shoot.run_clocks(500);
  shoot.write(0xB1, 1);
  shoot.drain();
  EXPECT_EQ(shoot.frames,
            (std::vector{shoot.seen[0], seen_picture({}, shoot.seen[1], {.half = true})}));
}

TEST(Sensor, RegistersResetAndKeepOnlyTheirBits) {
  SensorBench bench(1);
  const std::map<int, std::pair<int, int>> reset_and_mask{
      {0xA0, {0, 0x3F}},    {0xA1, {0, 0xEF}},    {0xA2, {0, 0x7F}}, {0xA3, {0, 0xFF}},
      {0xA4, {0, 0xFF}},    {0xA5, {0x50, 0x7F}}, {0xA6, {0, 0xFF}}, {0xA7, {0, 0xFF}},
      {0xA8, {0x3C, 0x3F}}, {0xB1, {0, 0x0F}},    {0xD0, {0, 0x07}}, {0xD1, {0, 0xFF}},
      {0xD2, {0, 0x0F}}};
  for (int address = 0; address < 256; ++address) {
    const auto [reset, mask] =
        reset_and_mask.contains(address) ? reset_and_mask.at(address) : std::pair{0, 0};
    EXPECT_EQ(bench.fetch(address), reset) << address;
    bench.write(address, 0xFF);
    EXPECT_EQ(bench.fetch(address), mask) << address;
  }
}

// Anything at all on the pins, with codes and short runs made likely.
std::vector<model::Pins> hostile_pins(Random& random) {
  std::vector<model::Pins> pins;
  while (pins.size() < 4000) {
    const bool href = random.percent(50), vref = random.percent(4);
    const std::uint8_t xy =
        random.percent(10) ? random.byte() : model::code_byte({false, vref, href});
    for (const std::uint8_t byte : {std::uint8_t{0xFF}, std::uint8_t{0}, std::uint8_t{0}, xy}) {
      if (!random.percent(1)) pins.push_back({byte, href, vref});
    }
    for (int i = random.pick({0, 1, 8, 16, 17, 40}); i > 0; --i) {
      pins.push_back(
          {random.percent(1) ? random.byte() : model::clip_656(random.byte()), href, vref});
    }
  }
  return pins;
}

TEST(Sensor, FollowsTheModelWhateverThePinsAndTheHostDo) {
  int cuts = 0;
  std::size_t frames = 0;
  for (int seed = 0; seed < sensor_rounds(60); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, 5);
    const CameraSettings camera = random_camera(random);
    Shoot shoot(camera, 12, seed, {16, 16}, {.mono = true, .half = random.percent(50)});
    if (seed % 2 == 0) shoot.attach(replaying_camera(hostile_pins(random), camera));
    shoot.camera->run(shoot.now());
    while (!shoot.camera->idle()) {
      const auto address = model::SensorSettings::addresses[random.between(0, 11)];
      const int action = random.between(0, 999);
      if (action < 1) shoot.reset();
      if (action < 20) shoot.configure(shoot.registers);
      if (action >= 990) shoot.write(address, random.byte() >> random.between(0, 7));
      if (action % 8 == 0) shoot.write(si_cfg_2, random.byte() & 0xF1);
      if (action % 50 == 0) shoot.write(0xA2, camera.embedded << 6 | random.between(0, 3));
      shoot.fetch(random.pick({address, si_cfg_2}));
      shoot.set("has_room_i", random.percent(90));
      shoot.run_clocks(random.between(0, 6));
    }
    cuts += shoot.cuts;
    frames += shoot.frames.size();
  }
  EXPECT_GT(cuts, 50);
  EXPECT_GT(frames, 30);
}

// Each frame starts before the last has left, and some have only one line.
std::vector<model::Pins> crowded_frames(Random& random) {
  std::vector<model::Pins> pins(20);
  for (int frame = 0; frame < 40; ++frame) {
    const bool together = random.percent(50);  // SVREF and SHREF
    if (!together) pins.push_back({0, false, true});
    for (int line = 0, lines = random.pick({1, 9, 9}); line < lines; ++line) {
      for (int x = 0; x < 8; ++x) pins.push_back({random.byte(), true, together && line + x == 0});
      pins.emplace_back();
    }
  }
  return pins;
}

TEST(Sensor, CountsCrowdedFramesAsTheModelWhileTheHostRewritesTheSkip) {
  std::size_t frames = 0;
  for (int seed = 0; seed < sensor_rounds(30); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, 6);
    const CameraSettings camera{.embedded = false, .luma_only = true};
    Shoot shoot(camera, 1, seed, {8, 8, model::Sampling::mono}, {.mono = true});
    shoot.write(0xA6, 1);  // so that a frame may be taken from its second line
    shoot.attach(replaying_camera(crowded_frames(random), camera));
    shoot.camera->run(shoot.now());
    while (!shoot.camera->idle()) {
      shoot.write(si_cfg_2, (random.percent(90) ? en_cfc : 0) | random.pick({0, 0, 1, 3}));
      shoot.run_clocks(random.between(1, 100));
    }
    frames += shoot.frames.size();
  }
  EXPECT_GT(frames, 100);
}

}  // namespace
}  // namespace pixlock
