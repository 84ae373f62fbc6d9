// A 656 sync decoder as a stream, so that it may have any latency. The chip's own sync stage has a
// fixed one, and its scoreboard compares cycle for cycle.
#pragma once

#include <deque>

#include "cmodel/sensor/sync.hpp"
#include "scoreboards/core/hang.hpp"
#include "scoreboards/core/payload.hpp"

namespace pixlock::check {

// F of BT.656, on every byte of a line.
constexpr std::uint64_t field_flag = first_flag;

// The model's sync stage, with the start of a line moved onto the line's first byte.
class ActiveVideo {
 public:
  explicit ActiveVideo(bool with_field) : with_field_(with_field) {}
  std::optional<std::uint64_t> step(std::uint8_t byte);

 private:
  model::Sync sync_;
  std::uint64_t flags_ = 0;
  bool with_field_;
};

class SyncStreamScoreboard final : public StreamScoreboard {
 public:
  SyncStreamScoreboard(Cycle patience, bool with_field)
      : StreamScoreboard("sync"), hang_(patience), with_field_(with_field) {}

  void start(int frame) { entering_ = frame; }
  void reset();
  void clock(Cycle cycle, Link in, Link out);

 private:
  struct Origin {
    int frame = -1;
    bool second_field = false;
    int line = -1;
    int byte = 0;             // of the line
    std::uint64_t bytes = 0;  // the last eight of the input, this one lowest
  };

  void admit(std::uint8_t byte);
  std::string describe(std::uint64_t word) const override;
  void explain(Mismatch& mismatch) const override;

  HangWatch hang_;
  bool with_field_;
  ActiveVideo model_{with_field_};
  bool held_ = false;
  int entering_ = -1;
  Origin latest_;
  std::deque<Origin> origins_;  // of the items that are due
};

}  // namespace pixlock::check
