// An output of bits or bytes, a transfer at a time, whatever its width and alignment.
#pragma once

#include "harness/foreign/input_adapter.hpp"

namespace pixlock {

struct Piece {
  std::uint64_t bits = 0;  // right-aligned, the first on top
  int length = 0;
  std::uint64_t flags = 0;  // last and restart

  bool operator==(const Piece&) const = default;
};

class PieceReader {
 public:
  // Throws InputError.
  explicit PieceReader(const Pins& pins);

  void reset() { held_.reset(); }
  // Call once a clock. Gives what was transferred, and fails if a piece changes during a stall.
  std::optional<Piece> read(check::Cycle cycle, check::Link pins);
  // Its words are always whole, so the last of a frame has bytes to spare.
  bool pads() const { return of_bytes_ && !count_.exists() && !keep_.exists(); }

 private:
  Piece code(check::Cycle cycle) const;
  Piece word(check::Cycle cycle) const;
  int within(check::Cycle cycle, const char* port, std::uint64_t count, int most) const;
  std::string describe(const Piece& piece) const;

  const check::Scoreboard& board_;
  bool of_bytes_;
  bool left_aligned_;
  bool little_endian_;
  sim::Port data_;
  sim::Port count_;  // of bits or of bytes
  sim::Port keep_;
  std::optional<Piece> held_;
};

}  // namespace pixlock
