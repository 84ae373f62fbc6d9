// pixlock_isp from frame to frame: all its stages in a row, and what it remembers.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

// The parameters MAX_WIDTH and MAX_HEIGHT, at their defaults.
inline constexpr int max_width = 1280, max_height = 960;
inline constexpr int least_side = 16;

// Why the core would take no frame with these sizes. Empty if it would.
std::string size_fault(const Settings& settings);

// A frame as AXI4-Stream video gives it, from one first pixel up to the next.
struct RawStream {
  std::vector<std::uint16_t> samples;
  std::vector<std::size_t> line_ends;  // how many samples have come after each TLAST
};
RawStream stream_of(const Image& raw16);

// Stage `framer`. Missing pixels are 0 and surplus ones are dropped. `errors` gets the bits of
// framing_error.
Image framer(const RawStream& stream, int width, int height, int& errors);

// All that happened to a frame.
struct Trace {
  Settings used;   // with the gains, the matrix and the order that the stages were given
  Settings after;  // the registers, with the state that the loops were left in
  int errors = 0;
  // By stage, and "smoother" and "output". A stage that did not run has none.
  std::map<std::string, std::shared_ptr<const Image>> outputs;

  const Image& operator[](const std::string& stage) const { return *outputs.at(stage); }
};

class Processor {
 public:
  // Call reset() first. The shading grid outlasts it.
  Processor();
  Trace reset();
  // Change-Config. The loops run once, on no statistics.
  Trace configure(const Settings& settings);
  // Loops in the triggered mode act after the next frame.
  void trigger() { triggered_ = true; }
  // A write to `lens.node`.
  void set_node(int index, int gain) { lens_.samples[index] = gain; }
  // Needs settings that have no size_fault().
  Trace process(const RawStream& stream);
  // Goes on as if it had made this trace itself.
  void follow(const Trace& trace);

  const Settings& settings() const { return settings_; }

 private:
  Settings for_stages() const;
  Image shading_grid() const;
  Image smoothed(Image measured) const;
  void run_loops(const Image& stats, const Settings& given, bool trigger, Trace& trace) const;

  Settings settings_;
  Image lens_{32, 32, 4, node_bits};
  std::shared_ptr<const Image> tone_grid_;  // null until a frame of this size has been measured
  bool fresh_ = true;                       // no frame has come since the reset
  bool triggered_ = false;
};

}  // namespace pixlock::model::isp
