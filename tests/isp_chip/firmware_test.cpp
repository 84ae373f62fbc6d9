// Firmware sets the ISP up through the chip's sensor control master, and reads a frame.
#include <pixlock/isp.h>

#include "harness/agents/camera/setup.hpp"
#include "harness/designs/isp/chain/isp_camera.hpp"
#include "tests/chip/firmware_rig.hpp"

namespace pixlock::test {
namespace {

void write_isp(FirmwareRig& chip, int address, int value) {
  chip.put(0xAA, {std::uint8_t(address), std::uint8_t(address >> 8), std::uint8_t(value >> 8),
                  std::uint8_t(value)});
  chip.delay_us(100);
  EXPECT_EQ(chip.get(0xB0) & 0x1F, 0x02) << "not acknowledged";
}

TEST(IspFirmware, CapturesAFrameFromTheIsp) {
  constexpr int width = 64, height = 48;
  FirmwareRig chip;
  FirmwareRig::ok(pixlock_isp_camera(chip.board, nullptr, width, height));
  for (const auto& [address, value] :
       register_writes(suitable_registers(isp_camera_settings(), {width, height}))) {
    chip.put(address, {value});
  }
  chip.put(0xA9, {0x90});
  chip.put(0xAE, {7, 0x90, 0x80});  // 1 MHz, with 16-bit addresses and data
  write_isp(chip, PIXLOCK_ISP_INPUT_WIDTH, width);
  write_isp(chip, PIXLOCK_ISP_INPUT_HEIGHT, height);
  write_isp(chip, PIXLOCK_ISP_CROP_WIDTH, width);
  write_isp(chip, PIXLOCK_ISP_CROP_HEIGHT, height);
  write_isp(chip, PIXLOCK_ISP_PARAMETERS_FIRST, 0x2800);
  write_isp(chip, PIXLOCK_ISP_SYSTEM_COMMAND, 0x8100);
  chip.capture();
  EXPECT_GT(chip.next_block().size(), 200);  // a flat frame takes less than 100 bytes
  EXPECT_EQ(chip.get(0x54), 0);
}

TEST(IspFirmware, AnOddSizeOrAMissingSceneIsBadInput) {
  const FirmwareRig chip;
  EXPECT_EQ(pixlock_isp_camera(chip.board, nullptr, 63, 48), PIXLOCK_BAD_INPUT);
  EXPECT_EQ(pixlock_isp_camera(chip.board, "missing.exr", 64, 48), PIXLOCK_BAD_INPUT);
  EXPECT_NE(std::string(pixlock_error()).find("missing.exr"), std::string::npos);
}

}  // namespace
}  // namespace pixlock::test
