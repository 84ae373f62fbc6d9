#include "harness/capi/read_hints.hpp"

#include <fmt/format.h>

#include "cmodel/buffer/configuration.hpp"
#include "harness/designs/chip/board/board.hpp"
#include "scoreboards/chip/memory.hpp"

namespace pixlock {

int ReadHints::video_qwords() const {
  const bool audio = chip_.has(reg::hwr_fb_en, PIXLOCK__HWR_FB_EN__AUDIO_ENABLE_bm);
  return full_buffer_bytes / 8 - (audio ? check::FrameMemory::ring_qwords : 0);
}

void ReadHints::stored(const check::StoredFrame& frame) {
  head_ = (frame.address + 1 + model::padded_size(frame.block.data.size()) / 8) % video_qwords();
  if (configuring_ && frame.address == 0) first_frame_ = head_;
  if (head_ < frame.address) beyond_in_use_ = true;
  storing_ = configuring_ = false;
}

void ReadHints::clock() {
  if (chip_.buffer_empties()) head_ = first_frame_ = 0;
  if (chip_.block_dropped()) storing_ = configuring_ = false;
  if (chip_.block_starts()) {
    configuring_ = chip_.block_kind() == model::Kind::configuration;
    storing_ = !configuring_;
  }
  if (chip_.writes(reg::hwdata_fb)) beyond_in_use_ = true;
  if (chip_.writes(reg::fb_addr_2)) {
    const int qword = (chip_.written(reg::fb_addr_0) & 0x7F) << 8 | chip_.written(reg::fb_addr_1);
    request_ = {.pointer = (8 * qword + (chip_.bus().written() & 7)) % full_buffer_bytes};
  }
  if (chip_.bus().taken() && chip_.bus().address() == reg::hrdata_fb) take_byte();
}

void ReadHints::take_byte() {
  constexpr int none = 0, video = 2;
  const int transaction = chip_.written(reg::fb_addr_2) >> 3 & 3;
  // A dump of all the registers takes a byte too.
  if (transaction == none && ++request_.idle_bytes == 8) {
    hints_.say(
        "HRDATA_FB (0xCC) is read with no request, and gives zeros: first write the address to "
        "0x51 and 0x52, then 0x10 to FB_ADDR_2 (0x53).");
  }
  if (transaction != video || request_.read_a_frame || said_) return;

  const int qword = request_.pointer++ / 8;
  if (request_.pointer == 8 * video_qwords()) request_.pointer = 0;
  const bool frame_due = (chip_.capturing() || storing_) && !configuring_;
  if (frame_due && qword == head_) request_.zero_status = head_;
  const bool past_zero = request_.zero_status >= 0 && qword != request_.zero_status;
  const bool past_head = frame_due && (beyond_in_use_ ? qword == head_ + 1 : qword > head_);
  if (!past_zero && !past_head) {
    request_.read_a_frame =
        !configuring_ && qword >= first_frame_ && qword != head_ && request_.zero_status < 0;
    return;
  }
  said_ = true;
  if (!past_zero && head_ == 0 && qword == 1 + model::configuration_size / 8) {
    hints_.say(
        "A frame's status is looked for at qword 87, but with no configuration block it comes at "
        "qword 0: set RELOAD_TABLES (bit 0 of 0x26) before the capture, or read from 0.");
    return;
  }
  hints_.say(fmt::format(
      "Data is read before the frame is stored, at qword {}. First poll the frame's status, which "
      "is qword {}, until it is not zero, and write FB_ADDR_2 (0x53) again for each poll. EN_LFC "
      "clears sooner than that.",
      qword, past_zero ? request_.zero_status : head_));
}

}  // namespace pixlock
