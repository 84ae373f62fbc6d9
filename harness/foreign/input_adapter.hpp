// The input half of every Adapter: our items, in the RTL's order, scale and alignment.
#pragma once

#include <deque>

#include "harness/foreign/conventions.hpp"
#include "harness/foreign/ends.hpp"
#include "harness/testbench/stage.hpp"

namespace pixlock {

// What an Adapter is made from. The stage outlives it.
struct Pins {
  const Stage& stage;
  const Conventions& conventions;
  const sim::Rtl& rtl;
  Checker& checker;
};

// Changes the stage's input ports to those that an InputAdapter's items need. Throws InputError.
void wire_input(Stage& stage, const Conventions& conventions, const sim::Rtl& rtl);

class InputAdapter : public Adapter {
 public:
  explicit InputAdapter(const Pins& pins);

  void reset() override;
  const Words& start(const std::shared_ptr<const StreamFrame>& frame) override;
  check::Link input(check::Link pins, bool output_offered) final;

 protected:
  // The RTL is still being given the frames that it may lose.
  bool locking() const { return sent_ < lock_items_; }
  // The model's next output item, if one is due; its index in its frame; and on to the next.
  std::optional<std::uint64_t> due() const;
  std::size_t due_index() const { return given_; }
  void advance();

 private:
  void add_lock_frames();
  void add_block(std::span<const std::uint64_t> block, check::Form form);
  std::uint64_t aligned(std::uint64_t item) const;

  const Stage& stage_;
  Conventions conventions_;
  Ends ends_;
  int data_bits_;
  bool has_valid_;

  std::shared_ptr<const StreamFrame> frame_;  // that is entering
  Words items_;
  std::size_t lock_items_ = 0;
  std::size_t sent_ = 0;   // of items_
  std::size_t taken_ = 0;  // of the frame's own
  bool awake_ = false;     // the RTL has shown since the reset that it is set up
  std::deque<std::shared_ptr<const StreamFrame>> owed_;
  std::size_t given_ = 0;
};

}  // namespace pixlock
