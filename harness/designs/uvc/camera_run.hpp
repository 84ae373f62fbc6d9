// A run of any of the USB cameras: a host enumerates it, and streams until its source has no more
// frames.
#pragma once

#include "harness/designs/uvc/camera_log.hpp"
#include "harness/designs/uvc/usb_board.hpp"

namespace pixlock {

class CameraRun {
 public:
  // `video_khz` counts if the settings leave it open.
  CameraRun(const UsbSettings& settings, const uvc::Camera& built_with, int video_khz,
            std::uint64_t seed, const RunContext& context);

  UsbBoard& board() { return board_; }
  CameraLog& log() { return log_; }
  // In video clocks.
  int frame_period() const {
    return int(std::int64_t{settings_.frame_us} * board_.video_khz() / 1000);
  }

  Findings run(VideoSide& side, const uvc::Mode& mode, Sound sound);

 private:
  void stream(VideoSide& side, const StreamChoice& choice);
  void serve(VideoSide& side);
  // Runs frames of the bus, and fails if no video frame gets any further for long.
  void run_until(const char* what, const std::function<bool()>& done,
                 const std::function<void()>& step);

  const UsbSettings& settings_;
  uvc::Camera camera_;
  std::uint64_t seed_;
  const RunContext& context_;
  UsbBoard board_;
  UsbPort port_;
  UsbHost host_;
  CameraLog log_;
};

// The golden model alone: each picture that the host asks for is coded and saved.
class ModelCamera {
 public:
  ModelCamera(const UsbSettings& settings, const uvc::Mode& mode, const RunContext& context);
  void add(int number, const model::Picture& picture);
  Findings finish();

 private:
  uvc::Mode mode_;
  uvc::Rate rate_;
  const RunContext& context_;
  CameraLog log_;
};

}  // namespace pixlock
