#include "scoreboards/uvc/queue.hpp"

#include <fmt/format.h>

#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

CoverGroup fate_cover("usb frames",
                      {"kept", "begun before the stream", "damaged", "no room", "two waiting"});
CoverGroup ending_cover("usb endings", {"isochronous, in a full packet", "isochronous, in one byte",
                                        "bulk, in an empty packet", "bulk, one byte short of full",
                                        "cut by a stop"});

}  // namespace

void QueueScoreboard::set_open(bool open) {
  queue_.set_open(open);
  if (!open) releasing_ = 0;
}

void QueueScoreboard::push(Cycle cycle, std::uint64_t item) {
  const Queue::Fate fate =
      queue_.push(item, (item & last_byte_flag) != 0, (item & bad_frame_flag) != 0);
  if (fate == Queue::Fate::unfinished) return;
  fate_cover.hit(int(fate) - 1);
  changed_ = cycle;
  on_frame(fate);
}

void QueueScoreboard::close(Cycle cycle) {
  queue_.pop();
  changed_ = cycle;
}

void QueueScoreboard::check_flags(Cycle cycle, UsbStateTap tap) const {
  constexpr Cycle latency = 3;
  const bool settled = cycle >= changed_ + latency;
  if (tap.frame() ? frames().empty() : settled && !frames().empty())
    fail(Fault::wrong, cycle, "whether a frame waits", tap.frame() ? "none" : "one",
         tap.frame() ? "one" : "none");
  if (settled && tap.dropped() != std::uint16_t(dropped()))
    fail(Fault::wrong, cycle, "dropped_o", std::to_string(dropped()),
         std::to_string(tap.dropped()));
}

void QueueScoreboard::check_left(Cycle cycle, UsbStateTap tap, std::size_t offset) const {
  constexpr int far = 1024;
  const int left = int(frames().front().bytes.size() - offset);
  if (tap.left() == left % far && tap.far() == (left >= far)) return;
  fail(Fault::wrong, cycle, "the bytes left of the frame", std::to_string(left),
       fmt::format("{}{}", tap.left(), tap.far() ? " and a multiple of 1024" : ""));
}

void QueueScoreboard::check_byte(Cycle cycle, UsbStateTap tap, std::size_t offset) {
  const std::uint8_t expected = frames().front().bytes[offset];
  ++compared_;
  if (tap.queue_data() != expected)
    fail(Fault::wrong, cycle, fmt::format("byte {} of the frame", offset), hex(expected),
         hex(tap.queue_data()));
}

void PayloadScoreboard::start(Cycle cycle, UsbStateTap tap, int packet_bytes, bool halted) {
  queue_.check_flags(cycle, tap);
  if (packets_.empty() && tap.frame()) {
    const model::Bytes& frame = queue_.frames().front().bytes;
    const auto all = bulk_ ? model::uvc::bulk_packets(frame, frame_id_)
                           : model::uvc::isochronous_packets(frame, frame_id_, packet_bytes);
    packets_.assign(all.begin(), all.end());
    const int last = int(all.back().bytes.size());
    if (last == (bulk_ ? 0 : model::uvc::header_bytes + model::uvc::video_bytes_in(packet_bytes)))
      ending_cover.hit(bulk_ ? 2 : 0);
    if (last == (bulk_ ? model::uvc::bulk_packet_bytes - 1 : model::uvc::header_bytes + 1))
      ending_cover.hit(bulk_ ? 3 : 1);
  }
  if (packets_.empty()) return offer({halted, !bulk_}, "the video, while no frame waits");
  offer({halted, true, packets_.front().bytes},
        fmt::format("the video, from byte {} of a frame on", offset_));
}

void PayloadScoreboard::check_queue(Cycle cycle, UsbStateTap tap) const {
  if (!packets_.empty()) queue_.check_left(cycle, tap, offset_);
}

void PayloadScoreboard::check_queue_byte(Cycle cycle, UsbStateTap tap) const {
  if (packets_.empty() || position() >= offered().data.size()) return;
  const std::size_t header = packets_.front().header;
  if (position() >= header) queue_.check_byte(cycle, tap, offset_ + position() - header);
}

void PayloadScoreboard::delivered() { keeps_ = !packets_.empty(); }

void PayloadScoreboard::check_commands(Cycle cycle, UsbEventTap tap) {
  const bool closes = keeps_ && packets_.size() == 1;
  const auto word = [](bool keep, bool close) {
    return close ? "the end of the frame" : keep ? "the next packet" : "nothing";
  };
  if (tap.keep() != keeps_ || tap.close() != closes)
    fail(Fault::wrong, cycle, "what follows a video packet", word(keeps_, closes),
         word(tap.keep(), tap.close()));
  const int bytes = int(packets_.front().bytes.size()) - packets_.front().header;
  queue_.keep(bytes);
  packets_.pop_front();
  offset_ = closes ? 0 : offset_ + bytes;
  frame_id_ ^= closes;
  keeps_ = false;
  if (closes) queue_.close(cycle);
}

void PayloadScoreboard::stop() {
  if (offset_ != 0) ending_cover.hit(4);
  packets_.clear();
  offset_ = 0;
  frame_id_ = keeps_ = false;
}

}  // namespace pixlock::check
