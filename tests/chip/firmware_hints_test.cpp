// Each mistake of firmware gets one hint that names it, and good habits get none. The rig fails any
// test, here or elsewhere, that gets a hint which it does not expect.

#include <functional>

#include "tests/chip/firmware_rig.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

using Writes = std::vector<std::pair<std::uint8_t, std::uint8_t>>;

// Good settings for one frame, then `writes`, then two tries.
void try_twice(FirmwareRig& chip, const Writes& writes) {
  chip.set_up_camera(32, 16, 1, 1000);
  chip.put(0x20, {0});
  chip.put(0xA2, {1});
  for (const auto& [address, value] : writes) chip.put(address, {value});
  for (int tries = 0; tries < 2; ++tries) {
    chip.put(0xA1, {0x80});
    chip.delay_us(2500);
  }
}

TEST(Hints, NameTheSettingThatSpoilsACapture) {
  const std::vector<std::pair<Writes, const char*>> mistakes{
      {{{0xA0, 0x04}}, "set POL_SVREF"},
      {{{0xA0, 0x34}}, "clear POL_SHREF"},
      {{{0xA0, 0x34}, {0xA8, 1}}, "clear POL_SHREF"},  // which stores a frame of blanking
      {{{0xA5, 8}}, "ends 128 bytes into a line"},
      {{{0xA4, 1}}, "ends 80 bytes into a line"},
      {{{0xA8, 3}}, "ends 24 lines into a frame"},
      {{{0xA7, 9}}, "ends 88 lines into a frame"},
      {{{0xA2, 0x41}}, "clear EN_EMBD_CDE"},
      {{{0xA0, 0x20}}, "B_ORD (bits 3:2 of 0xA0) to 1, not 0"},
      {{{0xA0, 0x2C}}, "to 1, not 3"},
      {{{0xA0, 0x21}}, "to 1, not 0"},
      {{{0xA3, 2}, {0xA5, 2}}, "H_ACT skips 2 bytes"},
      {{{0xA0, 0x26}}, "clear Y_ONLY"},
      {{{0xA5, 3}}, "cannot take 24x16"},
      {{{0xA5, 2}, {0xB1, 1}}, "cannot take 8x8"},
      {{{0xA2, 0}}, "FRAME_NUM"},
      {{{0x20, 0x80}}, "RST_COMP (bit 7 of 0x20) is still set"},
      {{{0x27, 50}}, "write 0 to 3"},
      {{{0xD0, 2}}, "clear NO_LINE"}};
  for (const auto& [writes, words] : mistakes) {
    for (const int free_running : {0, 1}) {
      FirmwareRig chip(pixlock_options{.free_running_camera = free_running});
      try_twice(chip, writes);
      chip.close();
      chip.expect_hint(words);
    }
  }
}

TEST(Hints, BlameTheVsyncPolarityOnlyWhereItIsKnown) {
  FirmwareRig chip;
  chip.put(0xA0, {0x20});
  chip.set_window(32, 16);
  for (const char* profile : {"mx1-gated", "ap0101cs"}) {
    chip.ok(pixlock_camera(chip.board, profile, 32, 16, 200));
    chip.capture();
  }
  chip.expect_hint("clear POL_SVREF");
}

TEST(Hints, LeaveACropMonoAndTheScalerAlone) {
  for (const Writes& writes : std::vector<Writes>{{{0xA4, 1}, {0xA5, 2}, {0xA7, 1}, {0xA8, 1}},
                                                  {{0xA3, 2}, {0xA0, 0x2C}, {0xA5, 2}},
                                                  {{0xA0, 0x25}, {0xA5, 3}},
                                                  {{0xA0, 0x2D}},
                                                  {{0xB1, 1}},
                                                  {{0x55, 0x20}}}) {
    FirmwareRig chip;
    try_twice(chip, writes);
    EXPECT_GT(chip.next_block().size(), 8);
  }
}

