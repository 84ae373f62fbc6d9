// Cuts the RTL's bits where the model's items end. What it cannot cut so, it passes on as it is,
// and the scoreboard then fails.
#include "harness/foreign/output_adapters.hpp"
#include "harness/foreign/pieces.hpp"

namespace pixlock {
namespace {

class RepackingAdapter final : public InputAdapter {
 public:
  explicit RepackingAdapter(const Pins& pins)
      : InputAdapter(pins),
        reader_(pins),
        absent_(absent_bits(pins)),
        of_bytes_(pins.stage.gives_bytes()),
        longest_(pins.stage.ports.out["data"].bits) {
    pins.checker.last().leave_out(absent_);
  }

  void reset() override {
    InputAdapter::reset();
    reader_.reset();
    waiting_ = 0;
  }

  void output(check::Cycle cycle, check::Link pins, std::vector<check::Link>& items) override {
    const std::optional<Piece> piece = reader_.read(cycle, pins);
    if (!piece) return;
    bits_ = bits_ << piece->length | piece->bits;
    waiting_ += piece->length;
    flags_ = piece->flags;
    while (waiting_ != 0 || flags_ != 0) {
      const std::optional<int> length = next_cut();
      if (!length) return;
      items.push_back(check::Link::of(true, true, take(*length) | (due().value_or(0) & absent_)));
      advance();
    }
  }

 private:
  // Empty if it takes more pieces to tell.
  std::optional<int> next_cut() {
    const std::optional<std::uint64_t> expected = due();
    const int as_it_is = std::min(waiting_, longest_);
    if (!expected) return as_it_is;
    const int length = check::length_of(*expected) * (of_bytes_ ? 8 : 1);
    const int common = std::min(length, waiting_);
    const check::Slice known{(of_bytes_ ? longest_ : length) - common, common};
    if (first_bits(common) != known.of(*expected)) return waiting_ <= longest_ ? waiting_ : length;
    if (waiting_ < length) return flags_ != 0 ? std::optional(waiting_) : std::nullopt;
    if (reader_.pads() && check::last_of(*expected & (flags_ | absent_))) {
      bits_ >>= waiting_ - length;
      waiting_ = length;
    }
    // A flag may follow in a piece of no bits.
    const bool flag_due = (*expected & (check::last_flag | check::restart_flag) & ~absent_) != 0;
    return waiting_ == length && flag_due && flags_ == 0 ? std::nullopt : std::optional(length);
  }

  std::uint32_t first_bits(int count) const {
    return check::field(static_cast<std::uint64_t>(bits_ >> (waiting_ - count)), 0, count);
  }

  std::uint64_t take(int length) {
    const std::uint64_t data = first_bits(length);
    waiting_ -= length;
    const std::uint64_t flags = waiting_ == 0 ? std::exchange(flags_, 0) : 0;
    return flags | (of_bytes_ ? check::sized_word(data << (longest_ - length), length / 8)
                              : check::sized_word(data, length));
  }

  PieceReader reader_;
  std::uint64_t absent_;
  bool of_bytes_;
  int longest_;  // the bits of an item
  __uint128_t bits_ = 0;
  int waiting_ = 0;          // how many of those are not yet cut
  std::uint64_t flags_ = 0;  // of the last of them
};

}  // namespace

std::unique_ptr<Adapter> repacking_adapter(const Pins& pins) {
  return std::make_unique<RepackingAdapter>(pins);
}

}  // namespace pixlock
