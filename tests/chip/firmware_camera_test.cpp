// The camera of a firmware board: when it sends, which picture, and how a port changes it.

#include <algorithm>
#include <set>
#include <tuple>

#include "tests/chip/firmware_rig.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

constexpr model::Format small_picture{32, 16};

model::Picture numbered_picture(int number, const model::Format& format = small_picture) {
  return make_pattern(Pattern::scene, format, 7, number);
}

pixlock_options free_running(std::uint64_t seed) {
  return {.seed = seed, .free_running_camera = 1};
}

// Fits a small camera of the profile, and writes the registers that suit it.
void suit(FirmwareRig& chip, const CameraProfile& profile, int frames_per_second) {
  chip.ok(pixlock_camera(chip.board, std::string(profile.name).c_str(), small_picture.width,
                         small_picture.height, frames_per_second));
  model::SensorSettings registers = suitable_registers(profile.settings, small_picture);
  registers.sync.vref_falling |= profile.name == "omnivision";
  for (const auto& [address, value] : register_writes(registers)) chip.put(address, {value});
}

TEST(FirmwareCamera, CutsAWindowThatIsTooTallAndTheRetryIsExact) {
  for (const CameraProfile& profile : camera_profiles()) {
    for (const pixlock_options& options : {pixlock_options{}, free_running(3)}) {
      SCOPED_TRACE(std::string(profile.name) + (options.free_running_camera ? ", free" : ""));
      FirmwareRig chip(options);
      suit(chip, profile, 100);
      for (int i = 0; i < 3; ++i) chip.show(numbered_picture(i));
      chip.set_window(32, 24);
      chip.capture();
      EXPECT_EQ(chip.get(0xA1), 0x10);
      EXPECT_EQ(chip.get(0x54), 0x40);
      chip.expect_hint("ends 24 lines into a frame");

      // The frame that was cut has used one picture, and the sync that cut it none.
      chip.pictures = {seen_picture(profile.settings, numbered_picture(1))};
      chip.set_window(32, 16);
      chip.capture();
      chip.expect_frames(1);
    }
  }
}

TEST(FirmwareCamera, EndsATallFrameThatTheFirmwareHasGivenUp) {
  FirmwareRig chip;
  chip.set_up_camera(32, 16, 1);
  chip.set_window(32, 24);
  chip.put(0xA1, {0x80, 1});
  chip.delay_us(600);
  chip.put(0xA1, {0});
  chip.put(0x20, {0x80});
  chip.delay_us(2000);
  chip.expect_hint("ends 24 lines");
  chip.set_window(32, 16);
  chip.capture();
  chip.expect_frames(1);
}

// From the start of a capture to the first poll that finds EN_LFC clear.
int capture_time(FirmwareRig& chip, int poll_us) {
  const std::uint64_t start = pixlock_time_us(chip.board);
  chip.capture(poll_us);
  return pixlock_time_us(chip.board) - start;
}