TEST(Hints, SayThatThereIsNoCameraUnlessOneComes) {
  FirmwareRig chip;
  chip.put(0xA1, {0x80, 1});
  chip.delay_us(50'000);
  chip.expect_hint("pixlock_camera()");

  FirmwareRig late;
  late.put(0x20, {0});
  late.put(0xA1, {0x80, 1});
  late.delay_us(1000);
  late.set_up_camera(32, 16, 1);
  late.expect_frames(1);
}

TEST(Hints, SayWhyAFrameWasCutOrDidNotFit) {
  FirmwareRig chip;
  chip.set_up_camera(32, 16, 1);
  chip.put(0xA1, {0x80, 1});
  chip.delay_us(650);
  chip.put(0xA0, {0x04});
  chip.delay_us(100);
  chip.expect_hint("only between captures");

  chip.set_up_camera(512, 264, 0);
  chip.put(0x55, {0x20});  // raw
  chip.capture();
  chip.expect_hint("does not fit");
  chip.set_up_camera(32, 16, 0);
  chip.capture();
  chip.expect_hint("buffer is full");
  chip.put(0x20, {0x80});
  chip.capture();
}

TEST(Hints, SayThatDataIsReadTooSoon) {
  const std::vector<std::function<void(FirmwareRig&)>> mistakes{
      [](FirmwareRig& chip) {  // The status is read, and not heeded.
        chip.request_video(87);
        chip.get(0xCC, 8);
        chip.delay_us(2000);
      },
      [](FirmwareRig&) {},  // It reads straight on.
      [](FirmwareRig& chip) { chip.request_video(88); },
      [](FirmwareRig& chip) {
        chip.poll([&] { return (chip.get(0xA1) & 0x80) == 0; }, 1);
        chip.request_video(88);
      }};
  for (const auto& mistake : mistakes) {
    FirmwareRig chip;
    chip.set_up_camera(32, 16, 1);
    chip.put(0x26, {0x21});
    chip.put(0xA1, {0x80, 1});
    chip.request_video(0);
    chip.get(0xCC, 696 + 8);  // The configuration block may be read at once.
    chip.delay_us(10);
    mistake(chip);
    chip.get(0xCC, 40);
    chip.expect_hint("before the frame is stored, at qword 88");
  }
  FirmwareRig chip;
  chip.get(0xCC, 40);
  chip.expect_hint("no request");
  chip.set_up_camera(32, 16, 1);
  chip.put(0xA1, {0x80, 1});
  chip.request_video(87);
  chip.get(0xCC, 8);
  chip.expect_hint("set RELOAD_TABLES");
}

TEST(Hints, LeaveAReadInChunksAlone) {
  FirmwareRig chip;
  chip.set_up_camera(32, 16, 1);
  chip.put(0xA1, {0x80, 2});
  chip.delay_us(2000);
  chip.request_video(0);
  EXPECT_NE(chip.get(0xCC, 2048), model::Bytes(2048));  // past the end, with a frame to come
}

TEST(Hints, LeaveAReaderOfABufferThatWrapsAlone) {
  FirmwareRig chip;
  chip.set_up_camera(256, 144, 0, 140);
  chip.put(0x55, {0x22});  // raw, with the audio ring
  chip.put(0x20, {0x20});
  chip.put(0xA1, {0x40});
  for (int frame = 0, qword = 0; frame < 5; ++frame) {
    chip.poll([&] {
      chip.request_video(qword);
      return chip.get(0xCC, 8) != model::Bytes(8);
    });
    chip.get(0xCC, 64);
    qword = (qword + 1 + 256 * 144 / 4) % (full_buffer_bytes / 8 - 512);
  }
}

TEST(Hints, SayWhyASensorWriteDoesNotArrive) {
  const std::vector<std::tuple<std::uint8_t, std::uint8_t, const char*>> mistakes{
      {0x78, 0x50, "0x78 is not acknowledged. The device on bus 0 is at 0x42"},
      {0x78, 0x51, "0x78 is not acknowledged"},
      {0x21, 0x50, "the 8-bit form, 0x42"},
      {0x42, 0x52, "set I2C_PCS"},
      {0x42, 0x00, "I2C_SADDR_LEN"},
      {0x42, 0x80, "I2C_SADDR_LEN"}};
  for (const auto& [device, ctl_2, words] : mistakes) {
    FirmwareRig chip;
    for (int i = 1; i < 7; ++i) chip.write_sensor(i, i, device, ctl_2);
    chip.expect_hint(words);
  }

  FirmwareRig chip;
  for (const std::uint8_t device : {0x78, 0x60, 0x42}) chip.read_sensor(0x0A, device);
  for (int i = 1; i < 7; ++i) chip.write_sensor(i, i, 0x42, 0x01);
  for (int i = 0; i < 4; ++i) chip.put(0xAC, {1});
  chip.delay_us(1000);
  for (int i = 0; i < 6; ++i) chip.put(0xAC, {1});
  chip.expect_hint("four are queued");
}

TEST(Hints, SayThatTheCameraHasNotFollowedItsSensor) {
  FirmwareRig chip;
  chip.set_up_camera(352, 16, 0);
  chip.set_window(32, 16);
  chip.write_sensor(0x12, 0x20);  // CIF, as it is
  chip.capture();
  chip.write_sensor(0x12, 0x10);
  chip.capture();
  chip.expect_hint("pixlock_on_sensor_write()");
}

TEST(Hints, SayHowAutoDetectionWasMissed) {
  using Firmware = std::function<void(FirmwareRig&)>;
  const auto uart_write = [](FirmwareRig& chip, const model::Bytes& bytes) {
    chip.ok(pixlock_uart_write(chip.board, bytes.data(), bytes.size()));
  };
  const auto probe = [](FirmwareRig& chip, int address) {
    return pixlock_i2c_transfer(chip.board, address, nullptr, 0, nullptr, 0) == PIXLOCK_OK;
  };
  // With no words, it is a good habit.
  const std::vector<std::tuple<pixlock_port, int, const char*, Firmware>> cases{
      {PIXLOCK_SPI, 1000, "within 3 us",
       [](FirmwareRig& chip) {
         chip.ok(pixlock_spi_select(chip.board, 1));
         chip.delay_us(5);
         chip.get(0x50);
       }},
      {PIXLOCK_SPI, 0, "607 us", [](FirmwareRig& chip) { chip.get(0x50); }},
      {PIXLOCK_SPI, 0, "607 us", [](FirmwareRig& chip) { chip.put(0xA0, {0x24}); }},
      {PIXLOCK_SPI, 0, "607 us",
       [](FirmwareRig& chip) {
         chip.get(0x50);
         chip.delay_us(1000);
         chip.get(0xFF);
         chip.get(0xFF);
       }},
      {PIXLOCK_SPI, 1000, "0xA0 was lost",
       [](FirmwareRig& chip) {
         chip.put(0xA0, {0x24});
         chip.put(0xA5, {4});
       }},
      {PIXLOCK_SPI, 1000, "asleep",
       [](FirmwareRig& chip) {
         chip.ok(pixlock_power(chip.board, 0, 1));
         chip.put(0xA5, {4});
       }},
      {PIXLOCK_SPI, 0, nullptr,
       [](FirmwareRig& chip) { chip.poll([&] { return chip.get(0x50) == 1; }, 100); }},
      {PIXLOCK_SPI, 1000, nullptr,
       [](FirmwareRig& chip) {
         for (int i = 0; i < 2; ++i) chip.put(0xA0, {0x24});
       }},
      {PIXLOCK_I2C, 0, "607 us", [&](FirmwareRig& chip) { probe(chip, 0x44); }},
      {PIXLOCK_I2C, 1000, "strapped to 0x44", [&](FirmwareRig& chip) { probe(chip, 0x22); }},
      {PIXLOCK_I2C, 0, nullptr,
       [&](FirmwareRig& chip) {
         chip.poll([&] { return probe(chip, 0x44); }, 100);
         for (int address = 0x40; address < 0x50; ++address) probe(chip, address);
       }},
      {PIXLOCK_UART, 0, "607 us", [&](FirmwareRig& chip) { uart_write(chip, {0}); }},
      {PIXLOCK_UART, 1000, "first byte", [](FirmwareRig& chip) { chip.put(0xA0, {0x24}); }},
      {PIXLOCK_UART, 1000, "waits for RTS",
       [](FirmwareRig& chip) {
         for (int polls = 0, ready = 0; polls < 50 && ready == 0; ++polls) {
           chip.ok(pixlock_uart_flow(chip.board, 1, &ready));
         }
       }},
      {PIXLOCK_UART, 1000, nullptr, [&](FirmwareRig& chip) {
         uart_write(chip, {0, 0, 0x50});
       }}};
  for (const auto& [port, wait_us, words, firmware] : cases) {
    FirmwareRig chip({.port = port}, false);
    chip.delay_us(wait_us);
    firmware(chip);
    chip.close();
    if (words != nullptr) chip.expect_hint(words);
  }
}

TEST_F(Scratch, AHintSaysThatAPictureIsPaddedButNotThatItIsScaled) {
  const std::string path = file("a.pgm", "P5 64 32 255\n" + std::string(64 * 32, 'x'));
  FirmwareRig chip;
  for (const int height : {16, 32}) {
    chip.set_up_camera(32, height, 0);
    for (int i = 0; i < 2; ++i) chip.ok(pixlock_show_file(chip.board, path.c_str()));
  }
  chip.expect_hint("padded to 32x32");
}

TEST(Hints, SayThatAFrameRateCannotBeMet) {
  FirmwareRig chip;
  for (const CameraProfile& profile : camera_profiles()) {
    chip.ok(pixlock_camera(chip.board, std::string(profile.name).c_str(), 0, 0, 0));
  }
  chip.ok(pixlock_camera(chip.board, "tv525", 0, 0, 60));
  chip.ok(pixlock_camera(chip.board, "omnivision", 0, 0, 30));
  chip.ok(pixlock_camera(chip.board, "omnivision", 0, 0, 60));
  chip.expect_hint("33.3 ms, so it sends 30.0 at most");
}

TEST(Hints, GoToStandardErrorUnlessQuiet) {
  for (const int quiet : {0, 1}) {
    const pixlock_options options{.quiet = quiet};
    pixlock_board* board = nullptr;
    FirmwareRig::ok(pixlock_open(&options, &board));
    testing::internal::CaptureStderr();
    EXPECT_EQ(pixlock_camera(board, nullptr, 0, 0, 100), PIXLOCK_OK);
    EXPECT_EQ(pixlock_close(board), PIXLOCK_OK);
    const std::string printed = testing::internal::GetCapturedStderr();
    EXPECT_EQ(printed.substr(0, 15), quiet ? "" : "pixlock: hint: ");
  }
}

}  // namespace
}  // namespace pixlock::test
