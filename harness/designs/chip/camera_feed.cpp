#include "harness/designs/chip/camera_feed.hpp"

#include <algorithm>
#include <utility>

#include "harness/agents/camera/setup.hpp"
#include "harness/agents/recording/playback.hpp"

namespace pixlock {
namespace {

constexpr Picoseconds glance = 100 * chip_clock_period;

Camera camera_for(const CameraSettings& settings, const Source& source, Camera::NextPicture next,
                  std::uint64_t seed) {
  if (source.playback) return source.playback->camera(std::move(next));
  return {settings, std::move(next), seed};
}

}  // namespace

CameraFeed::CameraFeed(Board& board, const CameraSettings& settings, const Source& source,
                       std::uint64_t seed)
    : board_(board),
      settings_(settings),
      format_(source.format),
      recorded_(source.playback != nullptr),
      camera_(board.attach(camera_for(
          settings, source, [this] { return take(); }, seed))) {}

std::optional<model::Picture> CameraFeed::take() {
  started_ = board_.now();
  model::Picture picture = std::move(waiting_.front());
  waiting_.pop_front();
  return picture;
}

void CameraFeed::send(model::Picture picture) {
  waiting_.push_back(std::move(picture));
  ++ordered_;
  camera_.send_frame(board_.now());
}

bool CameraFeed::leaves_time() const {
  if (recorded_) return false;
  const int line = format_.width * (settings_.luma_only ? 1 : 2) + settings_.h_blank;
  return Picoseconds(settings_.v_blank) * line * camera_.period() >= frame_overhead;
}

void CameraFeed::wait_for_start() {
  while (!waiting_.empty()) board_.wait(glance);
}

// Perhaps a little later, never sooner: the chip is sure to have begun the frame.
void CameraFeed::wait_for_lines(int lines) {
  wait_for_start();
  CameraSettings top = settings_;
  top.margin_bottom = 0;
  const model::Format part{format_.width, std::min(lines, format_.height), format_.sampling};
  const Picoseconds due = started_ + top.phase_ps + frame_clocks(top, part) * camera_.period();
  while (board_.now() < due && !idle()) board_.wait(std::min(glance, due - board_.now()));
}

void CameraFeed::wait_until_idle() {
  while (!idle()) board_.wait(glance);
}

}  // namespace pixlock
