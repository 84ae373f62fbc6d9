#include "harness/testbench/stream_testbench.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "scoreboards/core/coverage.hpp"

namespace pixlock {
namespace {

using check::Link;

constexpr check::Cycle watch_clocks = 256;
constexpr int lenient_reset_clocks = 16;
constexpr int quiet_clocks_at_end = 300;  // in which nothing more may come
constexpr int set_up_patience = 100;      // times the usual, for a wrapper that writes registers

enum StreamBin : std::uint8_t { same, changed, cut };
check::CoverGroup stream_cover("stream", {"a frame with the settings of the last",
                                          "a frame with other settings", "a reset in mid-frame"});

// A wrapper may take these, whether or not our own module does.
const std::vector<sim::FramePort>& usual_ports() {
  static const std::vector<sim::FramePort> ports{
      {"width_i", "", "width", {3, 16}},
      {"height_i", "", "height", {3, 16}},
      {"sampling_i", "", "sampling", {0, 2}},
      {"restart_interval_i", "", "restart_interval", {0, 16}},
      {"enable_i", "", "enable", {0, 1}}};
  return ports;
}

// Exact, so that at a whole ratio the edges of the two clocks stay together.
Picoseconds side_edge_time(const Stage& stage, std::uint64_t edge) {
  const std::uint64_t rate = stage.wiring.second_clock;
  return 1000 * chip_clock_period * (edge / rate) + 1000 * chip_clock_period * (edge % rate) / rate;
}

}  // namespace

StreamTestbench::StreamTestbench(const Stage& stage, const Rules& rules,
                                 const sim::RtlSettings& rtl)
    : Scheduler({rtl.model, rtl.seed, rtl.trace, rtl.plusarg, stage.wiring.zeroed},
                {"out_clk_i", "clk2_i"}),
      stage_(stage),
      rules_(rules),
      checker_(stage.checker(check::Cycle(rules.patience) * stage.slowness)),
      in_(rtl_, stage.ports.in, rules.gaps, stage.noise, Random(rtl.seed, 3)),
      // A gap in the table writes would let a frame start between them.
      reference_(rtl_, stage.ports.reference, stage.pace == Pace::latched ? 0 : rules.gaps, ~0ULL,
                 Random(rtl.seed, 4)),
      out_(rtl_, stage.ports.out, rules.stalls, Random(rtl.seed, 5)),
      noise_(rtl.seed, 6) {
  rtl_.find("ref_valid_i").set(0);
  checker_->attach(rtl_, rules);
  if (stage.wiring.adapter) adapter_ = stage.wiring.adapter(stage, rtl_, *checker_);
  if (stage.wiring.second_clock != 0) side_edge_ = side_edge_time(stage, ++side_edges_);
}

[[gnu::always_inline]] inline bool StreamTestbench::prepare() {
  in_.drive();
  if (!reference_.idle()) reference_.drive(!in_reset_);
  if (!output_has_clock_) out_.drive(!stalled);
  return true;
}

[[gnu::always_inline]] inline void StreamTestbench::check(Links links) {
  if (rules_.tolerance != 0 && links.out.valid() && !gives_bytes_) links.out = tolerate(links.out);
  checker_->clock(cycle(), links);
  input_waits += links.in.blocked();
  if (links.in.moves() || links.out.valid()) last_transfer_ = cycle();
  if (links.out.moves()) receive(links.out.word());
}

[[gnu::always_inline]] inline void StreamTestbench::sample() {
  if (table_data_.exists() && (!table_read_.exists() || table_read_.get() != 0)) {
    table_address_ = table_addr_.get();
  }
  if (in_reset_) return;
  Links links{in_.sample(), reference_.idle() ? Link{} : reference_.sample(), out_.sample()};
  if (meddle) meddle(links);
  adapter_ ? adapt(links) : check(links);
}

void StreamTestbench::adapt(Links links) {
  if (links.in.moves()) {
    sets_up_ = false;
    last_transfer_ = cycle();
  }
  links.in = adapter_->input(links.in, links.out.valid());
  if (!output_has_clock_) return check_adapted(links);
  links.out = held_.out;
  check(links);
  held_ = links.held();
}

void StreamTestbench::check_adapted(Links links) {
  adapted_.clear();
  adapter_->output(cycle(), links.out, adapted_);
  if (adapted_.empty()) adapted_.emplace_back();
  for (const Link item : adapted_) {
    links.out = item;
    check(links);
    links = held_ = links.held();
  }
}

sim::SidePulse StreamTestbench::prepare_side() {
  side_edge_ = side_edge_time(stage_, ++side_edges_);
  if (output_has_clock_) {
    out_.drive(!stalled);
    rtl_.eval();
    if (!in_reset_) check_adapted({held_.in, held_.reference, out_.sample()});
  }
  return {true, (side_edge_ - now()) / 2, false};
}

template <class Done>
void StreamTestbench::run_until(Done done) {
  while (!done()) {
    side_edge_ == sim::never ? run_clock() : run_clocks();
    if (cycle() >= next_watch_) watch();
  }
}

// The scoreboards name most hangs. This is for the rest, and so waits longer.
void StreamTestbench::watch() {
  const check::Cycle patience =
      check::Cycle(rules_.patience) * stage_.slowness * (sets_up_ ? set_up_patience : 1);
  next_watch_ = cycle() + watch_clocks;
  if (progress && cycle() % (64 * watch_clocks) < watch_clocks) progress(found_.frames, cycle());
  if (cycle() < last_transfer_ + patience / 2) return;
  std::uint64_t compared = 0;  // a stage inside may be at work
  for (const check::StageCount& count : checker_->counts()) compared += count.compared;
  if (std::exchange(compared_, compared) != compared) last_transfer_ = cycle();
  if (cycle() < last_transfer_ + patience * 3 / 2) return;
  checker_->first().fail(check::Fault::hang, cycle() - 1, "the next transfer", "progress",
                         fmt::format("none on any stream for {} clocks{}", cycle() - last_transfer_,
                                     in_.left() != 0 ? ", while it refuses its input" : ""));
}

Findings StreamTestbench::run(const FrameSource& frames) {
  try {
    while (std::shared_ptr<const StreamFrame> frame = frames()) send(std::move(frame));
    if (!current_) reset();
    run_until([this] { return fresh_ || drained(); });
    run_clocks(quiet_clocks_at_end);
    checker_->finish(cycle());
    checker_->conclude(cycle());
  } catch (const check::MismatchError& error) {
    blame(error.mismatch());
  }
  found_.cycles = cycle();
  found_.stages = checker_->counts();
  found_.remarks = checker_->remarks();
  found_.code_coverage = rtl_.code_coverage();
  return found_;
}

void StreamTestbench::send(std::shared_ptr<const StreamFrame> frame) {
  const bool first = !current_;
  const bool changes = !first && !same_settings(*frame, *current_);
  const bool latched = stage_.pace == Pace::latched;
  const bool resets = stage_.pace == Pace::reset_each || (changes && !latched && !rules_.strict);
  if (!first) stream_cover.hit(changes ? changed : same);
  if (resets || (changes && !latched)) run_until([this] { return fresh_ || drained(); });
  run_until([&] { return checker_->may_start(*frame, owed_.empty()); });
  in_.load({});
  current_ = std::move(frame);
  apply_settings(nullptr);
  if (first || resets) reset();

  const StreamFrame& next = *current_;
  checker_->start(next);
  fresh_ = false;
  if (next.gives_output) owed_.push_back({current_});
  const Words& items = adapter_ ? adapter_->start(current_) : next.in;
  reference_.load(next.reference);
  if (!next.table.samples.empty()) run_until([this] { return reference_.left() == 0; });
  in_.load(items);
  const std::size_t unsent = next.in.size() - next.reset_after.value_or(next.in.size());
  run_until([&] { return in_.left() < items.size() || in_.left() == unsent; });
  if (!owed_.empty() && owed_.back().frame == current_) owed_.back().began = cycle() - 1;
  if (latched) apply_settings(&noise_);  // they no longer count
  // A stage that needs a reset may ignore the rest of a frame that it is done with.
  const bool may_end_early = stage_.pace == Pace::reset_each;
  run_until([&] { return in_.left() == unsent || (may_end_early && drained()); });
  if (next.reset_after) {
    if (next.reset_delay != 0) in_.load({});
    run_clocks(next.reset_delay);
    stream_cover.hit(cut);
    reset();
  }
  run_until([this] { return reference_.left() == 0; });
}

void StreamTestbench::apply_settings(Random* noise) {
  for (const auto* ports : {&usual_ports(), &stage_.ports.frame_ports}) {
    for (const sim::FramePort& port : *ports) {
      const int value = setting_of(*current_, port.source);
      rtl_.find(port.port).set(noise != nullptr ? noise->next() : port.slice.of(value));
    }
  }
  for (const auto& [name, value] : current_->own) rtl_.find(name + "_i").set(value);
}

void StreamTestbench::reset() {
  in_.load({});
  if (stage_.pace != Pace::latched) reference_.load({});  // tables outlast a reset
  reset_.set(in_reset_ = true);
  const int rate = side_edge_ == sim::never ? 1000 : std::min(stage_.wiring.second_clock, 1000);
  run_clocks(((rules_.strict ? 1 : lenient_reset_clocks) * 1000 + rate - 1) /
             rate);  // of the slower
  reset_.set(in_reset_ = false);
  checker_->reset();
  if (adapter_) adapter_->reset();
  sets_up_ = adapter_ != nullptr;
  held_ = {};
  owed_.clear();
  received_.clear();
  held_error_.reset();
  fresh_ = true;
  last_transfer_ = cycle();
}

void StreamTestbench::read_table() {
  const int address = std::exchange(table_address_, {}).value_or(0);
  if (!current_) return;
  const int index = current_->dialect.usual_index(check::Form::quantized, address & 63);
  table_data_.set(current_->settings.table(address >> 6 & 1)[index]);
}

// The output as the scoreboard is to see it: the model's own value, if it is within the tolerance.
Link StreamTestbench::tolerate(Link out) {
  if (owed_.empty()) return out;
  const std::uint64_t expected = owed_.front().frame->out[received_.size()];
  if (check::comp_of(expected) == model::filler) return out;
  const check::Slice data = stage_.ports.out["data"];
  const int actual = check::signed_data_of(out.word(), data.bits);
  const int error = actual - check::signed_data_of(expected, data.bits);
  if (error != held_error_.value_or(error)) {
    checker_->first().fail(check::Fault::unstable, cycle(), "",
                           std::to_string(actual - error + held_error_.value_or(0)),
                           std::to_string(actual));
  }
  if (!held_error_) ++errors[error];
  held_error_ = out.ready() ? std::nullopt : std::optional(error);
  beyond_tolerance_ = std::abs(error) > rules_.tolerance;
  return beyond_tolerance_ ? out : Link{(out.bits & ~data.mask()) | (expected & data.mask())};
}

void StreamTestbench::receive(std::uint64_t word) {
  if (owed_.empty()) return;
  const StreamFrame& frame = *owed_.front().frame;
  received_.push_back(word);
  if (gives_bytes_ ? !check::last_of(word) : received_.size() != frame.out.size()) return;
  checker_->end(cycle(), frame, received_);
  if (on_frame) on_frame(frame, received_, owed_.front().began);
  ++found_.frames;
  owed_.pop_front();
  received_.clear();
}

void StreamTestbench::blame(const check::Mismatch& mismatch) {
  found_.mismatch = mismatch;
  if (mismatch.fault == check::Fault::hang)
    found_.silence = 2 * check::Cycle(rules_.patience) * stage_.slowness;
  for (const Owed& owed : owed_) {
    const model::Picture& picture = owed.frame->picture;
    if (owed.frame->number == mismatch.place.frame && !picture.planes.empty())
      found_.failing_picture = picture;
  }
  if (!stage_.footnote.empty()) found_.mismatch->inputs.push_back(stage_.footnote);
  if (!beyond_tolerance_) return;
  found_.mismatch->inputs.push_back(fmt::format(
      "The tolerance is {}. Earlier items were within it, and are shown as the model has them.",
      rules_.tolerance));
}

}  // namespace pixlock
