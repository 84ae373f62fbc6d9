// The scoreboard of stage `ref_huffman`.
#pragma once

#include <cstdint>
#include <string>

#include "cmodel/differential/ref_huffman.hpp"
#include "scoreboards/core/hang.hpp"
#include "scoreboards/jpeg/scan_block.hpp"

namespace pixlock::check {

// Any bytes may come in. Of a corrupt scan it expects the coefficients before the faulty symbol,
// and then error_o.
class RefHuffmanScoreboard final : public StreamScoreboard {
 public:
  explicit RefHuffmanScoreboard(Cycle patience = default_patience)
      : StreamScoreboard("ref_huffman"), hang_(patience) {}

  // The stage leaves reset. `frame` is the one for which the reference is decoded.
  void start(int frame, const model::Format& format);
  void reset() { start(-1, {}); }

  void clock(Cycle cycle, Link in, Link out) {
    if (in.moves()) feed(in.word());
    out_ = Link{out.bits & ~error_flag};
    observe(cycle, out_);
    if (((out.bits & error_flag) != 0) != error_) error_changed(cycle);
    // It reads ahead, so it owes nothing while more bytes may come and it would take them.
    if (hang_.expired(out_, (ended_ || in.blocked()) && !finished())) hung(cycle, in);
  }

  // All that the bytes allow has come out, and error_o if it was due.
  bool finished() const { return due() == 0 && (error_ || scan_.complete()); }

  // The items that a whole scan gives.
  static std::vector<std::uint64_t> decode(const model::Bytes& bytes, const model::Format& format);

 private:
  // The model, and where in the frame it is.
  struct Scan {
    model::Format format;
    int blocks = 0;
    int block = 0;
    int comp = 0;
    int settled = 0;  // coefficients of that block
    model::HuffmanDecoder decoder;
    model::Decoded result = model::Decoded::starved;

    bool complete() const { return block == blocks; }
    // Decodes one symbol, and calls emit(word) for each coefficient that it settles.
    template <class Emit>
    bool step(Emit emit);
  };

  void feed(std::uint64_t word);
  void error_changed(Cycle cycle);
  [[noreturn]] void hung(Cycle cycle, Link in) const;
  std::string describe(std::uint64_t word) const override;
  void explain(Mismatch& mismatch) const override;

  int frame_ = -1;
  Scan scan_;
  model::Bytes bytes_;
  bool ended_ = false;
  bool error_ = false;
  Link out_;
  HangWatch hang_;
};

}  // namespace pixlock::check
