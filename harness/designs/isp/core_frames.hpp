// The frames of a run of pixlock_isp, each with the register accesses that go before and beside it.
// The model runs ahead here, so that the sensor can be told what the loops will decide.
#pragma once

#include "harness/designs/isp/shoot.hpp"
#include "harness/testbench/stage.hpp"
#include "scoreboards/isp/isp.hpp"

namespace pixlock {

// An item of isp_top.v's `ref` stream.
struct BusItem {
  enum Kind : std::uint8_t { access, poll, until_idle, until_busy };
  Kind kind = access;
  int address = 0;
  int strobes = 0;
  int data = 0;

  std::uint64_t word(bool holds) const {
    return std::uint64_t(holds << 4 | kind << 2 | strobes) << 32 | std::uint32_t(address) << 16 |
           data;
  }
  static BusItem of(std::uint64_t word) {
    using check::field;
    return {Kind(field(word, 34, 2)), int(field(word, 16, 16)), int(field(word, 32, 2)),
            int(field(word, 0, 16))};
  }
};

// Reads, and writes that change no setting and no frame.
std::vector<BusItem> harmless_accesses(Random& random);

// A frame's `detail` is a check::IspInputFrame.
class CoreFrames {
 public:
  CoreFrames(const IspScenario& scenario, Shoot& shoot);
  // Null at the end.
  std::shared_ptr<const StreamFrame> operator()();

 private:
  void add_setup(Words& items, const IspSetup& setup, bool holds);
  void add_before(Words& items);
  void add_beside(Words& items);

  const IspScenario& scenario_;
  Shoot& shoot_;
  Random random_;
  isp::Processor processor_;
  bool needs_setup_ = true;
  bool unfinished_ = false;  // the last frame ends only when this one begins
};

}  // namespace pixlock
