// The scoreboards of the stages `queue` and `payload`: which frames are kept, and the packets that
// they become.
#pragma once

#include <functional>

#include "cmodel/uvc/payload.hpp"
#include "cmodel/uvc/queue.hpp"
#include "scoreboards/usb/transaction.hpp"

namespace pixlock::check {

// Above a byte in the links of the crossing.
constexpr int last_byte_flag = 1 << 8, bad_frame_flag = 1 << 9;

class QueueScoreboard final : public Scoreboard {
 public:
  using Queue = model::uvc::FrameQueue;

  explicit QueueScoreboard(int capacity) : Scoreboard("queue"), queue_(capacity) {}

  // Of each frame that ends at the input. If it is kept, it is the last of frames().
  std::function<void(Queue::Fate)> on_frame = [](Queue::Fate) {};
  const std::deque<Queue::Frame>& frames() const { return queue_.frames(); }
  int dropped() const { return queue_.dropped(); }

  void set_open(bool open);
  void push(Cycle cycle, std::uint64_t item);
  // The RTL frees the room a clock later.
  void keep(int bytes) { releasing_ = bytes; }
  bool releases() const { return releasing_ != 0; }
  void release() { queue_.release(std::exchange(releasing_, 0)); }
  void close(Cycle cycle);

  // Each may be late by a few clocks, so the payload's model follows the RTL's `frame`.
  void check_flags(Cycle cycle, UsbStateTap tap) const;
  // `offset` bytes into the first frame.
  void check_left(Cycle cycle, UsbStateTap tap, std::size_t offset) const;
  void check_byte(Cycle cycle, UsbStateTap tap, std::size_t offset);

  void reset() {}
  void finish(Cycle /*cycle*/) const {}

 private:
  Queue queue_;
  int releasing_ = 0;
  Cycle changed_ = 0;
};

class PayloadScoreboard final : public EndpointScoreboard {
 public:
  PayloadScoreboard(QueueScoreboard& queue, bool bulk)
      : EndpointScoreboard("payload"), queue_(queue), bulk_(bulk) {}

  void start(Cycle cycle, UsbStateTap tap, int packet_bytes, bool halted);
  void check_queue(Cycle cycle, UsbStateTap tap) const;
  void check_queue_byte(Cycle cycle, UsbStateTap tap) const;
  void delivered();
  // Its commands to the queue are due on the clock after that.
  bool awaits_commands() const { return keeps_; }
  void check_commands(Cycle cycle, UsbEventTap tap);
  void stop();

 private:
  QueueScoreboard& queue_;
  bool bulk_;
  std::deque<model::uvc::VideoPacket> packets_;  // that are left of the frame
  std::size_t offset_ = 0;
  bool frame_id_ = false, keeps_ = false;
};

}  // namespace pixlock::check
