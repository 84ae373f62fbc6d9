#include "harness/foreign/file_checker.hpp"
#include "harness/foreign/output_adapters.hpp"
#include "harness/foreign/pieces.hpp"

namespace pixlock {
namespace {

// The testbench gets an empty word as a sign of life for each piece, and each file once it is
// right.
class FileAdapter final : public InputAdapter {
 public:
  explicit FileAdapter(const Pins& pins)
      : InputAdapter(pins),
        reader_(pins),
        board_(static_cast<FileChecker&>(pins.checker).board),
        has_last_(pins.rtl.find("out_last_o").exists()) {}

  void reset() override {
    InputAdapter::reset();
    reader_.reset();
  }

  void output(check::Cycle cycle, check::Link pins, std::vector<check::Link>& items) override {
    const std::optional<Piece> piece = reader_.read(cycle, pins);
    if (!piece) return;
    const auto end_file = [&] {
      for (const std::uint64_t word : words_of_bytes(board_.end(cycle)))
        items.push_back(check::Link::of(true, true, word));
    };
    if (piece->length != 0) items.push_back(check::Link::of(true, true, 0));
    for (int low = piece->length - 8; low >= 0; low -= 8) {
      board_.add(cycle, check::field(piece->bits, low, 8));
      if (has_last_ || !board_.at_end_marker()) continue;
      end_file();
      if (reader_.pads()) return;
    }
    if (check::last_of(piece->flags)) end_file();
  }

 private:
  PieceReader reader_;
  FileScoreboard& board_;
  bool has_last_;
};

}  // namespace

std::unique_ptr<Adapter> file_adapter(const Pins& pins) {
  return std::make_unique<FileAdapter>(pins);
}

}  // namespace pixlock
