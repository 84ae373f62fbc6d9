#include <gtest/gtest.h>

#include "harness/oracle/oracle.hpp"
#include "tests/chip/rig.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::test {
namespace {

using Kinds = std::vector<model::Kind>;
constexpr auto key = model::Kind::reference, delta = model::Kind::difference;
constexpr model::Format thumbnail{48, 32};

constexpr std::uint8_t gop_of(int frames) { return frames << 1 | 1; }

// Each frame is what libjpeg-turbo makes of the picture that went in.
void expect_libjpeg_agrees(const Rig& rig) {
  oracle::GopEncoder libjpeg;
  for (const check::StoredFrame& frame : rig.stored) {
    if (frame.number < 0 || frame.block.kind == model::Kind::raw) continue;
    const model::ChipSettings settings{frame.tables, frame.header.luma_table,
                                       frame.header.chroma_table};
    EXPECT_TRUE(libjpeg.encode(frame.picture, frame.block.kind, settings) == frame.block.data)
        << "frame " << frame.number;
  }
}

class Control : public testing::Test {
 protected:
  void SetUp() override {
    rig.restart(gop_of(4));
    rig.show(Pattern::scene, thumbnail);
    rig.capture_continuously();
  }
  void TearDown() override {
    rig.board.finish();
    expect_libjpeg_agrees(rig);
  }

