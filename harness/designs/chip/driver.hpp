// Plays a scenario on a board: sets the chip up, shows it each picture, and reads what it stores.
//
// The board's scoreboards check every clock whatever happens here. On top of that, the driver works
// out from the input alone which blocks must be stored. After an event whose effect it cannot
// foresee it "runs free", and foresees nothing until it has recovered.
#pragma once

#include <deque>
#include <optional>
#include <span>

#include "cmodel/sensor/capture.hpp"
#include "harness/designs/chip/audio_recorder.hpp"
#include "harness/designs/chip/camera_feed.hpp"
#include "harness/designs/chip/forecast.hpp"
#include "harness/designs/chip/readback.hpp"
#include "harness/oracle/oracle.hpp"

namespace pixlock {

class Driver {
 public:
  Driver(Board& board, const ChipScenario& scenario, Source& source, const Observer& observer);

  // Throws check::MismatchError.
  void run();
  // Adds the counts and the digest, and the picture of a mismatch.
  void report(Findings& result) const;

 private:
  using Events = std::span<const Event>;

  // driver.cpp
  void set_up();
  void set_window();
  void enable_capture(bool enabled);
  void reset_buffer(bool reload);
  void expect_configuration();
  void capture(const model::Picture& picture, Events events);
  void lose_frame(const model::Picture& picture, const model::Picture& seen, Fate fate);
  bool send_wanted(const model::Picture& picture, const model::Picture& seen);
  void send(const model::Picture& picture);
  void send_decoy();
  void restart_after_cut();
  void check_with_libjpeg(const model::Picture& seen, const model::StoredBlock& block);
  void read_next();
  void read_all();
  void pause();
  void come_to_rest();
  void finish_audio();
  [[noreturn]] void fail_waiting();

  // events.cpp
  void before_frame(Events events);
  void during_frame(Events events);
  void perform(const Event& event);
  void write_registers(const Event& event);
  bool follow_write(std::uint8_t address, std::uint8_t value);
  void change_window(const Event& event);
  void start_late(const Event& event);
  void use_peripherals();
  void sleep(const Event& event);
  void run_free();
  void send_free(const model::Picture& picture, Events events);
  void recover();

  Board& board_;
  const ChipScenario& scenario_;
  Source& source_;
  const Observer& observer_;
  HostSequences sequences_;
  CameraFeed feed_;
  Forecast forecast_;
  Readback readback_;
  std::optional<AudioRecorder> audio_;
  oracle::GopEncoder libjpeg_;
  Random random_;

  ChipSetup setup_;  // as events have changed it
  model::SensorSettings window_;
  model::Capture capture_;  // which frames the chip will take
  bool free_ = false;
  bool ever_free_ = false;
  int frame_ = 0;  // of the input
  int admitted_ = 0;
  std::deque<model::Picture> recent_;  // the last few admitted, as the encoder sees them
  std::uint64_t libjpeg_bytes_ = 0;
};

}  // namespace pixlock
