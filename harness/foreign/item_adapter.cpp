#include "harness/foreign/output_adapters.hpp"
#include "scoreboards/sensor/sync_stream.hpp"

namespace pixlock {
namespace {

class ItemAdapter final : public InputAdapter {
 public:
  explicit ItemAdapter(const Pins& pins)
      : InputAdapter(pins),
        board_(pins.checker.last()),
        data_(pins.rtl["out_data_o"]),
        slice_(pins.stage.ports.out["data"]),
        absent_(absent_bits(pins)),
        has_valid_(pins.rtl.find("out_valid_o").exists()),
        little_endian_(pins.conventions.little_endian) {
    const Ends ends(pins.stage.ports.name);
    if (ends.out) start_ = pins.rtl.find("out_start_o");
    extends_sign_ = ends.gives_coefficients() && data_.bits() < slice_.bits;
    in_pairs_ = ends.last == "sync" && data_.bits() == 16;
    board_.leave_out(absent_);
  }

  void output(check::Cycle cycle, check::Link pins, std::vector<check::Link>& items) override {
    if (locking()) return;
    const bool starts = start_.get() != 0;
    const bool in_block = due_index() % 64 != 0;
    if (!(has_valid_ ? pins.valid() : starts || in_block)) return items.push_back(pins);
    if (start_.exists() && starts == in_block) {
      board_.fail(check::Fault::wrong, cycle, "", in_block ? "out_start_o low" : "out_start_o high",
                  starts ? "high" : "low");
    }
    const std::uint64_t flags = pins.word() & ~slice_.mask();
    const auto give = [&](std::uint64_t word) {
      items.push_back(check::Link::of(true, pins.ready(), word | (due().value_or(0) & absent_)));
      if (pins.ready()) advance();
    };
    if (extends_sign_)
      return give(flags | slice_.put(check::signed_data_of(data_.get(), data_.bits())));
    if (!in_pairs_) return give(pins.word());
    give(flags | check::field(data_.get(), little_endian_ ? 0 : 8, 8));
    if (pins.ready())
      give((flags & check::field_flag) | check::field(data_.get(), little_endian_ ? 8 : 0, 8));
  }

 private:
  check::Scoreboard& board_;
  sim::Port data_;
  sim::Port start_;
  check::Slice slice_;
  std::uint64_t absent_;
  bool has_valid_;
  bool little_endian_;
  bool extends_sign_ = false;
  bool in_pairs_ = false;
};

}  // namespace

std::unique_ptr<Adapter> item_adapter(const Pins& pins) {
  return std::make_unique<ItemAdapter>(pins);
}

}  // namespace pixlock
