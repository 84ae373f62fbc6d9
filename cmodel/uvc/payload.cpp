#include "cmodel/uvc/payload.hpp"

#include <algorithm>
#include <span>

namespace pixlock::model::uvc {
namespace {

Bytes payload_of(std::span<const std::uint8_t> data, bool frame_id, bool ends) {
  Bytes bytes(header_bytes + data.size(), header_bytes);
  bytes[1] = end_of_header_bit | (ends ? end_of_frame_bit : 0) | (frame_id ? frame_id_bit : 0);
  std::ranges::copy(data, bytes.begin() + header_bytes);
  return bytes;
}

}  // namespace

std::vector<VideoPacket> isochronous_packets(const Bytes& frame, bool frame_id, int packet_bytes) {
  std::vector<VideoPacket> packets;
  for (std::span<const std::uint8_t> left = frame; !left.empty();) {
    const std::size_t count = std::min<std::size_t>(left.size(), video_bytes_in(packet_bytes));
    packets.push_back(
        {payload_of(left.first(count), frame_id, count == left.size()), header_bytes});
    left = left.subspan(count);
  }
  return packets;
}

std::vector<VideoPacket> bulk_packets(const Bytes& frame, bool frame_id) {
  const Bytes payload = payload_of(frame, frame_id, true);
  std::vector<VideoPacket> packets;
  for (std::ptrdiff_t at = 0; at <= std::ssize(payload); at += bulk_packet_bytes) {
    const std::ptrdiff_t end = std::min(at + bulk_packet_bytes, std::ssize(payload));
    packets.push_back({{payload.begin() + at, payload.begin() + end}, at == 0 ? header_bytes : 0});
  }
  return packets;
}

}  // namespace pixlock::model::uvc
