// When the camera of a firmware board sends a frame, and of which picture.
//
// A camera in step starts a frame when the chip wants one. A free-running one keeps its own time,
// but a chip that is not taking a frame looks only at its vertical sync and its first lines, and
// remembers nothing of them. So the rest is not simulated, nor is a frame that begins while capture
// is off and the host is known to stay silent.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "harness/agents/camera/profiles.hpp"
#include "harness/capi/chip_view.hpp"
#include "harness/capi/hints.hpp"
#include "harness/capi/picture_queue.hpp"
#include "harness/designs/chip/board/board.hpp"

namespace pixlock {

class BoardCamera {
 public:
  struct Timing {
    bool free_running = false;
    std::uint64_t seed = 0;  // of the phase
  };

  // `on_missed` is told when capture is enabled, and the chip has not seen a frame begin.
  BoardCamera(Board& board, const ChipView& chip, Hints& hints, Timing timing,
              std::function<void()> on_missed);

  // A new camera, at once and with no pictures. A rate of 0 is 30, or the most that it can do.
  void fit(const CameraProfile& camera, int frames_per_second);
  // The same camera, changed from its next frame on.
  void change(const CameraProfile& camera, int frames_per_second);
  // As it is sending now. Null if there is none.
  const CameraProfile* fitted() const { return camera_ != nullptr ? &sending_.profile : nullptr; }
  // Throws InputError if there is no camera.
  PictureQueue& pictures();
  void report_bad_picture();

  static constexpr Picoseconds tick_period = 125 * microsecond;
  void tick();
  // Call run_freely() at this time, with the earliest at which the host may next write.
  Picoseconds next_free_frame() const { return next_free_frame_; }
  void run_freely(Picoseconds silent_until);
  void frame_offered();

 private:
  class Edges;
  struct Setup {
    CameraProfile profile;
    Picoseconds period = 0;
  };

  Setup setup_of(const CameraProfile& camera, int frames_per_second);
  void attach(const Setup& setup);
  void make_change();
  void send(model::Picture picture);
  void send_on_approval();
  model::Format format() const { return {sending_.profile.width, sending_.profile.height}; }
  model::Picture undamaged_picture();

  Board& board_;
  const ChipView& chip_;
  Hints& hints_;
  bool free_running_;
  Random random_;
  std::function<void()> on_missed_;

  Setup sending_;
  std::optional<Setup> change_;
  Camera* camera_ = nullptr;
  Edges* edges_ = nullptr;  // the camera's
  std::optional<PictureQueue> pictures_;
  std::optional<model::Picture> next_picture_;
  std::string bad_picture_;

  Picoseconds next_frame_ = 0;  // in step: not before this
  Picoseconds next_free_frame_ = Camera::never;
  bool was_idle_ = false;     // at the last tick
  bool on_approval_ = false;  // the picture stays queued unless the chip is capturing
  bool awaited_ = false;      // the chip is capturing, and has yet to see this frame begin
};

}  // namespace pixlock
