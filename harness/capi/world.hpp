// A Board whose camera, microphone and auxiliary ADC act by themselves as time passes, so that
// firmware only has to work the pins. They are simulated only while the chip listens: nothing fed
// in is lost, and time in which nothing happens can be skipped.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "harness/capi/board_camera.hpp"
#include "harness/capi/capture_hints.hpp"
#include "harness/capi/pin_log.hpp"
#include "harness/capi/pixlock/firmware.h"
#include "harness/capi/port_hints.hpp"
#include "harness/capi/read_hints.hpp"
#include "harness/capi/sensor_hints.hpp"
#include "harness/designs/chip/board/board.hpp"

namespace pixlock {

class World final : public HostWires {
 public:
  World(const BoardSettings& settings, bool free_running_camera);

  void drive(HostLevels levels) override;
  HostLevels sense() override { return board_.sense(); }
  void wait(Picoseconds time) override;
  // The last checks, and the hints that were waiting to see what the firmware would do.
  void finish();

  Board& board() { return board_; }
  const Board& board() const { return board_; }
  Hints& hints() { return hints_; }
  PortHints& port_hints() { return port_hints_; }

  // As pixlock_camera().
  void fit_camera(const CameraProfile& camera, int frames_per_second);
  // To a camera that runs by itself, and answers at `address` on bus 0. Throws InputError if the
  // port has one already.
  void give_camera_port_away(int address);
  // Throws InputError if there is no camera.
  PictureQueue& pictures() { return camera_.pictures(); }
  // Throws what a damaged file raised when its turn came, which may have been in mid-transfer.
  void report_bad_picture();
  void on_sensor_write(pixlock_sensor_callback callback, void* context);
  bool in_callback() const { return in_callback_; }
  void speak(std::span<const std::int16_t> samples);
  void set_aux_adc(std::int16_t sample);
  void record_pins(const std::filesystem::path& path);
  void close_record();

 private:
  static constexpr Picoseconds tick = BoardCamera::tick_period;  // also the microphone's
  // By then, what the host has sent has reached the registers.
  static constexpr Picoseconds write_latency = 20 * microsecond;

  struct SensorWrite {
    int bus;
    std::uint16_t address;
    std::uint16_t value;
  };

  BoardSettings watched(BoardSettings settings);
  void follow_clock(const check::ChipTaps& taps);
  void serve_peers();
  void deliver_sensor_writes();
  void pass(Picoseconds time);
  void log_pins();

  Hints hints_;
  ChipView chip_;
  PortHints port_hints_;
  CaptureHints capture_hints_;
  ReadHints read_hints_;
  SensorHints sensor_hints_;
  BoardCamera camera_;
  Board board_;  // after what watches it: its first clocks pass as it is made
  Picoseconds next_tick_ = 0;
  Picoseconds last_drive_ = 0;

  pixlock_sensor_callback callback_ = nullptr;
  void* context_ = nullptr;
  std::vector<SensorWrite> sensor_writes_;
  bool in_callback_ = false;
  bool port_given_away_ = false;

  std::deque<std::int16_t> sound_;
  std::int16_t aux_sample_ = 0;
  bool aux_delivered_ = false;
  std::optional<PinLog> log_;
};

}  // namespace pixlock
