// A connected board with a camera that shows patterns, and the few steps that most firmware takes.
#pragma once

#include <gtest/gtest.h>

#include <vector>

#include "harness/agents/camera/setup.hpp"
#include "harness/designs/chip/board/board.hpp"
#include "harness/media/patterns.hpp"

namespace pixlock::test {

class Rig {
 public:
  explicit Rig(BoardSettings settings = {}) : board(listening(std::move(settings))) {
    board.connect_quickly();
  }

  // Attaches a camera, and sets the sensor port up for it.
  void show(Pattern pattern, const model::Format& format, const CameraSettings& settings = {}) {
    const auto next = [this, pattern, format] {
      return make_pattern(pattern, format, 1, pictures_++);
    };
    camera = &board.attach(Camera(settings, next, 1));
    for (const auto& [address, value] : register_writes(suitable_registers(settings, format))) {
      host.write(address, value);
    }
  }

  void capture_continuously() { host.write(0xA1, 0x40); }

  // Each is stored or dropped before the next is sent.
  void send_frames(int count = 1) {
    for (int i = 0; i < count; ++i) {
      camera->send_frame(board.now());
      do {
        board.wait(20 * microsecond);
      } while (!camera->idle() || board.busy());
    }
  }

  // RST_COMP, which leaves DIFF_JPEG_CTRL at `control`.
  void restart(std::uint8_t control = 0) {
    host.write(0x20, control | 0x80);
    host.write(0x20, control);
  }

  // Every step of every table is `step`.
  void use_flat_tables(std::uint8_t step) {
    host.write(0xD9, 0);
    host.write(0xDA, model::Bytes(256, step));
    host.write(0xD8, 1);
  }

  void request(int qword, std::uint8_t fb_addr_2) {
    host.write(0x51, model::Bytes{std::uint8_t(qword >> 8), std::uint8_t(qword), fb_addr_2});
  }
  model::Bytes read_buffer(int byte_address, std::size_t count) {
    request(byte_address / 8, 0x10 | byte_address % 8);
    return host.read(0xCC, count);
  }
  void write_buffer(int qword, const model::Bytes& bytes) {
    host.write(0x55, host.read(0x55) | 1);
    request(qword, 0x18);
    host.write(0x56, bytes);
  }

  // Reads a stored block at the pins, and compares it with the model's.
  void expect_in_buffer(const check::StoredFrame& frame) {
    const model::Bytes expected = model::stored_bytes(frame.block);
    EXPECT_TRUE(read_buffer(8 * frame.address, expected.size()) == expected)
        << "the block at qword " << frame.address;
  }

  std::vector<model::Kind> kinds() const {
    std::vector<model::Kind> all;
    all.reserve(stored.size());
    for (const check::StoredFrame& frame : stored) all.push_back(frame.block.kind);
    return all;
  }

  std::vector<check::StoredFrame> stored;
  Board board;
  Host& host = board.host();
  Camera* camera = nullptr;

 private:
  BoardSettings listening(BoardSettings settings) {
    settings.model = pixlock_model_chip;
    settings.on_stored = [this](const check::StoredFrame& frame) { stored.push_back(frame); };
    return settings;
  }

  int pictures_ = 0;
};

}  // namespace pixlock::test
