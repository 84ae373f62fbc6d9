// Neighbouring stages as one. The RTL shows nothing between them, so the scoreboard of the last is
// given the model's items in place of its own input.
#include <fmt/format.h>

#include <algorithm>

#include "cmodel/sensor/bt656.hpp"
#include "harness/base/error.hpp"
#include "harness/base/text.hpp"
#include "harness/stages/bt656_streams.hpp"
#include "harness/stages/scan.hpp"

namespace pixlock {
namespace {

using Stages = std::vector<Stage>;
// A chain's `detail`: the frame as each of its stages filled it.
using Steps = std::shared_ptr<const std::vector<StreamFrame>>;

const StreamFrame& last_step(const StreamFrame& frame) {
  return std::any_cast<const Steps&>(frame.detail)->back();
}

class ChainChecker final : public Checker {
 public:
  // The model's items come at once, so only the testbench can tell a hang.
  ChainChecker(const Stage& end, const std::string& name) : end_(end.checker(~check::Cycle{0})) {
    list(*end_);
    last().rename(name);
  }

  void reset() override {
    Checker::reset();
    waiting_.clear();
    held_ = {};
  }
  bool may_start(const StreamFrame& frame, bool empty) const override {
    return end_->may_start(last_step(frame), empty);
  }
  void start(const StreamFrame& frame) override {
    const StreamFrame& step = last_step(frame);
    end_->start(step);
    waiting_.insert(waiting_.end(), step.in.begin(), step.in.end());
  }
  void clock(check::Cycle cycle, const Links& links) override {
    for (; !waiting_.empty() && end_->wants_input(); waiting_.pop_front()) {
      end_->clock(cycle,
                  {check::Link::of(true, true, waiting_.front()), held_.reference, held_.out});
    }
    end_->clock(cycle, {{}, links.reference, links.out});
    held_ = links.held();
  }
  void end(check::Cycle cycle, const StreamFrame& frame, const Words& out) override {
    end_->end(cycle, last_step(frame), out);
  }

 private:
  std::unique_ptr<Checker> end_;
  std::deque<std::uint64_t> waiting_;
  Links held_;
};

void fill_chain(const Stages& stages, StreamFrame& frame, const FillOptions& options) {
  const auto steps = std::make_shared<std::vector<StreamFrame>>();
  StreamFrame next = frame;
  for (const Stage& stage : stages) {
    const std::size_t i = steps->size();
    const StreamFrame* previous = options.previous == nullptr
                                      ? nullptr
                                      : &std::any_cast<Steps>(options.previous->detail)->at(i);
    stage.fill(next, {.previous = previous,
                      .random = i == 0 ? options.random : nullptr,
                      .passed_on = i + 1 < stages.size()});
    if (!steps->emplace_back(next).reference.empty()) frame.reference = next.reference;
    if (stage.pass_on) stage.pass_on(next);
    if (!next.picture.planes.empty()) frame.picture = next.picture;  // where the blocks lie
    next.in = next.reference = next.out = {};
    if (next.detail.type() != typeid(Blocks)) next.detail.reset();
  }
  frame.format = steps->front().format;
  frame.own = next.own;
  frame.in = steps->front().in;
  frame.out = steps->back().out;
  frame.detail = Steps(steps);
}

// `window` makes up the camera's frame around the picture, so the codes go around that.
void fill_behind_sync(const Stages& stages, StreamFrame& frame, const FillOptions& options) {
  for (model::Plane& plane : frame.picture.planes)
    std::ranges::transform(plane.samples, plane.samples.begin(), model::clip_656);
  fill_chain(stages, frame, options);
  std::vector<model::Bytes> lines;
  for (const std::uint64_t item : frame.in) {
    if ((item & check::line_flag) != 0) lines.emplace_back();
    lines.back().push_back(model::clip_656(item));
  }
  frame.in = progressive_stream(lines, frame.number);
}

void join(Stage& chain, const Stage& next) {
  sim::StagePorts& ports = chain.ports;
  if (std::ranges::count(ports.feeds, next.ports.name) == 0) {
    throw InputError(
        fmt::format("{} does not follow {} in any design", next.ports.name, ports.name));
  }
  if (ports.name.ends_with("scaler")) chain.least_step = {32, 16};  // whole MCUs, once halved
  ports.name += "+" + next.ports.name;
  ports.module += "_" + next.ports.name;
  ports.out = next.ports.out;
  ports.feeds = next.ports.feeds;
  ports.reads_table |= next.ports.reads_table;
  if (ports.reference.fields.empty()) ports.reference = next.ports.reference;
  std::ranges::copy(next.ports.settings, std::back_inserter(ports.settings));
  for (const sim::FramePort& port : next.ports.frame_ports) {
    const auto same = std::ranges::find(ports.frame_ports, port.port, &sim::FramePort::port);
    if (same == ports.frame_ports.end()) {
      ports.frame_ports.push_back(port);
    } else if (port.slice.low == 0) {
      *same = port;  // a size in pixels serves a stage that needs eighths too
    }
  }
  std::erase_if(chain.samplings,
                [&](const auto& name) { return std::ranges::count(next.samplings, name) == 0; });
  chain.largest = {std::min(chain.largest.width, next.largest.width),
                   std::min(chain.largest.height, next.largest.height)};
  chain.has_tolerance = next.has_tolerance;
  chain.bins = next.bins;
}

}  // namespace

Stage stage_or_chain(const std::string& name) {
  if (!contains(name, "+")) return stage_design(name).stage;
  Stages stages;
  const std::string names = name + "+";
  for (std::string_view rest = names; !rest.empty();)
    stages.push_back(stage_design(std::string(take_until(rest, '+'))).stage);
  Stage chain = stages.front();
  chain.ports.module = chain.ports.name;
  chain.any_size = false;
  chain.largest_asked = {};
  for (std::size_t i = 1; i < stages.size(); ++i) join(chain, stages[i]);
  chain.footnote = fmt::format(
      "The RTL shows nothing between its stages, so all that is said here to enter {} is the "
      "model's.",
      stages.back().ports.name);
  chain.checker = [end = stages.back(), name](check::Cycle) {
    return std::make_unique<ChainChecker>(end, name);
  };
  const bool behind_sync = name.starts_with("sync+");
  if (behind_sync) stages.erase(stages.begin());
  chain.fill = std::bind_front(behind_sync ? fill_behind_sync : fill_chain, stages);
  return chain;
}

}  // namespace pixlock
