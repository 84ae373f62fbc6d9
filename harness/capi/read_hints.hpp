// Follows the host's read pointer, and says when it takes video that is not there yet.
#pragma once

#include "harness/capi/chip_view.hpp"
#include "harness/capi/hints.hpp"
#include "scoreboards/chip/stored_frame.hpp"

namespace pixlock {

class ReadHints {
 public:
  ReadHints(Hints& hints, const ChipView& chip) : hints_(hints), chip_(chip) {}

  void clock();
  void stored(const check::StoredFrame& frame);

 private:
  int video_qwords() const;
  void take_byte();

  Hints& hints_;
  const ChipView& chip_;
  int head_ = 0;                // the qword where the next status goes
  int first_frame_ = 0;         // the qword after a configuration block at 0
  bool storing_ = false;        // a frame
  bool configuring_ = false;    // the block may be read as it is written
  bool beyond_in_use_ = false;  // older frames or the host's own bytes lie after the head
  bool said_ = false;

  // What the host has done since it last wrote FB_ADDR_2.
  struct Request {
    int pointer = 0;            // in bytes
    int zero_status = -1;       // it has read that qword while it was still zero
    bool read_a_frame = false;  // a read in chunks may then run past the end
    int idle_bytes = 0;         // read with no transaction set
  };
  Request request_;
};

}  // namespace pixlock
