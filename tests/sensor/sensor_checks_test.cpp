// What the user is told when the RTL is wrong, or the registers are.
#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <utility>

#include "tests/sensor/sensor_bench.hpp"

namespace pixlock {
namespace {

using At = check::SensorTap::At;

TEST(SensorChecks, EachTappedSignalIsCheckedAndNamesItsStage) {
  for (const auto& [stage, bits] :
       {std::pair{"sync",
                  test::end_bits({At::sdata, At::shref, At::svref, At::pins_valid, At::overrun,
                                  At::clearing, At::sheds, At::sync_data, At::sync_valid,
                                  At::line_start, At::frame_start, At::line_end, At::frame_end})},
        {"window", test::end_bits({At::window_data, At::window_last, At::window_valid})},
        {"window",
         {At::control.put(1), At::control.put(2), At::control.put(4), At::control.put(8),
          At::control.put(16), At::control.put(32)}},
        {"scaler", test::end_bits({At::scaler_data, At::scaler_valid})}}) {
    for (const std::uint64_t bit : bits) {
      Shoot shoot({}, 1, 1, {32, 16}, {.half = true});
      shoot.plant = [bit, done = false](check::ChipTaps& taps) mutable {
        check::SensorTap& tap = taps.sensor.stages;
        const bool all_busy = tap.scaler_valid() && tap.window_valid() && tap.pins_valid();
        if (all_busy && !std::exchange(done, true)) tap.bits ^= bit;
      };
      EXPECT_EQ(test::mismatch_of([&] { shoot.take_all(); }).stage, stage) << check::hex(bit);
    }
  }
}

TEST(SensorChecks, AStageThatFallsSilentIsAHang) {
  for (const auto& [stage, bits] : {std::pair{"sync", At::pins_valid.mask() | At::sync.mask()},
                                    {"window", At::window_valid.mask()},
                                    {"scaler", At::scaler_valid.mask()}}) {
    Shoot shoot({.clock_hz = 1'000'000}, 1, 1, {32, 16}, {.half = true});
    shoot.plant = [mask = bits](check::ChipTaps& taps) { taps.sensor.stages.bits &= ~mask; };
    const check::Mismatch found = test::mismatch_of([&] { shoot.take_all(); });
    EXPECT_EQ(found.stage, stage);
    EXPECT_EQ(found.fault, check::Fault::hang);
  }
}

TEST(Hints, AWrongSettingGivesNoFrameAndIsNamed) {
  const CameraSettings discrete{.embedded = false};
  const std::vector<std::tuple<CameraSettings, int, int, std::string>> cases{
      {discrete, 0xA0, 0x10, "clear POL_SHREF"},
      {{.embedded = false, .href_low = true}, 0xA0, 0x00, "set POL_SHREF"},
      {{.embedded = false, .line_signal = LineSignal::none}, 0xD0, 0x00, "set NO_LINE"},
      {{.embedded = false, .line_signal = LineSignal::none}, 0xD1, 0x10, "lines are 32 bytes"},
      {discrete, 0xA2, 0x40, "clear EN_EMBD_CDE"},
      {{}, 0xA2, 0x00, "set EN_EMBD_CDE"},
      {{.luma_only = true}, 0xA0, 0x00, "set Y_ONLY"},
      {discrete, 0xA3, 2, "ends 34 bytes into a line"},
      {{}, 0xA6, 1, "ends 9 lines into a frame"},
      {{}, 0xA5, 1, "cannot take 8x8"},
      {{.falling_edge = true}, 0xD0, 0, "set FALL_EDGE"}};
  for (const auto& [camera, address, data, hint] : cases) {
    Shoot shoot(camera, 3);
    EXPECT_EQ(why_no_frame(camera, {16, 8}, shoot.registers), std::nullopt);
    shoot.write(address, data);
    EXPECT_EQ(shoot.take_all(), Numbers{}) << hint;
    const std::string said = why_no_frame(camera, {16, 8}, shoot.checks.settings()).value_or("");
    EXPECT_NE(said.find(hint), std::string::npos) << said;
  }
}

}  // namespace
}  // namespace pixlock
