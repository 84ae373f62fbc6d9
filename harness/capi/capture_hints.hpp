// Says why a capture gives no frame, or a spoilt one. The registers are judged when the chip
// samples them, as a frame begins, so the order in which firmware writes them does not matter.
#pragma once

#include <optional>

#include "harness/capi/board_camera.hpp"

namespace pixlock {

class CaptureHints {
 public:
  CaptureHints(Hints& hints, const ChipView& chip, const BoardCamera& camera)
      : hints_(hints), chip_(chip), camera_(camera) {}

  void clock();
  void tick(Picoseconds now);
  void frame_missed() { judge_settings(); }
  void finish();

 private:
  // All that a verdict on the sensor interface depends on.
  struct Case {
    CameraSettings camera;
    model::Format format;
    model::SensorSettings registers;
    bool operator==(const Case&) const = default;
  };

  void judge_settings();
  void judge_compression();

  Hints& hints_;
  const ChipView& chip_;
  const BoardCamera& camera_;
  std::optional<Case> judged_;
  bool explained_ = false;  // that case is faulty
  int frames_ = 0;          // offered since SI_CFG_2 was written
  bool full_ = false;
  Picoseconds last_in_order_ = 0;  // when there was a camera, or no need of one
};

}  // namespace pixlock
