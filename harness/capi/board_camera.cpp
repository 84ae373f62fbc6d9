#include "harness/capi/board_camera.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "harness/agents/camera/picture_edges.hpp"
#include "harness/base/error.hpp"

namespace pixlock {
namespace {

// By this line the chip has taken a frame or passed it over.
constexpr int deciding_line = 2;

// From the start of a frame's blanking to the end of so many of its lines, in the longer field.
Picoseconds time_to_send(const CameraProfile& camera, int lines) {
  const CameraSettings& settings = camera.settings;
  const Picoseconds line_clocks =
      (settings.embedded ? 8 : 0) + settings.h_blank + settings.h_offset + 2 * camera.width;
  lines += settings.v_blank + (settings.fields != Fields::progressive);
  return (PictureEdges::waking_edges + line_clocks * lines) * period_of(settings.clock_hz);
}

}  // namespace

class BoardCamera::Edges : public PictureEdges {
 public:
  explicit Edges(BoardCamera& owner)
      : PictureEdges(
            owner.sending_.profile.settings,
            [&owner] { return std::exchange(owner.next_picture_, {}); }, 1),
        owner_(owner) {}

  bool more(std::vector<CameraEdge>& edges) override {
    const ChipView& chip = owner_.chip_;
    if (next_line() == 0) {
      if (owner_.on_approval_) show(owner_.undamaged_picture());
      owner_.awaited_ = chip.capturing();
    }
    if (next_line() >= deciding_line) {
      if (std::exchange(owner_.awaited_, false) && chip.capturing()) owner_.on_missed_();
      if (owner_.on_approval_ && !chip.frame_open()) return false;
    }
    return PictureEdges::more(edges);
  }

 private:
  BoardCamera& owner_;
};

BoardCamera::BoardCamera(Board& board, const ChipView& chip, Hints& hints, Timing timing,
                         std::function<void()> on_missed)
    : board_(board),
      chip_(chip),
      hints_(hints),
      free_running_(timing.free_running),
      random_(timing.seed, 0xCA3E7A),
      on_missed_(std::move(on_missed)) {}

BoardCamera::Setup BoardCamera::setup_of(const CameraProfile& camera, int frames_per_second) {
  const Picoseconds asked = period_of(frames_per_second != 0 ? frames_per_second : 30);
  const Picoseconds least = time_to_send(camera, camera.height);
  // A television's 59.94 fields a second pass for 60.
  if (frames_per_second != 0 && least > asked + asked / 100) {
    hints_.say(fmt::format(
        "The frame rate cannot be met: {} frames a second were asked for, but a frame of {}x{} "
        "takes this camera {:.1f} ms, so it sends {:.1f} at most. Ask for fewer, or for a smaller "
        "size.",
        frames_per_second, camera.width, camera.height, double(least) / millisecond,
        1e3 * millisecond / double(least)));
  }
  return {camera, free_running_ ? std::max(asked, least + microsecond) : asked};
}

void BoardCamera::fit(const CameraProfile& camera, int frames_per_second) {
  change_.reset();
  attach(setup_of(camera, frames_per_second));
  pictures_.emplace(format(), hints_);
  on_approval_ = false;
  if (free_running_) next_free_frame_ = board_.now() + random_.next() % sending_.period;
}

void BoardCamera::change(const CameraProfile& camera, int frames_per_second) {
  change_ = setup_of(camera, frames_per_second);
  pictures().resize({camera.width, camera.height});
}

void BoardCamera::make_change() {
  if (change_) attach(*change_);
  change_.reset();
}

void BoardCamera::attach(const Setup& setup) {
  sending_ = setup;
  auto edges = std::make_unique<Edges>(*this);
  edges_ = edges.get();
  camera_ = &board_.attach(Camera(setup.profile.settings, std::move(edges)));
}

PictureQueue& BoardCamera::pictures() {
  if (!pictures_) throw InputError("there is no camera: call pixlock_camera() first");
  return *pictures_;
}

void BoardCamera::report_bad_picture() {
  if (!bad_picture_.empty()) throw InputError(std::exchange(bad_picture_, {}));
}

void BoardCamera::tick() {
  if (camera_ == nullptr || free_running_) return;
  const bool was_idle = std::exchange(was_idle_, camera_->idle());
  const Picoseconds now = board_.now();
  if (!camera_->idle()) return;
  if (chip_.frame_open()) {
    // Once the last bytes are through, the chip waits for lines that the frame did not have. Only
    // the next vertical sync tells it so.
    if (!was_idle) return;
    make_change();
    send_on_approval();
  } else if (chip_.capturing() && now >= next_frame_ && !board_.busy()) {
    make_change();
    next_frame_ = (now - next_frame_ < tick_period ? next_frame_ : now) + sending_.period;
    on_approval_ = false;
    try {
      send(pictures().front(format()));
      pictures().pop();
    } catch (const InputError& error) {
      bad_picture_ = error.what();
    }
  }
}

void BoardCamera::run_freely(Picoseconds silent_until) {
  make_change();
  next_free_frame_ += sending_.period;
  const Picoseconds decided = board_.now() + time_to_send(sending_.profile, deciding_line);
  if (chip_.capturing() || chip_.frame_open() || decided >= silent_until) {
    send_on_approval();
  } else {
    edges_->skip_frame();
  }
}

void BoardCamera::send(model::Picture picture) {
  next_picture_ = std::move(picture);
  was_idle_ = false;
  camera_->send_frame(board_.now());
}

// The picture is chosen as late as can be, when the blanking is over.
void BoardCamera::send_on_approval() {
  on_approval_ = true;
  send({.format = format()});
}

void BoardCamera::frame_offered() {
  awaited_ = false;
  if (on_approval_) pictures().pop();
}

// A frame that has begun needs a picture, so one from a damaged file gives way to the next.
model::Picture BoardCamera::undamaged_picture() {
  while (true) {
    try {
      return pictures().front(format());
    } catch (const InputError& error) {
      bad_picture_ = error.what();
    }
  }
}

}  // namespace pixlock
