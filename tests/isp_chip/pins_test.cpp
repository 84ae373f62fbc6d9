// pixlock_isp_chip at its pins. The board's scoreboards check every frame and every access.
#include <gtest/gtest.h>

#include "cmodel/isp/register_map.hpp"
#include "harness/base/random.hpp"
#include "harness/designs/isp/chip/isp_host.hpp"

namespace pixlock::test {
namespace {

namespace at = isp::address;
namespace command = isp::command;

class IspPins : public testing::Test {
 protected:
  static constexpr int a_frame = 20'000;  // clocks, at most

  IspPins() {
    prefer_for_pins(settings);
    settings.input.width = settings.crop.width = 48;
    settings.input.height = settings.crop.height = 20;
  }

  void set_up() { host.set_up({settings}); }
  int give(int code, int parameter = 0) {
    host.write(at::parameters_first, parameter << 8);
    host.write(at::system_command, code);
    return host.result();
  }
  int state() {
    EXPECT_EQ(give(command::get_state), command::success);
    return host.read(at::parameters_first) >> 8;
  }
  // After any frame that is under way.
  int frames_in_a_while() {
    board.run_clocks(a_frame);
    const int before = frames;
    board.run_clocks(2 * a_frame);
    return frames - before;
  }
  SensorFrame noise() {
    model::Image raw{settings.input.width, settings.input.height};
    for (auto& sample : raw.samples) sample = random.between(0, 4095) << 4;
    return {sent++, std::make_shared<const isp::RawStream>(isp::stream_of(raw))};
  }

  isp::Settings settings;
  Random random{1, 0};
  int sent = 0, frames = 0;
  IspBoard board{{.rtl = {pixlock_model_isp_chip, 1},
                  .next_frame = [this](const SensorControls&) { return noise(); },
                  .on_frame = [this](const auto&) { ++frames; }}};
  IspI2cHost host{board, false, {.port = HostPort::i2c}, 1};
};

TEST_F(IspPins, StandbyByCommandOrPinStopsTheFrames) {
  EXPECT_EQ(state(), command::idle);
  set_up();
  EXPECT_EQ(state(), command::streaming);
  EXPECT_EQ(give(command::set_state, command::enter_standby), command::success);
  EXPECT_EQ(frames_in_a_while(), 0);
  EXPECT_EQ(state(), command::standby);
  EXPECT_EQ(give(command::set_state, command::leave_standby), command::success);
  EXPECT_GT(frames_in_a_while(), 0);
  board.set_standby(true);
  EXPECT_EQ(frames_in_a_while(), 0);
  board.set_standby(false);
  EXPECT_GT(frames_in_a_while(), 0);
}

TEST_F(IspPins, EitherResetRestoresTheRegistersAndFramesAreExactAgain) {
  for (const bool by_pin : {false, true}) {
    set_up();
    EXPECT_GT(frames_in_a_while(), 0);
    by_pin ? board.reset() : host.write_bytes(at::system_restart, {0, 1});
    EXPECT_EQ(frames_in_a_while(), 0);
    EXPECT_EQ(host.read(isp::Field::first_setting), isp::Settings{}.input.width);
  }
  set_up();
  EXPECT_GT(frames_in_a_while(), 0);
}

TEST_F(IspPins, EachPulseOfFrameSyncGivesOneFrame) {
  settings.port.trigger = 1;
  set_up();
  EXPECT_EQ(frames_in_a_while(), 0);
  for (int pulses = 1; pulses <= 2; ++pulses) {
    board.pulse_frame_sync();
    board.run_clocks(2 * a_frame);
    EXPECT_EQ(frames, pulses);
  }
}

TEST_F(IspPins, ASensorInAHurryOverrunsAndLaterFramesAreExact) {
  board.sensor().hurry = [](SensorFrame& frame) { frame.frame_blanking = 10; };
  set_up();
  board.run_clocks(a_frame);
  EXPECT_GT(board.overruns(), 0);
  EXPECT_NE(host.read(at::system_errors) & 0x20, 0);
  board.sensor().hurry = {};
  board.run_clocks(a_frame);
  const int overruns = board.overruns();
  EXPECT_GT(frames_in_a_while(), 0);
  EXPECT_EQ(board.overruns(), overruns);
}

TEST_F(IspPins, LinesBelowAMirroredCropDoNotOverrun) {
  settings.crop.height = 16;
  settings.flip.horizontal = settings.port.bus = 1;
  settings.port.blanking = 16;
  set_up();
  EXPECT_GT(frames_in_a_while(), 0);
  EXPECT_EQ(board.overruns(), 0);
}

TEST_F(IspPins, BurstsAndSingleBytesReachTheRegisters) {
  const int first = isp::Field::first_setting;
  host.write_bytes(first, {0x01, 0x40, 0x00, 0xF0});
  host.write_bytes(first + 1, {0x20});
  EXPECT_EQ(host.read_bytes(first, 3), (model::Bytes{0x01, 0x20, 0x00}));
  EXPECT_EQ(host.read_bytes(std::nullopt, 1), model::Bytes{0xF0});
}

TEST_F(IspPins, ACropOutsideTheFrameIsRefused) {
  host.write(isp::Field::first_setting, 64);
  EXPECT_EQ(give(command::set_state, command::change_config), command::invalid);
  EXPECT_EQ(frames_in_a_while(), 0);
}

}  // namespace
}  // namespace pixlock::test
