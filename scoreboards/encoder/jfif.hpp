// The scoreboard of stage `jfif`, at the encoder's output: header, scan and EOI in full words.
#pragma once

#include <deque>

#include "scoreboards/core/hang.hpp"
#include "scoreboards/jpeg/byte_stream.hpp"
#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock::check {

class JfifScoreboard final : public ByteStreamScoreboard {
 public:
  explicit JfifScoreboard(Cycle patience = default_patience)
      : ByteStreamScoreboard("jfif", "file"), hang_(patience) {}

  // Before the frame's first pixel is offered.
  void start(const Frame& frame);
  void reset();
  bool has_a_file() const { return !files_.empty(); }

  // `scan` is the packer's output.
  [[gnu::always_inline]] void clock(Cycle cycle, Link scan, Link out) {
    if (Link{scan.bits | out.bits}.valid() || !at_rest_) examine(cycle, scan, out);
  }

 private:
  struct File {
    int frame = 0;
    model::Bytes header;
  };

  void examine(Cycle cycle, Link scan, Link out);
  void admit(std::uint64_t word);
  void check_word(Cycle cycle, Link out);
  void explain(Mismatch& mismatch) const override;

  HangWatch hang_;
  bool held_ = false;
  bool at_rest_ = true;  // nothing can go wrong until a word is offered
  std::deque<File> files_;
  std::size_t ended_ = 0;  // of the files, those whose scan has come whole
};

}  // namespace pixlock::check
