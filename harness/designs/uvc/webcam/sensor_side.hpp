// What runs on the webcam's video clock: the sensor, the writes that set the ISP up, and the
// scoreboards from the sensor's pins to the USB side.
#pragma once

#include "harness/designs/isp/chip/isp_host.hpp"
#include "harness/designs/uvc/camera_run.hpp"
#include "harness/sim/stream.hpp"

namespace pixlock {

// LINE_RATE of pixlock_webcam.
constexpr int webcam_line_rate = 15'750;

// The encoder's, since the ISP has a stage `framer` too.
constexpr const char* second_framer = "encoder_framer";

class SensorSide final : public VideoSide {
 public:
  SensorSide(Shoot& shoot, CameraRun& run, int quality);

  void drive() override;
  void sample(check::Cycle cycle) override;
  bool is_set_up() const override { return !writes_.empty() && setup_.idle() && controls_rest_; }
  bool is_done() const override {
    return !shoot_.has_next() && sensor_.checks().at_rest() && video_.at_rest() &&
           frames_ == shoot_.number();
  }
  void finish(check::Cycle cycle) override;
  std::vector<check::StageCount> counts() const override;

 private:
  struct Controls : check::Scoreboard {
    Controls() : Scoreboard("controls") {}
    using Scoreboard::compared_;
  };

  void follow_setup(check::Cycle cycle, bool idle);

  Shoot& shoot_;
  const check::UvcTaps& taps_;
  std::uint8_t& pixel_clock_;
  SensorRig sensor_;
  sim::StreamSource setup_;
  sim::Words writes_;
  check::VideoChecks video_;
  Controls controls_;
  isp::Settings wanted_;
  int frames_ = 0;
  bool controls_rest_ = false;
};

}  // namespace pixlock