TEST(FirmwareCamera, InStepItStartsWithTheCapture) {
  FirmwareRig chip;
  chip.set_up_camera(32, 16, 1);
  for (int i = 0; i < 4; ++i) {
    chip.delay_us(100'000 + 7321 * i);
    EXPECT_NEAR(capture_time(chip, 10), 750, 80);  // a frame takes 675 us
  }
}

TEST(FreeRunningCamera, HasThePhaseOfItsSeedAndShowsARace) {
  const auto attempt = [](std::uint64_t seed) {
    FirmwareRig chip(free_running(seed));
    chip.set_up_camera(32, 16, 1, 250);
    const int time = capture_time(chip, 100);
    chip.request_video(0);
    return std::pair(time, chip.get(0xCC, 8) != model::Bytes(8));
  };
  std::set<int> quarters;
  std::set<bool> stored;
  for (int seed = 0; seed < 24; ++seed) {
    const auto [time, won] = attempt(seed);
    quarters.insert(std::min((time - 200) / 1000, 3));
    stored.insert(won);
  }
  EXPECT_EQ(quarters.size(), 4);
  EXPECT_EQ(stored.size(), 2);
  EXPECT_EQ(attempt(5), attempt(5));
}

// With capture enabled at each part of a frame, skipping must give what simulating gives.
TEST(FreeRunningCamera, TakesTheSameFrameAfterALongDelayAsAfterShortOnes) {
  for (const char* name : {"omnivision", "tv625", "mx1-non-gated"}) {
    for (int pause = 3000; pause < 4000; pause += 125) {
      std::set<std::uint64_t> ends;
      for (const int step : {pause, 125}) {
        FirmwareRig chip(free_running(1));
        suit(chip, camera_profile(name), 1000);
        for (int waited = 0; waited < pause; waited += step) chip.delay_us(step);
        chip.capture(5);
        ends.insert(pixlock_time_us(chip.board));
      }
      EXPECT_EQ(ends.size(), 1) << name << " after " << pause;
    }
  }
}

TEST(FreeRunningCamera, GivesTheFirstFrameToBeginAfterTheCaptureDoes) {
  constexpr int period = 1000, lines = 235;  // us; most of the rest is vertical blanking
  FirmwareRig chip(free_running(2));
  suit(chip, camera_profile("omnivision"), 1000);
  std::set<int> times;
  for (int pause = 2000; pause < 2000 + period; pause += 50) {
    chip.delay_us(pause);
    times.insert(capture_time(chip, 5));
  }
  EXPECT_NEAR(*times.begin(), lines + 30, 40);
  EXPECT_NEAR(*times.rbegin(), lines + period - 20, 40);
}

TEST(FreeRunningCamera, LosesNoPictureAndCostsLittleWhileIdle) {
  FirmwareRig chip(free_running(4));
  chip.set_up_camera(32, 16, 3);
  const Board& board = chip.board->world.board();
  for (int frame = 0; frame < 4; ++frame) {
    const check::Cycle start = board.cycle();
    chip.delay_us(10'000'000);
    EXPECT_LT(board.cycle() - start, 40'000);  // 300 frames would take 5 million
    for (int polls = 0; polls < 70; ++polls) chip.delay_us(1000);
    if (frame == 3) chip.show(numbered_picture(9));
    chip.capture();
    chip.expect_frames(1);
  }
}

TEST(FirmwareSensor, HasAnIdentityThatThePortCanOverride) {
  FirmwareRig chip;
  std::uint16_t value = 1;
  chip.ok(pixlock_sensor_get(chip.board, 0, 0x0A, &value));
  EXPECT_EQ(value, 0);
  chip.ok(pixlock_sensor_set(chip.board, 0, 0x0B, 0x48));
  chip.ok(pixlock_camera(chip.board, "omnivision", 0, 0, 0));
  EXPECT_EQ((model::Bytes{chip.read_sensor(0x0A), chip.read_sensor(0x0B), chip.read_sensor(0x1C),
                          chip.read_sensor(0x1D)}),
            (model::Bytes{0x76, 0x48, 0x7F, 0xA2}));
  chip.ok(pixlock_sensor_set(chip.board, 0, 0x0A, 0));
  EXPECT_EQ(chip.read_sensor(0x0A), 0);
  chip.ok(pixlock_camera(chip.board, "mx1-gated", 0, 0, 0));
  EXPECT_EQ(chip.read_sensor(0x1C, 0x66), 0);
}

// A port whose sensor has the camera's width in register 0x12.
void follow_size(void* board, int /*bus*/, std::uint16_t address, std::uint16_t value) {
  if (address != 0x12) return;
  EXPECT_EQ(pixlock_camera(static_cast<pixlock_board*>(board), "omnivision", value, value / 2, 200),
            PIXLOCK_OK);
}

TEST_F(Scratch, ASensorCallbackChangesTheSizeBetweenFramesAndKeepsTheRest) {
  std::string video = "YUV4MPEG2 W64 H32 F30:1 C422\n";
  for (int frame = 0; frame < 3; ++frame) {
    video += "FRAME\n";
    for (const model::Plane& plane : numbered_picture(frame, {64, 32}).planes) {
      video.append(plane.samples.begin(), plane.samples.end());
    }
  }
  const std::string path = file("video", video);
  VideoInput halved({path}, {.limits = FitLimits::exactly(small_picture)});
  halved.next();
  const std::vector expected{numbered_picture(0, {64, 32}),
                             halved.next().value_or(model::Picture{}),
                             numbered_picture(2, {64, 32})};

  for (const pixlock_options& options : {pixlock_options{}, free_running(1)}) {
    FirmwareRig chip(options);
    chip.ok(pixlock_on_sensor_write(chip.board, follow_size, chip.board));
    chip.set_up_camera(64, 32, 0);
    chip.ok(pixlock_sensor(chip.board, 0, 0x60, 1, 1));
    chip.ok(pixlock_show_file(chip.board, path.c_str()));
    chip.pictures = expected;
    chip.write_sensor(0x11, 0x5A, 0x60);

    chip.put(0x20, {0});
    chip.put(0xA1, {0x80, 1});
    chip.poll([&] { return (chip.get(0x21) & 1) != 0; }, 20);
    for (const int width : {32, 64}) {
      chip.write_sensor(0x12, width, 0x60);  // the first in the middle of a frame
      chip.expect_frames(1);
      chip.delay_us(40'000);
      chip.set_window(width, width / 2);
      chip.capture();
    }
    chip.expect_frames(1);
    EXPECT_EQ(chip.read_sensor(0x11, 0x60), 0x5A);
  }
}

TEST(FirmwareSensor, AShownPictureIsStretchedToTheNewSize) {
  const auto halves = [](const model::Format& format) {
    model::Picture picture = model::blank_picture(format);
    std::fill_n(picture.planes[0].samples.begin(), format.width * format.height / 2, 30);
    return picture;
  };
  FirmwareRig chip;
  chip.ok(pixlock_on_sensor_write(chip.board, follow_size, chip.board));
  chip.set_up_camera(32, 16, 0);
  chip.show(halves(small_picture));
  chip.pictures = {halves({64, 32}), halves({16, 8})};
  for (const int width : {64, 16}) {
    chip.write_sensor(0x12, width);
    chip.set_window(width, width / 2);
    chip.capture();
    chip.expect_frames(1);
  }
}

TEST(FirmwareSensor, WithoutACallbackAnotherCameraStartsAfresh) {
  FirmwareRig chip;
  chip.set_up_camera(32, 16, 2);
  chip.set_up_camera(32, 16, 0);
  chip.pictures = {make_pattern(Pattern::scene, small_picture, 1, 0)};
  chip.capture();
  chip.expect_frames(1);
}

TEST(FirmwareSensor, ACallbackHearsBothBusesAndCannotLetTimePass) {
  using Writes = std::vector<std::tuple<int, int, int>>;
  struct Port {
    pixlock_board* board;
    Writes writes;
  };
  const auto hear = [](void* context, int bus, std::uint16_t address, std::uint16_t value) {
    auto& [board, writes] = *static_cast<Port*>(context);
    writes.emplace_back(bus, address, value);
    const std::uint64_t time = pixlock_time_us(board);
    for (const pixlock_status status :
         {pixlock_delay_us(board, 1), pixlock_spi_transfer(board, nullptr, nullptr, 1),
          pixlock_power(board, 0, 0), pixlock_outputs(board, nullptr, nullptr, nullptr),
          pixlock_close(board)}) {
      EXPECT_EQ(status, PIXLOCK_BAD_INPUT);
    }
    EXPECT_EQ(pixlock_time_us(board), time);
  };
  FirmwareRig chip;
  Port port{chip.board};
  chip.ok(pixlock_on_sensor_write(chip.board, hear, &port));
  chip.write_sensor(1, 2);
  chip.read_sensor(1);
  chip.write_sensor(3, 4, 0x42, 0x5A);
  chip.ok(pixlock_on_sensor_write(chip.board, nullptr, nullptr));
  chip.write_sensor(5, 6);
  EXPECT_EQ(port.writes, (Writes{{0, 1, 2}, {1, 3, 4}}));
}

}  // namespace
}  // namespace pixlock::test
