// Firmware as its authors write it: raw bytes on one of the three ports, through the C interface.
// A hint that the test does not expect fails it.
#pragma once

#include <gtest/gtest.h>
#include <pixlock/firmware.h>

#include <string>
#include <utility>
#include <vector>

#include "cmodel/buffer/gop_encoder.hpp"
#include "harness/agents/camera/profiles.hpp"
#include "harness/capi/session.hpp"
#include "harness/media/patterns.hpp"

namespace pixlock::test {

class FirmwareRig {
 public:
  using Bytes = model::Bytes;

  explicit FirmwareRig(pixlock_port port = PIXLOCK_SPI)
      : FirmwareRig(pixlock_options{.port = port}) {}
  explicit FirmwareRig(pixlock_options options, bool starts_up = true) : port_(options.port) {
    options.quiet = 1;
    ok(pixlock_open(&options, &board));
    board->world.hints().print_with([this](const std::string& line) { hints_.push_back(line); });
    if (starts_up) start_up();
  }
  FirmwareRig(const FirmwareRig&) = delete;
  FirmwareRig& operator=(const FirmwareRig&) = delete;
  ~FirmwareRig() {
    close();
    EXPECT_EQ(hints_, std::vector<std::string>{});
  }

  void close() {
    if (board == nullptr) return;
    EXPECT_EQ(pixlock_close(std::exchange(board, nullptr)), closing_status) << pixlock_error();
  }

  // There must have been just one since the last call.
  void expect_hint(const std::string& words) {
    const std::vector<std::string> said = std::exchange(hints_, {});
    EXPECT_TRUE(said.size() == 1 && said[0].find(words) != std::string::npos)
        << "expected " << words << ", not " << testing::PrintToString(said);
  }

  static void ok(pixlock_status status) {
    if (status != PIXLOCK_OK) throw std::runtime_error(pixlock_error());
  }
  void delay_us(int time) const { ok(pixlock_delay_us(board, time)); }

  void start_up() {
    delay_us(5000);
    if (port_ == PIXLOCK_SPI) get(0x50);
    if (port_ == PIXLOCK_UART) ok(pixlock_uart_write(board, Bytes{0}.data(), 1));
  }

  void put(std::uint8_t address, Bytes bytes) {
    const std::uint8_t uart_command = 0x02 | (bytes.size() - 1) << 2;
    const Bytes head = port_ == PIXLOCK_SPI   ? Bytes{0x80, address, 0}
                       : port_ == PIXLOCK_I2C ? Bytes{address}
                                              : Bytes{uart_command, address};
    bytes.insert(bytes.begin(), head.begin(), head.end());
    ok(port_ == PIXLOCK_SPI ? pixlock_spi_transfer(board, bytes.data(), nullptr, bytes.size())
       : port_ == PIXLOCK_I2C
           ? pixlock_i2c_transfer(board, 0x44, bytes.data(), bytes.size(), nullptr, 0)
           : pixlock_uart_write(board, bytes.data(), bytes.size()));
  }

  Bytes get(std::uint8_t address, std::size_t count) {
    Bytes bytes(count, 0xA5);  // on SPI, the filler
    if (port_ == PIXLOCK_I2C)
      ok(pixlock_i2c_transfer(board, 0x44, &address, 1, bytes.data(), count));
    if (port_ == PIXLOCK_SPI) {
      bytes.insert(bytes.begin(), {0, address, 0});
      ok(pixlock_spi_transfer(board, bytes.data(), bytes.data(), bytes.size()));
      bytes.erase(bytes.begin(), bytes.begin() + 3);
    }
    for (std::size_t done = 0; port_ == PIXLOCK_UART && done < count; done += 64) {
      const std::size_t length = std::min<std::size_t>(64, count - done);
      ok(pixlock_uart_write(board, Bytes{std::uint8_t((length - 1) << 2), address}.data(), 2));
      ok(pixlock_uart_read(board, &bytes[done], length, 100, nullptr));
    }
    return bytes;
  }
  std::uint8_t get(std::uint8_t address) { return get(address, 1)[0]; }

  template <class Done>
  void poll(Done done, int poll_us = 1000) {
    for (int waited = 0; !done(); waited += poll_us, delay_us(poll_us)) {
      if (waited >= 200'000) throw std::runtime_error("the firmware would poll for ever");
    }
  }

  // An OmniVision-style camera that will show `count` pictures, and the usual settings for it.
  void set_up_camera(int width, int height, int count, int frames_per_second = 30) {
    ok(pixlock_camera(board, "omnivision", width, height, frames_per_second));
    for (int i = 0; i < count; ++i) show(make_pattern(Pattern::scene, {width, height}, 7, i));
    put(0xA0, {0x24});
    set_window(width, height);
  }

  void set_window(int width, int height) {
    put(0xA5, {std::uint8_t(width / 8), 0, 0, std::uint8_t(height / 8)});
  }

  void show(const model::Picture& picture) {
    pictures.push_back(picture);
    const Bytes samples = model::interleave(picture);
    ok(pixlock_show(board, samples.data(), samples.size()));
  }

  // Of one direct frame. Returns when EN_LFC has cleared.
  void capture(int poll_us = 1000) {
    put(0x20, {0});
    put(0xA2, {std::uint8_t((get(0xA2) & 0x40) | 1)});
    put(0xA1, {0x80});
    poll([&] { return (get(0xA1) & 0x80) == 0; }, poll_us);
  }

  void write_sensor(std::uint8_t address, std::uint8_t value, std::uint8_t device = 0x42,
                    std::uint8_t ctl_2 = 0x50) {
    put(0xAF, {ctl_2, 0});
    put(0xA9, {device, address, 0, value});
    delay_us(200);
  }

  std::uint8_t read_sensor(std::uint8_t address, std::uint8_t device = 0x42) {
    put(0xA9, {device, address});
    put(0xAF, {0x50, 0x20});
    delay_us(200);
    return get(0xAC);
  }

  void request_video(int qword) {
    put(0x51, {std::uint8_t(qword >> 8), std::uint8_t(qword), 0x10});
  }

  // Polls the next status qword, and returns it with the data and the padding.
  Bytes next_block() {
    Bytes block;
    poll([&] {
      request_video(next_qword);
      block = get(0xCC, 8);
      return block != Bytes(8);
    });
    const Bytes data = get(0xCC, model::padded_size(block[6] << 8 | block[7]));
    block.insert(block.end(), data.begin(), data.end());
    next_qword += block.size() / 8;
    return block;
  }

  // The next blocks must be what the model makes of the next pictures.
  void expect_frames(int count, const model::ChipSettings& settings = {}) {
    for (; count > 0; --count, ++frames_) {
      const Bytes expected = model::stored_bytes(encoder_.encode(pictures.at(frames_), settings));
      EXPECT_TRUE(next_block() == expected) << "frame " << frames_;
    }
  }

  pixlock_board* board = nullptr;
  pixlock_status closing_status = PIXLOCK_OK;
  std::vector<model::Picture> pictures;
  int next_qword = 0;

 private:
  pixlock_port port_;
  std::vector<std::string> hints_;
  model::GopEncoder encoder_;
  int frames_ = 0;
};

}  // namespace pixlock::test
