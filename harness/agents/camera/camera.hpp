// A camera at its pins, one clock edge at a time.
//
//   camera.send_frame(now);
//   while (camera.next_edge() != Camera::never) {
//     ...at next_edge(), drive pins() and move SPCLK to active_level(); move it back before the
//     next camera.advance();
//   }
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "cmodel/picture.hpp"
#include "cmodel/sensor/sync.hpp"
#include "harness/agents/camera/settings.hpp"
#include "harness/base/time.hpp"

namespace pixlock {

struct CameraEdge {
  model::Pins pins;
  std::uint32_t periods = 1;  // since the edge before: more than one if the clock has paused
};

// Where a camera's edges come from, a line or so at a time.
class EdgeSource {
 public:
  virtual ~EdgeSource() = default;
  // False if there are no more frames. `from_rest` says that the clock has been stopped.
  virtual bool start_frame(bool from_rest) = 0;
  // Appends the frame's next edges. False, with none appended, at its end.
  virtual bool more(std::vector<CameraEdge>& edges) = 0;
};

class Camera {
 public:
  // Gives mono or 4:2:2 pictures, and nothing at the end. It is asked as each frame's blanking
  // starts.
  using NextPicture = std::function<std::optional<model::Picture>()>;
  static constexpr Picoseconds never = std::numeric_limits<Picoseconds>::max();

  // Starts with its clock stopped. Throws InputError as check_camera() does.
  Camera(const CameraSettings& settings, NextPicture next_picture, std::uint64_t seed);
  // Of `settings`, only the clock's rate, phase and edge matter.
  Camera(const CameraSettings& settings, std::unique_ptr<EdgeSource> source);

  // Sends frame after frame, until the pictures end or stop() is called.
  void run(Picoseconds now);
  // Sends one more frame, its blanking first. The clock stops straight after the last byte.
  void send_frame(Picoseconds now);
  // Stops after the frame in progress.
  void stop();

  // The time of the next sampling edge, and the pins on it.
  Picoseconds next_edge() const { return next_edge_; }
  model::Pins pins() const { return edges_[index_].pins; }
  void advance() {
    const Picoseconds now = next_edge_;
    next_edge_ =
        ++index_ < edges_.size() || refill() ? now + edges_[index_].periods * period_ : never;
  }

  bool idle() const { return next_edge_ == never; }
  // A frame was due, and there was no picture for it.
  bool exhausted() const { return exhausted_; }
  // Frames whose last byte has gone.
  int frames_sent() const { return frames_sent_; }
  // SPCLK just after a sampling edge. It rests at the other level.
  bool active_level() const { return !settings_.falling_edge; }
  Picoseconds period() const { return period_; }
  const CameraSettings& settings() const { return settings_; }

 private:
  void wake(Picoseconds now);
  bool refill();

  CameraSettings settings_;
  std::unique_ptr<EdgeSource> source_;
  Picoseconds period_;
  Picoseconds next_edge_ = never;
  std::vector<CameraEdge> edges_{1};
  std::size_t index_ = 0;
  bool running_ = false;
  bool in_frame_ = false;
  bool exhausted_ = false;
  int frames_ordered_ = 0;
  int frames_sent_ = 0;
};

}  // namespace pixlock
