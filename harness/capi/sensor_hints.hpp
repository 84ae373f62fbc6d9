// Says when a write to a sensor does not arrive, or is not followed. Reads may be probes, and get
// no hint.
#pragma once

#include "cmodel/peripherals/control_bus.hpp"
#include "harness/capi/board_camera.hpp"

namespace pixlock {

class SensorHints {
 public:
  SensorHints(Hints& hints, const ChipView& chip, const BoardCamera& camera, Board& board)
      : hints_(hints), chip_(chip), camera_(camera), board_(board) {}

  void clock();
  // The port hears of writes, so the camera's size is its own affair.
  void followed(bool followed) { followed_ = followed; }
  // Another device answers on bus 0 at this address, in the 8-bit form.
  void share_bus_with(int address) { neighbour_ = address >> 1; }

 private:
  model::ControlSettings settings() const;
  const SensorSlaveSettings& device() const;
  void queue_write();
  void judge_write();
  void judge_size();

  Hints& hints_;
  const ChipView& chip_;
  const BoardCamera& camera_;
  Board& board_;
  int neighbour_ = -1;
  int queued_ = 0;
  bool writing_ = false;
  bool followed_ = false;
};

}  // namespace pixlock
