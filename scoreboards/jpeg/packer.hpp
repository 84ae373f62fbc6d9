// The scoreboard of stage `packer`.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>

#include "cmodel/jpeg/packer.hpp"
#include "scoreboards/core/hang.hpp"
#include "scoreboards/jpeg/byte_stream.hpp"
#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock::check {

// Gives the model's packer one item of the huffman stage.
inline void pack_item(model::Packer& packer, std::uint64_t word) {
  packer.put(data_of(word), length_of(word));
  if (last_of(word)) {
    packer.pad();
  } else if (restart_of(word)) {
    packer.restart();
  }
}

class PackerScoreboard final : public ByteStreamScoreboard {
 public:
  // The block and the meaning of a recent input, counted from the reset.
  using Locate = std::function<Place(std::uint64_t item)>;

  explicit PackerScoreboard(Locate locate, Cycle patience = default_patience)
      : ByteStreamScoreboard("packer", "scan"), locate_(std::move(locate)), hang_(patience) {}

  void start(int frame) { frames_.push_back(frame); }
  void reset();

  [[gnu::always_inline]] void clock(Cycle cycle, Link in, Link out) {
    if (Link{in.bits | out.bits}.valid() || !at_rest_) examine(cycle, in, out);
  }

 private:
  // So many bytes may wait for more to fill a word, unless a frame's end is among them.
  static constexpr std::size_t bytes_kept_back = 16;

  struct Item {
    std::uint64_t word = 0;
    std::uint64_t first_byte = 0;  // the position of the byte that it begins in
    int frame = -1;
  };

  void examine(Cycle cycle, Link in, Link out);
  void admit(std::uint64_t word);
  void end_segment(std::uint64_t word, int waiting_bits);
  void explain(Mismatch& mismatch) const override;

  Locate locate_;
  HangWatch hang_;
  bool held_ = false;
  bool at_rest_ = true;  // nothing can go wrong until an item is offered
  std::size_t kept_back_ = bytes_kept_back;
  model::Packer packer_;
  std::uint64_t scan_start_ = 0;
  std::deque<int> frames_;
  std::array<Item, 256> items_{};  // the latest inputs
  std::uint64_t admitted_ = 0;
};

}  // namespace pixlock::check
