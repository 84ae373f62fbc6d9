#include "scoreboards/usb/packet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scoreboards/usb/wording.hpp"

namespace pixlock::check {
namespace {

// Fails at the first byte that differs.
void require_same(const Scoreboard& board, Cycle cycle, const model::Bytes& expected,
                  const model::Bytes& actual) {
  if (expected == actual) return;
  const auto [ours, theirs] = std::ranges::mismatch(expected, actual);
  board.fail(Fault::wrong, cycle,
             fmt::format("byte {}, counting the PID, of {}", ours - expected.begin(),
                         describe(model::usb::decode_packet(expected))),
             ours == expected.end() ? "the end" : hex(*ours),
             theirs == actual.end() ? "the end" : hex(*theirs));
}

}  // namespace

void PacketScoreboard::line_ends(Cycle cycle, HostPacket packet) {
  finish(cycle);
  ended_ = std::move(packet);
}

PacketScoreboard::Heard PacketScoreboard::done(Cycle cycle, UsbEventTap tap) {
  if (!ended_) fail(Fault::unexpected, cycle, "the end of a packet", "none", "done_o");
  Heard heard{decode_packet(ended_->content), ended_->late};
  const model::Bytes expected = model::usb::bytes_of(ended_->content.bits);
  bytes_.insert(bytes_.begin(), ~tap.rx_pid() << 4 | tap.rx_pid());
  if (heard.packet) require_same(*this, cycle, expected, bytes_);
  if (tap.rx_good() != heard.packet.has_value()) {
    fail(Fault::wrong, cycle, "the verdict on " + describe(heard.packet),
         heard.packet ? "good" : "damaged", heard.packet ? "damaged" : "good");
  }
  ++compared_;
  ended_.reset();
  bytes_.clear();
  return heard;
}

void PacketScoreboard::byte_leaves(std::uint8_t byte) {
  if (sending_) sending_->data.push_back(byte);
}

void PacketScoreboard::bit_leaves(Cycle cycle, bool bit) {
  constexpr std::size_t pid_and_crc = 3;
  bits_.push_back(bit);
  if (!sending_ || bits_.size() > 8 * (sending_->data.size() + pid_and_crc))
    fail(Fault::unexpected, cycle, "the length of " + describe(sending_), "the end", "another bit");
}

model::usb::Bits PacketScoreboard::sent(Cycle cycle) {
  if (!sending_ || bits_.size() % 8 != 0)
    fail(Fault::wrong, cycle, "the length of " + describe(sending_), "whole bytes",
         fmt::format("{} bits", bits_.size()));
  require_same(*this, cycle, encode_packet(*sending_), model::usb::bytes_of(bits_));
  ++compared_;
  sending_.reset();
  return std::exchange(bits_, {});
}

void PacketScoreboard::reset() {
  ended_.reset();
  sending_.reset();
  bytes_.clear();
  bits_.clear();
}

void PacketScoreboard::finish(Cycle cycle) const {
  if (ended_)
    fail(Fault::missing, cycle, "the verdict on " + describe(decode_packet(ended_->content)),
         "done_o", "nothing");
  if (sending_)
    fail(Fault::hang, cycle, "a packet to send", describe(sending_), "it has not ended");
}

}  // namespace pixlock::check
