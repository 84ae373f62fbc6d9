// Drives any stream stage with random gaps, backpressure and resets, under its scoreboards.
#pragma once

#include <deque>

#include "harness/sim/scheduler.hpp"
#include "harness/testbench/stage.hpp"

namespace pixlock {

// Null at the end.
using FrameSource = std::function<std::shared_ptr<const StreamFrame>()>;

class StreamTestbench : public sim::Scheduler<StreamTestbench> {
 public:
  StreamTestbench(const Stage& stage, const Rules& rules, const sim::RtlSettings& rtl);

  // Once.
  Findings run(const FrameSource& frames);

  const Checker& checker() const { return *checker_; }

  // With the cycle of the frame's first input.
  std::function<void(const StreamFrame&, const Words& out, check::Cycle began)> on_frame;
  std::function<void(std::uint64_t frames, std::uint64_t cycles)> progress;
  // For tests: changes what the scoreboards see, as a bug in the RTL would; and stalls the output.
  std::function<void(Links&)> meddle;
  bool stalled = false;

  check::Cycle input_waits = 0;         // clocks on which an input was refused
  std::map<int, std::uint64_t> errors;  // with a tolerance: how often actual - expected was what

 private:
  friend class Scheduler;

  static constexpr bool may_tick = true;

  struct Owed {
    std::shared_ptr<const StreamFrame> frame;
    check::Cycle began = 0;
  };

  bool prepare();
  void sample();
  void react() {
    if (table_address_) read_table();
  }
  Picoseconds next_side_edge() const { return side_edge_; }
  bool side_edge_joins_main() const { return side_edge_ == now(); }
  sim::SidePulse prepare_side();

  void send(std::shared_ptr<const StreamFrame> frame);
  void apply_settings(Random* noise);
  template <class Done>
  void run_until(Done done);
  void watch();
  bool drained() const { return owed_.empty() && checker_->at_rest(); }
  void reset();
  void read_table();
  void check(Links links);
  void adapt(Links links);
  void check_adapted(Links links);
  check::Link tolerate(check::Link out);
  void receive(std::uint64_t word);
  void blame(const check::Mismatch& mismatch);

  const Stage& stage_;
  Rules rules_;
  std::unique_ptr<Checker> checker_;
  std::unique_ptr<Adapter> adapter_;
  sim::StreamSource in_;
  sim::StreamSource reference_;
  sim::StreamSink out_;
  sim::Port reset_ = rtl_["rst_i"];
  sim::Port table_read_ = rtl_.find("table_read_o");
  sim::Port table_addr_ = rtl_.find("table_addr_o");
  sim::Port table_data_ = rtl_.find("table_data_i");
  Random noise_;
  bool gives_bytes_ = stage_.gives_bytes();
  bool output_has_clock_ = rtl_.find("out_clk_i").exists();
  std::uint64_t side_edges_ = 0;
  Picoseconds side_edge_ = sim::never;

  std::shared_ptr<const StreamFrame> current_;  // that is entering, or entered last
  std::deque<Owed> owed_;                       // the frames that are inside
  Words received_;                              // of the first of them
  bool in_reset_ = false;
  bool fresh_ = true;     // nothing has entered since the reset
  bool sets_up_ = false;  // adapted RTL has taken no input since then
  Links held_;            // as the checker saw them last
  std::vector<check::Link> adapted_;
  std::optional<int> table_address_;
  check::Cycle last_transfer_ = 0;
  check::Cycle next_watch_ = 0;
  std::uint64_t compared_ = 0;  // at the last watch()
  std::optional<int> held_error_;
  bool beyond_tolerance_ = false;
  Findings found_;
};

}  // namespace pixlock
