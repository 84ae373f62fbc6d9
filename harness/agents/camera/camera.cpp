#include "harness/agents/camera/camera.hpp"

#include <utility>

#include "harness/agents/camera/picture_edges.hpp"

namespace pixlock {

Camera::Camera(const CameraSettings& settings, NextPicture next_picture, std::uint64_t seed)
    : Camera(settings, std::make_unique<PictureEdges>(settings, std::move(next_picture), seed)) {}

Camera::Camera(const CameraSettings& settings, std::unique_ptr<EdgeSource> source)
    : settings_(settings), source_(std::move(source)) {
  check_camera(settings);
  period_ = period_of(settings.clock_hz);
}

void Camera::run(Picoseconds now) {
  running_ = true;
  wake(now);
}

void Camera::send_frame(Picoseconds now) {
  ++frames_ordered_;
  wake(now);
}

void Camera::stop() {
  running_ = false;
  frames_ordered_ = 0;
}

void Camera::wake(Picoseconds now) {
  if (idle() && refill()) next_edge_ = now + settings_.phase_ps;
}

bool Camera::refill() {
  const CameraEdge last = edges_.back();
  edges_.clear();
  index_ = 0;
  while (edges_.empty()) {
    if (in_frame_) {
      in_frame_ = source_->more(edges_);
      if (!in_frame_) ++frames_sent_;
      continue;
    }
    if (!running_ && frames_ordered_ == 0) break;
    if (frames_ordered_ > 0) --frames_ordered_;
    in_frame_ = source_->start_frame(idle());
    exhausted_ = !in_frame_;
    if (exhausted_) stop();
  }
  if (!in_frame_) edges_.push_back(last);  // The pins keep their levels.
  return in_frame_;
}

}  // namespace pixlock
