#include "scoreboards/isp/isp.hpp"

#include <limits>

#include "cmodel/encoder/framer.hpp"
#include "ports/stages.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

namespace isp = model::isp;

struct StageWiring {
  const char* name;
  const char* input;  // the stage before it
  Link IspTaps::*out;
  sim::StagePorts (*ports)();  // of a stage with the same output stream
  int lines_of_latency;
  bool gives_picture = true;
};

enum : std::uint8_t {
  framer_at = 0,
  shading_at = 7,
  stats_at,
  tiles_at,
  tone_at,
  blocks_at,
  format_at = 18,
  output_at,
  smoother_at,
  exposure_at,
  balance_at
};
constexpr std::array<StageWiring, balance_at + 1> wiring{{
    {"framer", nullptr, &IspTaps::framer, sim::crop_ports, whole_frame},
    {"crop", "framer", &IspTaps::crop, sim::crop_ports, whole_frame},
    {"decompand", "crop", &IspTaps::decompand, sim::decompand_ports, 0},
    {"pattern", "decompand", &IspTaps::pattern, sim::pattern_ports, 0},
    {"defect", "pattern", &IspTaps::defect, sim::defect_ports, 3},
    {"denoise", "defect", &IspTaps::denoise, sim::denoise_ports, 3},
    {"gain", "denoise", &IspTaps::gain, sim::gain_ports, 0},
    {"shading", "gain", &IspTaps::shading, sim::shading_ports, 0},
    {"stats", "shading", &IspTaps::stats, sim::stats_ports, whole_frame, false},
    {"tiles", "shading", &IspTaps::tiles, sim::tiles_ports, whole_frame, false},
    {"tone", "shading", &IspTaps::tone, sim::tone_ports, 2},
    {"block_stats", "tone", &IspTaps::block_stats, sim::block_stats_ports, whole_frame, false},
    {"demosaic", "tone", &IspTaps::demosaic, sim::demosaic_ports, 5},
    {"matrix", "demosaic", &IspTaps::matrix, sim::matrix_ports, 0},
    {"sharpen", "matrix", &IspTaps::sharpen, sim::sharpen_ports, 2},
    {"gamma", "sharpen", &IspTaps::gamma, sim::gamma_ports, 0},
    {"ycbcr", "gamma", &IspTaps::ycbcr, sim::ycbcr_ports, 0},
    {"effect", "ycbcr", &IspTaps::effect, sim::effect_ports, 1},
    {"format", "effect", &IspTaps::format, sim::format_ports, 1},
    {"output", "tone", &IspTaps::output, sim::format_ports, 0},
    {"smoother", "tiles", nullptr, sim::stats_ports, whole_frame, false},
    {"exposure", nullptr, &IspTaps::exposure, sim::exposure_ports, whole_frame, false},
    {"balance", nullptr, &IspTaps::balance, sim::balance_ports, whole_frame, false},
}};

CoverGroup frame_cover("isp frames",
                       {"a short line", "a long line", "a short frame", "a stray pixel",
                        "a refused frame", "a mirrored frame", "an odd crop", "a test pattern",
                        "Bayer output", "a shading grid", "a triggered step", "an exposure step"});

void cover_frame(const isp::Trace& trace, bool triggered) {
  const isp::Settings& s = trace.used;
  const bool steps = trace.after.exposure_now.sensor_time != s.exposure_now.sensor_time;
  for (int bit = 0; bit < 4; ++bit) {
    if ((trace.errors >> bit & 1) != 0) frame_cover.hit(bit);
  }
  int bin = 5;
  for (const bool hit :
       {s.flip.horizontal != 0, (s.crop.left | s.crop.top) % 2 != 0,
        s.mode.source == isp::from_pattern, !trace.outputs.contains("format"), s.shading.on != 0,
        triggered && s.exposure.mode == isp::triggered, steps}) {
    if (hit) frame_cover.hit(bin);
    ++bin;
  }
}

// For a stage that listens to a stream, and cannot hold it up.
Link overheard(Link link) { return link.moves() ? link : Link{}; }

}  // namespace

IspChecks::IspChecks(Cycle patience) {
  stages_.reserve(wiring.size());  // so that they stay where list() has them
  for (const StageWiring& stage : wiring) {
    const sim::StreamPorts out = stage.ports().out;
    const Cycle its_patience =
        stages_.size() >= exposure_at ? patience * isp_loop_slowness : patience;
    stages_.push_back({{stage.name, out["first"], out["last"], its_patience}, stage.out});
    list(stages_.back().board);
  }
  list(registers_);
}

void IspChecks::reset() {
  Pipeline::reset();
  offered_.clear();
  loops_ = processor_.reset();
  errors_ = due_errors_ = 0;
  idle_ = booted_ = lost_ = false;
}

void IspChecks::start(std::size_t stage, const isp::Trace& trace) {
  const StageWiring& its = wiring[stage];
  const auto found = trace.outputs.find(its.name);
  if (found == trace.outputs.end() || (stage == blocks_at && !has_block_stats_)) return;
  ImageFrame frame{frame_.number, its.input ? trace.outputs.at(its.input) : nullptr, found->second,
                   its.lines_of_latency, its.gives_picture ? 1 : 0};
  // The framer owes a short frame's padding only once the next frame comes.
  std::size_t inputs =
      stage == framer_at ? std::numeric_limits<std::uint32_t>::max() : isp::word::count;
  if (frame.input) inputs = std::size_t(frame.input->width) * frame.input->height;
  if (stage == output_at || !its.gives_picture) frame.input.reset();
  if (stage == smoother_at) {  // it gives a value at a time
    const model::Image& grid = *frame.output;
    frame.output = shared(model::Image{2 * grid.width, grid.height, 1, grid.bits, grid.samples});
  }
  stages_[stage].board.start(std::move(frame), inputs);
  stages_[stage].in_use = true;
}

