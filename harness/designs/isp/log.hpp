// What a run of the ISP leaves: its digest, its pictures, and its part of the report.
#pragma once

#include <deque>

#include "harness/base/digest.hpp"
#include "harness/designs/isp/scenario.hpp"
#include "harness/media/writers.hpp"

namespace pixlock {

// The loops during one frame.
struct LoopRow {
  int frame;
  int time, gain;  // as the sensor was last told, and in 32nds
  double level;    // the weighted mean, in stops
  double red, blue;
  int kelvin;
  double output;  // the mean of the output's luma or green, from 0 to 255
};

class IspLog {
 public:
  IspLog(const IspScenario& scenario, const VideoInfo& info, const RunContext& context);

  // The RTL's output equals the trace's.
  void add(int number, const std::shared_ptr<const isp::Trace>& trace);
  void commit(Findings& found);

 private:
  void dump(int number, const isp::Trace& trace) const;

  const IspScenario& scenario_;
  VideoInfo info_;
  const RunContext& context_;
  Digest digest_;
  std::optional<Y4mWriter> video_;
  std::optional<OutputFile> table_;
  std::deque<LoopRow> rows_;  // the last that a chart can show
  std::shared_ptr<const isp::Trace> last_;
};

// The pictures after each stage, the statistics and the loops.
std::string isp_report_html(const isp::Trace& trace, const std::deque<LoopRow>& rows);

}  // namespace pixlock
