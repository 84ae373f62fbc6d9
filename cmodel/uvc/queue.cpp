#include "cmodel/uvc/queue.hpp"

namespace pixlock::model::uvc {

void FrameQueue::set_open(bool open) {
  open_ = open;
  if (open) return;
  frames_.clear();
  held_ = 0;
  unwanted_ = begun_;
}

FrameQueue::Fate FrameQueue::push(std::uint8_t byte, bool last, bool bad) {
  begun_ = true;
  unwanted_ = unwanted_ || !open_;
  overflowed_ = overflowed_ || held_ + std::ssize(entering_.bytes) == capacity_;
  if (!overflowed_) entering_.bytes.push_back(byte);
  if (!last) return Fate::unfinished;

  const Fate fate = unwanted_             ? Fate::unwanted
                    : bad                 ? Fate::bad
                    : overflowed_         ? Fate::overflowed
                    : frames_.size() == 2 ? Fate::crowded
                                          : Fate::kept;
  if (fate == Fate::kept) {
    held_ += int(entering_.bytes.size());
    frames_.push_back(entering_);
  }
  dropped_ += int(fate != Fate::kept && fate != Fate::unwanted);
  entering_ = {entering_.ordinal + 1};
  begun_ = unwanted_ = overflowed_ = false;
  return fate;
}

}  // namespace pixlock::model::uvc
