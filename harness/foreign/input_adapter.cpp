#include "harness/foreign/input_adapter.hpp"

#include "harness/base/error.hpp"

namespace pixlock {
namespace {

// Bits that no item of blocks, or of BT.656, uses.
constexpr check::Slice start_bit{50, 1};
constexpr check::Slice valid_bit{51,
                                 1};  // in_valid_i, which is low under a strobe that comes early
constexpr check::Slice joined_bit{52, 1};

bool takes_valid(const Conventions& conventions, const sim::Rtl& rtl) {
  return rtl.find("in_valid_i").exists() && !conventions.ignores_valid;
}

}  // namespace

void wire_input(Stage& stage, const Conventions& conventions, const sim::Rtl& rtl) {
  const Ends ends(stage.ports.name);
  sim::StreamPorts& in = stage.ports.in;
  const int data_bits = rtl["in_data_i"].bits();
  const bool aligns = conventions.left_aligned && ends.first == "packer";
  if (aligns && (data_bits < 26 || data_bits > 32))
    throw InputError("for left-aligned codes, in_data_i must have 26 to 32 bits");
  if (aligns || ends.takes_coefficients()) in.fields[0].slice.bits = 32;

  if (ends.in && rtl.find("in_start_i").exists()) {
    in.fields.push_back({"start", "in_start_i", start_bit});
    in.fields.push_back({"valid", std::exchange(in.valid, ""), valid_bit});
    stage.noise &= ~(start_bit.mask() | valid_bit.mask());
    in.no_gap = joined_bit.mask();
  } else if (ends.first == "sync" && !takes_valid(conventions, rtl)) {
    in.valid.clear();
    in.no_gap = joined_bit.mask();
  } else {
    rtl["in_valid_i"];
  }
}

InputAdapter::InputAdapter(const Pins& pins)
    : stage_(pins.stage),
      conventions_(pins.conventions),
      ends_(pins.stage.ports.name),
      data_bits_(pins.rtl["in_data_i"].bits()),
      has_valid_(takes_valid(pins.conventions, pins.rtl)) {
  pins.rtl.find("in_valid_i").set(0);
}

void InputAdapter::reset() {
  frame_.reset();
  owed_.clear();
  given_ = 0;
  awake_ = false;
}

const Words& InputAdapter::start(const std::shared_ptr<const StreamFrame>& frame) {
  const bool after_reset = std::exchange(frame_, frame) == nullptr;
  if (frame->gives_output && !frame->out.empty()) owed_.push_back(frame);
  items_.clear();
  if (after_reset) add_lock_frames();
  lock_items_ = items_.size();
  sent_ = taken_ = 0;
  if (const std::optional<check::Form> form = ends_.in) {
    for (std::size_t i = 0; i < frame->in.size(); i += 64) add_block({&frame->in[i], 64}, *form);
    return items_;
  }
  for (const std::uint64_t item : frame->in) items_.push_back(aligned(item));
  for (std::uint64_t& item : items_) item |= has_valid_ ? 0 : joined_bit.mask();
  return items_;
}

// The same picture. Only the parity of their numbers counts, which makes the fields alternate.
void InputAdapter::add_lock_frames() {
  for (int earlier = conventions_.lock_frames; earlier > 0; --earlier) {
    StreamFrame other = *frame_;
    other.number += earlier;
    stage_.fill(other, {});
    items_.insert(items_.end(), other.in.begin(), other.in.end());
  }
}

void InputAdapter::add_block(std::span<const std::uint64_t> block, check::Form form) {
  const check::Dialect dialect{conventions_.in_order || form == check::Form::samples
                                   ? conventions_.in_order
                                   : conventions_.order};
  const int divisor = form == check::Form::coefficients ? 8 / conventions_.scale : 1;
  const bool early = conventions_.strobe_before;
  if (early)
    items_.push_back(start_bit.mask() | check::sample_word(0, 0, check::comp_of(block[0])));
  for (int i = 0; i < 64; ++i) {
    const int value = check::value_of(form, block[dialect.usual_index(form, i)]) / divisor;
    const bool opens = i == 0 && !early;
    items_.push_back(block[i] >> 32 << 32 | static_cast<std::uint32_t>(value) | valid_bit.mask() |
                     start_bit.put(opens) | joined_bit.put(i == 0 ? early : !has_valid_));
  }
}

std::uint64_t InputAdapter::aligned(std::uint64_t item) const {
  if (!conventions_.left_aligned || ends_.first != "packer") return item;
  return item >> 32 << 32 | check::data_of(item) << (data_bits_ - check::length_of(item));
}

check::Link InputAdapter::input(check::Link pins, bool output_offered) {
  if (!pins.valid()) return {};
  const bool is_ours = !locking() && (!ends_.in || valid_bit.of(pins.word()) != 0);
  sent_ += pins.moves();
  // A scoreboard would take the time that a wrapper needs to set up for a hang.
  awake_ |= pins.moves() || output_offered;
  if (!is_ours || !awake_) return {};
  const std::uint64_t item = frame_->in[taken_];
  taken_ += pins.moves();
  return check::Link::of(true, pins.ready(), item);
}

std::optional<std::uint64_t> InputAdapter::due() const {
  return owed_.empty() ? std::nullopt : std::optional(owed_.front()->out[given_]);
}

void InputAdapter::advance() {
  if (owed_.empty() || ++given_ != owed_.front()->out.size()) return;
  owed_.pop_front();
  given_ = 0;
}

}  // namespace pixlock
