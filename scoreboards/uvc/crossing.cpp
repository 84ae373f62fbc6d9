#include "scoreboards/uvc/crossing.hpp"

#include <fmt/format.h>

namespace pixlock::check {

void CrossingScoreboard::follow(const model::uvc::Effects& effects) {
  must_close_ = must_close_ || (effects.ends_stream && open_);
  if (effects.control)
    controls_.emplace_back(*effects.control, requests_.value_of(*effects.control));
}

void CrossingScoreboard::set_open(bool open) {
  open_ = open;
  must_close_ = must_close_ && open;
}

void CrossingScoreboard::check_settled(Cycle cycle) const {
  const bool wanted = requests_.state().streaming;
  if (must_close_ || open_ != wanted || streaming_ != wanted) {
    fail(Fault::wrong, cycle, "the stream",
         must_close_ ? "a stop"
         : wanted    ? "on"
                     : "off",
         fmt::format("{} at the queue and {} at the source", open_ ? "on" : "off",
                     streaming_ ? "on" : "off"));
  }
  if (!controls_.empty())
    fail(Fault::missing, cycle, "a control that the host set", "control_valid_o", "nothing");
}

void CrossingScoreboard::follow_stream(Cycle cycle, UvcStreamTap tap) {
  if (tap.control_valid()) {
    const auto text = [](const std::pair<int, int>& control) {
      return fmt::format("control {} is {}", control.first, control.second);
    };
    const std::pair<int, int> actual{tap.number(), std::int16_t(tap.value())};
    if (controls_.empty() || controls_.front() != actual)
      fail(Fault::wrong, cycle, "a control", controls_.empty() ? "none" : text(controls_.front()),
           text(actual));
    controls_.pop_front();
  }
  if (std::exchange(streaming_, tap.streaming()) || !streaming_) return;
  mode_ = requests_.state().committed;
  budget_ = requests_.budget();
  const auto text = [](const model::uvc::Mode& mode, int budget) {
    return fmt::format("{} {}x{}, divider {}, {} bytes a millisecond", mode.yuy2 ? "YUY2" : "MJPEG",
                       mode.width, mode.height, mode.divider, budget);
  };
  const model::uvc::Mode actual{tap.yuy2(), tap.width(), tap.height(), tap.divider()};
  if (actual != mode_ || tap.budget() != budget_)
    fail(Fault::wrong, cycle, "the mode that the host committed", text(mode_, budget_),
         text(actual, tap.budget()));
}

}  // namespace pixlock::check
