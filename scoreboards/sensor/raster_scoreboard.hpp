// A stream of samples, line by line, that cannot be stalled: what window and scaler give.
#pragma once

#include <string>

#include "cmodel/picture.hpp"
#include "scoreboards/core/payload.hpp"
#include "scoreboards/core/stream.hpp"

namespace pixlock::check {

class RasterScoreboard : public StreamScoreboard {
 public:
  using StreamScoreboard::StreamScoreboard;

  // Fails if a sample is later than the stage's latency explains. A run may end in mid-frame.
  void finish(Cycle cycle) const {
    if (waited_ > longest_wait / 2) StreamScoreboard::finish(cycle);
  }

 protected:
  void begin_frame(const model::Format& format);

  bool watch(Cycle cycle, Link link) {
    if (observe(cycle, link)) {
      waited_ = 0;
      return true;
    }
    if (due() != 0 && (++waited_ > longest_wait || due() > longest_wait)) {
      fail_hung(cycle, "nothing, with " + std::to_string(due()) + " samples due");
    }
    return false;
  }

  std::string describe(std::uint64_t word) const override;
  void explain(Mismatch& mismatch) const override;

 private:
  static constexpr unsigned longest_wait = 16;

  model::Format format_;
  int frame_ = -1;
  unsigned waited_ = 0;
};

}  // namespace pixlock::check
