// Stage `payload`: a frame as the packets of the video endpoint (UVC 1.1, 2.4.3).
#pragma once

#include "cmodel/uvc/camera.hpp"

namespace pixlock::model::uvc {

// The bits of the header's second byte. FID changes with each frame.
constexpr int frame_id_bit = 0x01, end_of_frame_bit = 0x02, error_bit = 0x40,
              end_of_header_bit = 0x80;

struct VideoPacket {
  Bytes bytes;
  int header = 0;  // how many of them are not the frame's
};

// Each is a payload, with a header of its own.
std::vector<VideoPacket> isochronous_packets(const Bytes& frame, bool frame_id, int packet_bytes);
// The frame is one payload. The host knows its end by a short packet, which may have to be empty.
std::vector<VideoPacket> bulk_packets(const Bytes& frame, bool frame_id);

}  // namespace pixlock::model::uvc
