// The scoreboards from blocks to buffer, started and reset as control orders.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "scoreboards/chip/buffer.hpp"
#include "scoreboards/chip/control.hpp"
#include "scoreboards/chip/pace.hpp"
#include "scoreboards/chip/stored_frame.hpp"
#include "scoreboards/differential/difference.hpp"
#include "scoreboards/jpeg/blocks.hpp"
#include "scoreboards/jpeg/coder.hpp"

namespace pixlock::check {

// The parameters of pixlock_chip that change what the scoreboards expect.
struct ChipOptions {
  int buffer_kb = 256;
  bool decoder = true;
};

class DataPathChecks {
 public:
  DataPathChecks(const ChipOptions& options, StoredFrameListener on_stored);

  void reset();
  void lose_power() { buffer_.lose_power(); }
  void clock(Cycle cycle, const ChipTaps& taps);

  // Before clock(). The second is the scoreboard that answers for the register.
  std::optional<std::pair<RegisterValue, const char*>> fetch(Cycle cycle, BusTap bus);

  bool busy() const { return control_.activity().busy; }
  // The camera has not finished the youngest frame.
  bool awaits_samples() const { return samples_due_ != 0; }
  void finish(Cycle cycle);
  bool has_stored(model::Kind kind) const { return (kinds_stored_ >> int(kind) & 1) != 0; }
  bool has_stored_audio() const { return buffer_.has_served_ring(); }
  std::vector<StageCount> counts() const;

 private:
  void follow_orders(Cycle cycle, std::uint32_t orders);
  void start_block(Cycle cycle);
  void clock_streams(Cycle cycle, const ChipTaps& taps, std::uint32_t orders);
  void take_sample(Cycle cycle, Link sample);
  void conclude(Cycle cycle, const ControlScoreboard::Situation& now);
  void admitted();
  void stored();

  bool with_decoder_;
  StoredFrameListener on_stored_;
  ControlScoreboard control_;
  BlocksScoreboard blocks_;
  DifferenceChecks difference_;
  CoderChecks coder_;
  BufferScoreboard buffer_;
  PaceWatch pace_;

  std::size_t samples_due_ = 0;
  std::array<model::Bytes, 2> samples_;  // of even and odd frames, kept for on_stored_
  std::uint32_t kinds_stored_ = 0;
};

}  // namespace pixlock::check
