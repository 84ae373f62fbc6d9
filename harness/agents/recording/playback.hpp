// A recording made ready for the chip: the camera that it shows, and its whole frames.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/agents/camera/camera.hpp"
#include "harness/agents/recording/recording.hpp"

namespace pixlock {

// What the pins cannot tell.
struct PlaybackOptions {
  bool mono = false;  // these two decide the multiples in which the picture is cropped
  bool half = false;
  int width = 0;  // of the camera's lines in pixels: needed if it has no line signal
  bool luma_only = false;
  std::optional<model::ByteOrder> order;

  // As `--raw` names it. Throws InputError.
  void take_layout(const std::string& raw);
  int counted_line_bytes() const { return width * (luma_only ? 1 : 2); }
};

class Playback {
 public:
  // Throws InputError, which says why no frame was found.
  Playback(Recording recording, const PlaybackOptions& options = {});

  // With these two, suitable_registers() and seen_picture() hold for the recorded pins. The margins
  // leave as much of the middle as the chip takes.
  const CameraSettings& camera_settings() const { return camera_; }
  const model::Format& format() const { return format_; }

  int frames() const { return static_cast<int>(frames_.size()); }
  // As the model finds it in the pins.
  model::Picture picture(int frame) const;
  // From the end of the frame before, or else from the vertical sync, to the window's last byte.
  std::span<const model::Pins> pins(int frame) const;
  // Asked for the next recorded picture, or the last one again, it sends the recorded pins at the
  // chip's clock rate. It sends any other picture as a Camera with camera_settings() does.
  Camera camera(Camera::NextPicture next_picture) const;

  // Lines for the user: the timing that was found, the registers that match it, and warnings.
  const std::vector<std::string>& report() const { return report_; }

 private:
  struct Frame {
    std::size_t begin = 0;
    std::size_t start = 0;  // of its first line
    std::size_t end = 0;
    model::Sync sync;  // before `start`
  };

  int find_frames();

  std::shared_ptr<const std::vector<model::Pins>> pins_;
  CameraSettings camera_;
  model::Format format_;
  model::SensorSettings registers_;
  std::vector<Frame> frames_;
  std::vector<std::string> report_;
};

// Sends these pins, as one frame.
Camera replaying_camera(std::vector<model::Pins> pins, const CameraSettings& settings);

}  // namespace pixlock
