// The C interface itself: its failures, its idle time, and the world round the chip.
#include "harness/agents/host/exercise.hpp"
#include "tests/chip/firmware_rig.hpp"

namespace pixlock::test {
namespace {

void expect_refused(pixlock_status status, const std::string& words) {
  EXPECT_EQ(status, PIXLOCK_BAD_INPUT);
  EXPECT_NE(std::string(pixlock_error()).find(words), std::string::npos) << pixlock_error();
}

TEST(FirmwareInterface, RefusesBadInputByNameAndGoesOn) {
  pixlock_board* none = nullptr;
  const pixlock_options slow{.port = PIXLOCK_UART, .rate_hz = 115'200, .quiet = 1};
  expect_refused(pixlock_open(&slow, &none), "115200");
  expect_refused(pixlock_delay_us(none, 1), "NULL");

  FirmwareRig chip;
  const std::uint8_t byte = 0;
  expect_refused(pixlock_uart_write(chip.board, &byte, 1), "wired for SPI");
  expect_refused(pixlock_show(chip.board, &byte, 1), "no camera");
  expect_refused(pixlock_camera(chip.board, "ov9999", 0, 0, 0), "omnivision");
  expect_refused(pixlock_camera(chip.board, nullptr, 33, 8, 0), "even");
  chip.ok(pixlock_camera(chip.board, nullptr, 32, 8, 0));
  expect_refused(pixlock_show(chip.board, &byte, 1), "512 bytes");
  expect_refused(pixlock_show_file(chip.board, "absent.png"), "absent.png");
  expect_refused(pixlock_speak_file(chip.board, "absent.wav"), "absent.wav");
  expect_refused(pixlock_speak(chip.board, nullptr, 1), "NULL");
  expect_refused(pixlock_sensor_set(chip.board, 2, 0, 0), "bus");
  expect_refused(pixlock_record_pins(chip.board, "absent/pins.vcd"), "pins.vcd");
  EXPECT_EQ(chip.get(0x50), 0x01);
}

TEST(FirmwareInterface, SaysWhenTheChipDoesNotAnswer) {
  FirmwareRig i2c(PIXLOCK_I2C);
  EXPECT_EQ(pixlock_i2c_transfer(i2c.board, 0x46, nullptr, 0, nullptr, 0), PIXLOCK_NO_ANSWER);
  EXPECT_EQ(pixlock_i2c_transfer(i2c.board, 0x44, nullptr, 0, nullptr, 0), PIXLOCK_OK);

  FirmwareRig uart(PIXLOCK_UART);
  uart.ok(pixlock_uart_write(uart.board, model::Bytes{1 << 2, 0xFE}.data(), 2));
  uart.delay_us(1'000'000);
  model::Bytes bytes(3);
  std::size_t received = 0;
  EXPECT_EQ(pixlock_uart_read(uart.board, bytes.data(), 3, 0, &received), PIXLOCK_NO_ANSWER);
  EXPECT_EQ(received, 2);
  EXPECT_EQ(bytes, (model::Bytes{0x00, 0x0C, 0x00}));
}

// No call can make the RTL go wrong, so a read is clocked here far too fast for it.
TEST(FirmwareInterface, AMismatchIsAStatusThatStays) {
  FirmwareRig chip;
  SpiMaster too_fast(chip.board->world, {.spi_hz = 1'000'000'000}, 1);
  too_fast.park();
  const auto read = [&] {
    too_fast.select();
    for (int i = 0; i < 4; ++i) too_fast.exchange(0);
  };
  EXPECT_EQ(guarded(chip.board, read), PIXLOCK_MISMATCH);
  EXPECT_EQ(pixlock_delay_us(chip.board, 1), PIXLOCK_MISMATCH);
  for (const char* words : {"host", "a fetch of 0x00", "PIXLOCK_TRACE_CYCLE="}) {
    EXPECT_NE(std::string(pixlock_error()).find(words), std::string::npos) << pixlock_error();
  }
  chip.closing_status = PIXLOCK_MISMATCH;
}

TEST(FirmwareInterface, SimulatesFewClocksOfAnIdleTime) {
  FirmwareRig chip;
  chip.set_up_camera(32, 16, 1);
  const Board& board = chip.board->world.board();
  const check::Cycle start = board.cycle();
  const std::uint64_t start_us = pixlock_time_us(chip.board);
  for (int polls = 0; polls < 100; ++polls, chip.delay_us(1000)) chip.get(0xA1);
  EXPECT_LT(board.cycle() - start, 100 * 500);

  chip.ok(pixlock_power(chip.board, 0, 0));
  chip.delay_us(60'000'000);
  EXPECT_LT(board.cycle() - start, 100'000);
  EXPECT_NEAR(pixlock_time_us(chip.board) - start_us, 60'100'000, 200);
}

TEST(FirmwareInterface, FeedsTheAdcAndGpioAndShowsTheLed) {
  FirmwareRig chip;
  chip.ok(pixlock_aux_adc(chip.board, -2851));
  chip.ok(pixlock_gpio(chip.board, 0x9A));
  chip.put(0x0B, {0x01});
  chip.put(0xF1, {0x01, 0x03});
  chip.delay_us(1000);
  EXPECT_EQ(chip.get(0x5F, 2), (model::Bytes{0xF4, 0xDD}));
  EXPECT_EQ(chip.get(0xF0), 0x99);

  const auto lit = [&] {
    int led = -1;
    chip.ok(pixlock_outputs(chip.board, nullptr, nullptr, &led));
    return led;
  };
  chip.set_up_camera(32, 16, 1);
  chip.put(0x02, {0x80});
  chip.put(0x0F, {1});
  EXPECT_EQ(lit(), 1);
  chip.put(0x20, {0});
  chip.put(0xA1, {0x80, 1});
  chip.expect_frames(1);
  chip.delay_us(2000);
  EXPECT_EQ(lit(), 0);
}

TEST(ChipPeripherals, ReachBothSlavesOnEachHostPort) {
  for (const HostPort port : {HostPort::spi, HostPort::i2c, HostPort::uart}) {
    Board board({.model = pixlock_model_chip, .host = {.port = port}});
    board.host().connect();
    for (int seed = 0; seed < (port == HostPort::spi ? 8 : 2); ++seed) {
      EXPECT_FALSE(
          exercise_peripherals(board.host(), board.sensor_slave(), board.second_slave(), seed));
    }
    board.finish();
  }
}

}  // namespace
}  // namespace pixlock::test