  Rig rig;
};

TEST_F(Control, CountsTheFramesOfAGop) {
  rig.send_frames(5);
  rig.host.write(0x20, gop_of(1));
  rig.send_frames(2);
  rig.host.write(0x20, 0);
  rig.send_frames();
  EXPECT_EQ(rig.kinds(), (Kinds{key, delta, delta, delta, key, key, key, model::Kind::direct}));
}

TEST_F(Control, StartsAGopWhenSizeOrTablesChange) {
  rig.send_frames(2);
  rig.host.write(0x28, 3);
  rig.send_frames(2);
  rig.show(Pattern::scene, {40, 8, model::Sampling::mono});
  rig.send_frames(2);
  rig.use_flat_tables(7);
  rig.send_frames(2);
  EXPECT_EQ(rig.kinds(), (Kinds{key, delta, key, delta, key, delta, key, delta}));
}

TEST_F(Control, KeepsTheGopOverACutFrame) {
  rig.show(Pattern::scene, thumbnail,
           {.upset = Upset::short_line, .upset_frame = 1, .upset_x = 8, .upset_y = 20});
  rig.send_frames(2);
  EXPECT_EQ(rig.host.read(0xA1), 0x10);
  EXPECT_EQ(rig.host.read(0x54), 0x40);
  rig.capture_continuously();
  rig.send_frames();
  EXPECT_EQ(rig.kinds(), (Kinds{key, delta}));
}

TEST_F(Control, RefusesABadTableSelector) {
  rig.host.write(0x27, 4);
  rig.send_frames();
  EXPECT_TRUE(rig.stored.empty());
  EXPECT_EQ(rig.host.read(0x21), 0x48);
  EXPECT_EQ(rig.host.read(0x54), 0x10);
}

TEST_F(Control, DropsTheFrameWhoseReferenceHasABadHeader) {
  rig.send_frames();
  rig.write_buffer(2, model::Bytes(8, 0x55));
  rig.send_frames(3);
  EXPECT_EQ(rig.kinds(), (Kinds{key, key, delta}));
  EXPECT_EQ(rig.host.read(0x29), 0x48);
  EXPECT_EQ(rig.host.read(0x54), 0x20);
}

TEST_F(Control, DropsTheFrameWhoseReferenceHasABadCode) {
  rig.send_frames();
  rig.write_buffer(8, {0xFF, 0x00, 0xFF, 0x00, 0xFF, 0x00, 0xFF, 0x00});
  rig.send_frames(3);
  EXPECT_EQ(rig.kinds(), (Kinds{key, key, delta}));
  EXPECT_EQ(rig.host.read(0x29), 0x88);
}

TEST_F(Control, DropsTheFrameThatWouldOverwriteItsReference) {
  rig.restart(0x20 | gop_of(15));
  rig.use_flat_tables(1);
  rig.show(Pattern::noise, {320, 128});
  rig.send_frames(4);
  EXPECT_EQ(rig.kinds(), (Kinds{key, delta, key}));
  EXPECT_EQ(rig.host.read(0x29), 0x08);
  EXPECT_EQ(rig.host.read(0x2B), 0x09);
}

TEST_F(Control, LosesNothingOfNoiseAtFullRateWithTheLeastBlanking) {
  rig.restart(0x20 | gop_of(2));
  rig.use_flat_tables(1);
  rig.show(Pattern::noise, {640, 24}, {.embedded = false, .h_blank = 1, .v_blank = 1});
  rig.camera->run(rig.board.now());
  while (rig.camera->frames_sent() < 8) rig.host.read(0xCC, 100);
  EXPECT_GE(rig.stored.size(), 7U);
  EXPECT_EQ(rig.host.read(0x22), 0);
}

TEST_F(Control, FlagsTheOverrunThatAReloadInMidCaptureCauses) {
  rig.show(Pattern::scene, {640, 16}, {.embedded = false, .h_blank = 1, .v_blank = 1});
  rig.camera->run(rig.board.now());
  while (rig.camera->frames_sent() < 4) rig.host.write(0x26, 0x21);
  EXPECT_EQ(rig.host.read(0x22), 0x07);
  EXPECT_EQ(rig.host.read(0x54), 0x10);
}

TEST_F(Control, StartsAGopAfterASleepWithoutRstComp) {
  rig.send_frames(2);
  rig.board.power(false, true);
  rig.board.power(true, true);
  rig.board.connect_quickly();
  rig.host.write(0x20, gop_of(4));
  rig.show(Pattern::scene, thumbnail);
  rig.capture_continuously();
  rig.send_frames(2);
  EXPECT_EQ(rig.kinds(), (Kinds{key, delta, key, delta}));
}

// The scoreboards say on which side of the frame's start each attempt falls.
TEST(PowerUp, CaptureMayBeEnabledOnAnyClockAroundAFramesStart) {
  std::size_t frames = 0;
  for (int clocks = 0; clocks < 90; ++clocks) {
    Rig rig;
    rig.show(Pattern::flat, {16, 8}, {.embedded = false, .v_blank = 1});
    rig.camera->send_frame(rig.board.now());
    rig.board.wait(clocks * chip_clock_period);
    rig.capture_continuously();
    rig.board.wait(400 * chip_clock_period);
    rig.board.finish();
    frames += rig.stored.size();
  }
  EXPECT_GT(frames, 0U);
  EXPECT_LT(frames, 90U);
}

TEST(PowerUp, SleepStopsTheMemoryInTheMiddleOfAFrame) {
  for (int clocks = 0; clocks < 8; ++clocks) {
    Rig rig;
    rig.host.write(0x55, 0x20);  // raw video writes on every fourth clock
    rig.show(Pattern::noise, {320, 8}, {.v_blank = 1});
    rig.capture_continuously();
    rig.camera->send_frame(rig.board.now());
    rig.board.wait((1000 + clocks) * chip_clock_period);
    ASSERT_TRUE(rig.board.busy());
    rig.board.power(false, true);
  }
}

// The scoreboards know what each address must give.
TEST(Registers, ReadBackEveryBitBothWays) {
  Rig rig;
  Random random(1);
  for (const int pattern : {0xFF, 0x00, 0x55, 0xAA, -1, -1, -1, 0xFF}) {
    for (int address = 0; address < 256; ++address) {
      rig.host.write(address, pattern < 0 ? random.byte() : pattern);
    }
    rig.host.read(0x00, 0xCC);
    rig.host.read(0xCC, 1);
    EXPECT_EQ(rig.host.read(0xCD, 0x33).back(), 0x0C);
  }
  rig.board.power(false, true);
  rig.board.power(true, true);
  rig.board.connect_quickly();
  rig.host.read(0x00, 0xCC);
  rig.host.read(0xCD, 0x33);
  rig.board.finish();
}

// Whatever the host does, and whenever. The scoreboards are the judge.
void do_something(Rig& rig, Random& random) {
  const int qword = random.percent(90) ? random.between(0, 300) : random.between(0x7DF0, 0x7FFF);
  switch (random.between(0, 12)) {
    case 0:
      return random.percent(30) ? rig.restart(random.byte() & 0x3F) : void();
    case 1:
      return rig.host.write(0x20, (random.byte() & 0x3F) | random.percent(70));
    case 2:
      return rig.host.write(0x26, 0x20 | random.percent(20));
    case 3:
      return rig.host.write(random.between(0x27, 0x28), random.between(0, 4));
    case 4:
      return rig.host.write(0x55, random.byte() & (random.percent(20) ? 0x3F : 0x03));
    case 5:
      return rig.host.write(random.between(0xD8, 0xDA), random.byte());
    case 6:
      return rig.host.write(random.pick({0x23, 0x2A, 0x2B, 0x53, 0x54, 0x56}), random.byte());
    case 7:
      return void(rig.read_buffer(8 * qword + random.between(0, 7), random.between(1, 40)));
    case 8:
      return void(rig.host.read(random.pick({0x20, 0x50, 0xCC, 0xD8}), 12));
    case 9:
      return rig.capture_continuously();
    case 10:
      return rig.write_buffer(qword, model::Bytes(random.between(1, 16), random.byte()));
    default:
      return rig.board.wait(random.between(1, 100) * microsecond);
  }
}

TEST(ControlStorm, NoHostCanUpsetTheScoreboards) {
  const int seeds = nightly() ? 2000 : 20;
  std::size_t frames = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Rig rig({.seed = random.next()});
    CameraSettings camera = random_camera(random);
    camera.upset = random.pick({Upset::none, Upset::short_line, Upset::short_frame});
    camera.upset_frame = random.between(0, 5);
    camera.upset_y = random.between(1, 7);
    rig.show(Pattern::mixed, {16 * random.between(1, 3), 8 * random.between(1, 3)}, camera);
    rig.capture_continuously();
    rig.camera->run(rig.board.now());
    for (int step = 0; step < 150; ++step) do_something(rig, random);
    rig.board.finish();
    frames += rig.stored.size();
  }
  EXPECT_GT(frames, 5U * seeds);
}

TEST(Checks, AnyStageThatWasInUseAndComparedNothingFails) {
  Rig rig;
  rig.show(Pattern::noise, {32, 16});
  EXPECT_EQ(std::ranges::count(rig.board.counts(), true, &check::StageCount::in_use), 1);  // host
  rig.restart(2 << 1 | 1);
  rig.host.write(0x55, 2);
  rig.host.write(0x0A, 1);
  rig.board.speak(std::vector<std::int16_t>(40), 32);
  rig.capture_continuously();
  rig.send_frames(2);
  rig.board.finish();
  for (std::size_t stage = 0; stage < rig.board.counts().size(); ++stage) {
    std::vector<check::StageCount> counts = rig.board.counts();
    counts[stage].compared = 0;
    EXPECT_EQ(mismatch_of([&] { check::require_comparisons(counts, 0); }).stage,
              counts[stage].name);
  }
}

}  // namespace
}  // namespace pixlock::test
