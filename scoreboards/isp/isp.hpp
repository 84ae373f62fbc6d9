// Every scoreboard of the ISP's core. The taps tell them when a frame or a Change-Config begins,
// and the model tells them all that must follow.
#pragma once

#include "scoreboards/core/image.hpp"
#include "scoreboards/core/pipeline.hpp"
#include "scoreboards/isp/registers.hpp"

namespace pixlock::check {

// The loops are silent for so many times longer than other stages may be.
constexpr int isp_loop_slowness = 4;

struct IspInputFrame {
  int number = 0;
  std::shared_ptr<const model::isp::RawStream> stream;
  std::shared_ptr<const model::isp::Trace> trace;  // if null, the model is run as the frame starts
};

class IspChecks : public Pipeline {
 public:
  explicit IspChecks(Cycle patience = default_patience);

  // Before the frame's first pixel is offered.
  void offer(IspInputFrame frame) { offered_.push_back(std::move(frame)); }
  // For a core that is built without that stage.
  void leave_out_block_stats() { has_block_stats_ = false; }
  void reset() override;
  void clock(Cycle cycle, const IspTaps& taps);
  // The frame that is entering will be cut short at an unknown pixel. False if it has yet to start.
  bool lose_frame();
  // At the end of a run. Fails too if a stage was in use and compared nothing.
  void require_all_done(Cycle cycle);

  bool at_rest() const { return idle_ && offered_.empty() && !registers_.doorbell(); }
  // The last that started. Its trace is null if the input was lost on its way.
  const IspInputFrame& frame() const { return frame_; }
  const model::isp::Settings& settings() const { return processor_.settings(); }
  const IspRegisterScoreboard& registers() const { return registers_; }

 private:
  struct Watched {
    ImageScoreboard board;
    Link IspTaps::*out;
    bool in_use = false;
  };

  void follow_events(Cycle cycle, const IspTaps& taps);
  void start_frame(Cycle cycle, const IspTaps& taps);
  void start(std::size_t stage, const model::isp::Trace& trace);
  void require_errors(Cycle cycle);
  void require_idle(Cycle cycle, const char* before) const;

  model::isp::Processor processor_;
  model::isp::Processor before_frame_;
  IspRegisterScoreboard registers_{processor_};
  std::vector<Watched> stages_;
  std::deque<IspInputFrame> offered_;
  IspInputFrame frame_;
  model::isp::Trace loops_;  // what they give next
  int errors_ = 0, due_errors_ = 0;
  bool idle_ = false, booted_ = false;
  bool gives_bayer_ = false, has_block_stats_ = true;
  bool lost_ = false;  // the frame that is entering overran, so only its effects can be checked
};

}  // namespace pixlock::check
