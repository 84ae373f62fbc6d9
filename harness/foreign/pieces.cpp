#include "harness/foreign/pieces.hpp"

#include <fmt/format.h>

#include "harness/base/error.hpp"

namespace pixlock {

PieceReader::PieceReader(const Pins& pins)
    : board_(pins.checker.last()),
      of_bytes_(pins.stage.gives_bytes()),
      left_aligned_(pins.conventions.left_aligned),
      little_endian_(pins.conventions.little_endian),
      data_(pins.rtl["out_data_o"]),
      count_(of_bytes_ ? pins.rtl.find("out_count_o") : pins.rtl["out_length_o"]),
      keep_(pins.rtl.find("out_keep_o")) {
  if (data_.bits() <= 64 && (!of_bytes_ || data_.bits() % 8 == 0)) return;
  throw InputError(fmt::format("out_data_o has {} bits, but must have {}", data_.bits(),
                               of_bytes_ ? "1 to 8 whole bytes" : "at most 64"));
}

std::optional<Piece> PieceReader::read(check::Cycle cycle, check::Link pins) {
  std::optional<Piece> piece;
  if (pins.valid()) {
    piece = of_bytes_ ? word(cycle) : code(cycle);
    piece->flags = pins.word() & (check::last_flag | check::restart_flag);
  }
  if (held_ && piece != held_) {
    board_.fail(check::Fault::unstable, cycle, "", describe(*held_),
                piece ? describe(*piece) : "nothing: valid fell during a stall");
  }
  held_ = pins.blocked() ? piece : std::nullopt;
  return pins.moves() ? piece : std::nullopt;
}

Piece PieceReader::code(check::Cycle cycle) const {
  const int length = within(cycle, "out_length_o", count_.get(), data_.bits());
  if (length == 0) return {};
  return {check::Slice{left_aligned_ ? data_.bits() - length : 0, length}.of(data_.get()), length};
}

Piece PieceReader::word(check::Cycle cycle) const {
  const int lanes = data_.bits() / 8;
  const int count = count_.exists() ? within(cycle, "out_count_o", count_.get(), lanes) : lanes;
  Piece piece;
  for (int i = 0; i < count; ++i) {
    const int lane = little_endian_ ? i : lanes - 1 - i;
    if (keep_.exists() && check::field(keep_.get(), lane) == 0) continue;
    piece = {piece.bits << 8 | check::field(data_.get(), 8 * lane, 8), piece.length + 8};
  }
  return piece;
}

int PieceReader::within(check::Cycle cycle, const char* port, std::uint64_t count, int most) const {
  if (count <= std::uint64_t(most)) return static_cast<int>(count);
  board_.fail(check::Fault::wrong, cycle, "", fmt::format("{} of at most {}", port, most),
              std::to_string(count));
}

std::string PieceReader::describe(const Piece& piece) const {
  const std::string data = piece.length == 0 ? "no data"
                           : of_bytes_       ? fmt::format("{:0{}X}", piece.bits, piece.length / 4)
                                             : fmt::format("{:0{}b}", piece.bits, piece.length);
  return data + (check::last_of(piece.flags) ? " (last)" : "") +
         (check::restart_of(piece.flags) ? " (restart)" : "");
}

}  // namespace pixlock