void IspChecks::require_errors(Cycle cycle) {
  if (errors_ != due_errors_ && !lost_) {
    first().fail(Fault::wrong, cycle, "error_o during frame " + std::to_string(frame_.number),
                 hex(due_errors_), hex(errors_));
  }
  errors_ = due_errors_ = 0;
}

// No setting and no result of a loop may change under a frame.
void IspChecks::require_idle(Cycle cycle, const char* before) const {
  for (const Watched& stage : stages_) {
    if (!stage.board.done())
      stage.board.fail(Fault::missing, cycle, "the rest of its output", "all of it", before);
  }
}

void IspChecks::start_frame(Cycle cycle, const IspTaps& taps) {
  const bool takes = registers_.streams() && !registers_.in_standby(taps);
  if (offered_.empty() || registers_.doorbell() || takes != taps.events.frame_starts()) {
    first().fail(Fault::wrong, cycle, "the start of a frame",
                 offered_.empty() || registers_.doorbell() ? "none yet"
                 : takes                                   ? "it is taken"
                                                           : "it is refused",
                 taps.events.frame_starts() ? "it is taken" : "it is refused");
  }
  require_idle(cycle, "the start of the next frame");
  require_errors(cycle);
  const IspInputFrame next = std::move(offered_.front());
  offered_.pop_front();
  if (!takes) {
    frame_cover.hit(4);
    if (!registers_.in_standby(taps)) due_errors_ = model::framing_error::bad_settings;
    return;
  }
  frame_ = next;
  if (registers_.triggered()) processor_.trigger();
  before_frame_ = processor_;
  if (frame_.trace) {
    processor_.follow(*frame_.trace);
  } else {
    frame_.trace = std::make_shared<const isp::Trace>(processor_.process(*frame_.stream));
  }
  loops_ = *frame_.trace;
  lost_ = false;
  due_errors_ = loops_.errors;
  gives_bayer_ = !loops_.outputs.contains("format");
  cover_frame(loops_, registers_.triggered());
  for (std::size_t stage = 0; stage <= smoother_at; ++stage) start(stage, loops_);
}

// Whatever the pixels were, the frame is short, and teaches the loops nothing.
bool IspChecks::lose_frame() {
  if (!offered_.empty()) return false;
  for (std::size_t stage = 0; stage <= smoother_at; ++stage) stages_[stage].board.reset();
  processor_ = before_frame_;
  loops_ = processor_.process({});
  frame_.trace.reset();
  return lost_ = true;
}

void IspChecks::follow_events(Cycle cycle, const IspTaps& taps) {
  const IspEventTap events = taps.events;
  if (events.frame_starts() || events.refuses()) start_frame(cycle, taps);
  errors_ |= events.errors();
  if (events.applied()) {
    require_idle(cycle, "a Change-Config");
    if (std::exchange(booted_, true)) loops_ = processor_.configure(registers_.written_settings());
  }
  if (events.loops_start()) {
    start(exposure_at, loops_);
    start(balance_at, loops_);
  }
  const auto& now = processor_.settings().exposure_now;
  if (events.learnt() &&
      (taps.sensor.time() != now.sensor_time || taps.sensor.gain() != now.sensor_gain)) {
    const auto text = [](int time, int gain) {
      return std::to_string(time) + " and " + std::to_string(gain);
    };
    stages_[exposure_at].board.fail(Fault::wrong, cycle, "the time and the gain for the sensor",
                                    text(now.sensor_time, now.sensor_gain),
                                    text(taps.sensor.time(), taps.sensor.gain()));
  }
}

void IspChecks::clock(Cycle cycle, const IspTaps& taps) {
  const IspEventTap events = taps.events;
  idle_ = events.idle();
  if (events.events() != 0) follow_events(cycle, taps);

  if (!lost_) {
    const auto check = [&](int stage, Link in) {
      stages_[stage].board.clock(cycle, in, taps.*stages_[stage].out);
    };
    Link in = overheard(taps.entered);  // one that waits may belong to the next frame
    for (int stage = 0; stage <= shading_at; in = taps.*stages_[stage++].out) check(stage, in);
    check(stats_at, overheard(in));
    check(tiles_at, overheard(in));
    check(tone_at, in);
    check(blocks_at, overheard(taps.tone));
    in = gives_bayer_ ? Link{} : taps.tone;
    for (int stage = blocks_at + 1; stage <= format_at; in = taps.*stages_[stage++].out)
      check(stage, in);
    check(output_at, gives_bayer_ ? taps.tone : in);
    // A tile that waits for the frame to leave is no hang.
    const Link tile = events.smooths() ? taps.tiles : overheard(taps.tiles);
    stages_[smoother_at].board.clock(cycle, tile,
                                     Link::of(events.smooths(), true, events.smoothed()));
  }
  const Link words = Link::of(events.loops_offered(), events.loops_take(), 0);
  stages_[exposure_at].board.clock(cycle, words, taps.exposure);
  stages_[balance_at].board.clock(cycle, words, taps.balance);

  if (events.events() != 0 || registers_.has_work() || events.loops_take() ||
      Link{taps.exposure.bits | taps.balance.bits | taps.block_stats.bits}.valid()) {
    registers_.clock(cycle, taps);
  }
  if (events.restart()) reset();
}

void IspChecks::require_all_done(Cycle cycle) {
  require_errors(cycle);
  require_idle(cycle, "the end of the run");
  std::vector<StageCount> all = counts();
  for (std::size_t stage = 0; stage < stages_.size(); ++stage)
    all[stage].in_use = stages_[stage].in_use;
  require_comparisons(all, cycle);
}

}  // namespace pixlock::check
