#include "scoreboards/chip/control.hpp"

#include <bit>
#include <string>

#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

using model::Kind;
using Order = ControlTap;

model::Format format_of(ControlTap tap) {
  return {8 * tap.width_eights(), 8 * tap.height_eights(),
          tap.mono() ? model::Sampling::mono : model::Sampling::yuv422};
}

constexpr std::uint32_t one_clock_orders =
    Order::front_reset | Order::back_reset | Order::empty | Order::start;

enum ControlBin : std::uint8_t {
  passed_over,
  overlapped,
  doomed_alone,
  doomed_behind_another,
  discarded_while_full,
  reset_in_mid_frame,
  settings_changed
};
CoverGroup control_bins("control", {"frame passed over", "two frames in flight", "frame dropped",
                                    "frame dropped behind another", "frame discarded while full",
                                    "RST_COMP in mid-frame", "settings end a GOP"});
CoverGroup kind_bins("control stores",
                     {"raw", "direct", "difference", "configuration", "reference"});

std::string describe_orders(std::uint32_t orders, Kind kind) {
  static constexpr std::array names{"pass blocks on",  "discard blocks",       "reset blocks",
                                    "reset the coder", "decode the reference", "empty the buffer",
                                    "start a block",   "receive samples"};
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (orders >> i & 1) text += std::string(", ") + names[i];
  }
  if (orders & Order::start) text += std::string(" (") + model::kind_name(kind) + ")";
  return text.empty() ? "no order" : text.substr(2);
}

}  // namespace

ControlScoreboard::ControlScoreboard(bool with_decoder)
    : Scoreboard("control"), with_decoder_(with_decoder) {
  reset();
}

void ControlScoreboard::reset() {
  registers_.reset();
  orders_ = 0;
  flush();
  retained_ = true;
  held_ = settled_ = false;
  gop_frames_ = 0;
}

Activity ControlScoreboard::activity() const {
  return {.busy = waiting_ || phase_ != Phase::idle,
          .encoding = phase_ == Phase::passing || phase_ == Phase::draining,
          .passing = phase_ == Phase::passing,
          .decoding = (orders_ & Order::decoding) != 0};
}

bool ControlScoreboard::step(Cycle cycle, const Situation& now) {
  // All decisions are made on the state at the start of the clock.
  const std::uint32_t orders = orders_;
  const bool hold = registers_.hold();
  const bool is_full = registers_.has(JpegRegisters::full);
  const bool locked = activity().busy;
  const bool resting = phase_ == Phase::idle && now.writer_idle && !doomed_ && !hold &&
                       (orders & (Order::back_reset | Order::empty)) == 0;
  const bool flushes = hold || (doomed_ && (!waiting_ || phase_ == Phase::idle));
  const bool dooms = (now.tap.cut() || now.tap.overrun()) && (orders & Order::receiving) &&
                     (waiting_ || frame_past_gate());
  const bool admits = now.tap.frame_starts() && decide(cycle, now, resting);
  const bool refused =
      now.tap.frame_starts() &&
      (!now.tap.size_ok() || registers_.luma_table() > 3 || registers_.chroma_table() > 3);
  if (dooms) control_bins.hit(waiting_ && frame_past_gate() ? doomed_behind_another : doomed_alone);
  if (hold && frame_past_gate()) control_bins.hit(reset_in_mid_frame);

  orders_ &= ~one_clock_orders;
  if (resting && registers_.reload() && !is_full) {
    registers_.reloaded();
    phase_ = Phase::configuring;
    kind_ = Kind::configuration;
    orders_ |= Order::start;
    retained_ = false;
    gop_frames_ = 0;
  } else if (resting && waiting_) {
    open_gate();
  } else if (retained_ && now.tap.capturing()) {
    retained_ = false;
    orders_ |= Order::empty;
  } else {
    follow_block(now);
  }
  if (admits) admit(offered(cycle, now), is_full);
  if (dooms) {
    doomed_ = true;
    orders_ &= ~Order::receiving;
  }
  if (flushes) flush();
  if (hold) {
    orders_ = (orders_ & ~Order::empty) | (held_ ? 0 : Order::empty);
    retained_ = false;
    gop_frames_ = 0;
  }
  held_ = hold;

  if (now.bus.write() && registers_.write(now.bus.address(), now.bus.written(), locked)) {
    gop_frames_ = 0;
  }
  raise_errors(now, orders, refused);
  if (hold) registers_.initialize();

  orders_ &= ~(Order::passing | Order::discarding);
  if (phase_ == Phase::passing) orders_ |= Order::passing;
  if (phase_ == Phase::discarding) orders_ |= Order::discarding;
  settled_ = (orders_ & one_clock_orders) == 0 && !waiting_ && !doomed_ && !retained_ && !held_ &&
             !registers_.hold() && !registers_.reload();
  compared_ += orders_ != orders;
  return admits;
}

AdmittedFrame ControlScoreboard::offered(Cycle cycle, const Situation& now) const {
  return {youngest_.number + 1,
          cycle,
          {format_of(now.tap), registers_.luma_table(), registers_.chroma_table()},
          now.bypass,
          with_decoder_ && registers_.differential(),
          registers_.gop_length()};
}

bool ControlScoreboard::differs_from_youngest(const AdmittedFrame& frame) const {
  return frame.header != youngest_.header || frame.bypass != youngest_.bypass;
}

bool ControlScoreboard::decide(Cycle cycle, const Situation& now, bool resting) {
  const AdmittedFrame frame = offered(cycle, now);
  const bool reloads = registers_.reload() && !registers_.has(JpegRegisters::full);
  const bool has_room =
      frame.bypass ? resting && !reloads : !(frame_past_gate() && differs_from_youngest(frame));
  const bool admits = now.tap.size_ok() && frame.header.luma_table <= 3 &&
                      frame.header.chroma_table <= 3 && has_room && !waiting_ && !doomed_ &&
                      !retained_ && !registers_.hold() && (orders_ & Order::front_reset) == 0;
  if (admits != now.tap.admit()) {
    fail(Fault::wrong, cycle, "the start of a frame", admits ? "admitted" : "passed over",
         admits ? "passed over" : "admitted");
  }
  if (!admits) control_bins.hit(passed_over);
  if (admits && frame_past_gate()) control_bins.hit(overlapped);
  return admits;
}

void ControlScoreboard::admit(const AdmittedFrame& frame, bool is_full) {
  if (differs_from_youngest(frame)) {
    if (gop_frames_ != 0) control_bins.hit(settings_changed);
    gop_frames_ = 0;
  }
  youngest_ = frame;
  orders_ |= Order::receiving;
  waiting_ = !frame.bypass;
  if (!frame.bypass || is_full) return;
  current_ = frame;
  phase_ = Phase::draining;
  kind_ = Kind::raw;
  orders_ |= Order::start;
}

void ControlScoreboard::open_gate() {
  current_ = youngest_;
  waiting_ = false;
  const bool differs =
      current_.differential && gop_frames_ > 0 && gop_frames_ < current_.gop_length;
  kind_ = differs ? Kind::difference : current_.differential ? Kind::reference : Kind::direct;
  if (!differs) gop_frames_ = 0;
  if (registers_.has(JpegRegisters::full)) {
    phase_ = Phase::discarding;
    control_bins.hit(discarded_while_full);
    return;
  }
  phase_ = Phase::passing;
  orders_ |= Order::start | (differs ? Order::decoding : 0);
}

void ControlScoreboard::follow_block(const Situation& now) {
  const bool undecodable =
      (orders_ & Order::decoding) && (now.tap.bad_code() || (now.outcome & RamTap::bad_header));
  if (now.tap.last_passes()) phase_ = phase_ == Phase::passing ? Phase::draining : Phase::idle;
  if (now.outcome & RamTap::stored) {
    phase_ = Phase::idle;
    orders_ &= ~Order::decoding;
    if (kind_ == Kind::reference || kind_ == Kind::difference) ++gop_frames_;
    kind_bins.hit(std::bit_width(static_cast<unsigned>(kind_)));
  }
  if (undecodable || (now.outcome & (RamTap::full | RamTap::blocked))) {
    phase_ = phase_ == Phase::passing ? Phase::discarding : Phase::idle;
    orders_ = (orders_ & ~Order::decoding) | Order::back_reset;
    gop_frames_ = 0;
  }
}

void ControlScoreboard::raise_errors(const Situation& now, std::uint32_t orders, bool refused) {
  const bool decoding = (orders & Order::decoding) != 0;
  const bool full = (now.outcome & RamTap::full) != 0;
  const bool blocked = (now.outcome & RamTap::blocked) != 0;
  const bool mono = youngest_.header.format.sampling == model::Sampling::mono;
  if (refused) registers_.raise(JpegRegisters::refused);
  if (now.tap.overrun()) registers_.raise(JpegRegisters::luma_overrun);
  if (now.tap.overrun() && !mono) registers_.raise(JpegRegisters::chroma_overrun);
  if (full) registers_.raise(JpegRegisters::full);
  if (blocked && !decoding) registers_.raise(JpegRegisters::too_large);
  if (blocked && decoding && !full) registers_.raise(JpegRegisters::overwritten);
  if (decoding && (now.outcome & RamTap::bad_header)) registers_.raise(JpegRegisters::bad_header);
  if (decoding && now.tap.bad_code()) registers_.raise(JpegRegisters::bad_code);
}

void ControlScoreboard::flush() {
  phase_ = Phase::idle;
  waiting_ = doomed_ = false;
  orders_ = (orders_ & Order::empty) | Order::front_reset | Order::back_reset;
}

void ControlScoreboard::refuse_orders(Cycle cycle, ControlTap tap) const {
  fail(Fault::wrong, cycle, "orders to the pipeline", describe_orders(orders_, kind_),
       describe_orders(tap.orders(), tap.kind()));
}

void ControlScoreboard::explain(Mismatch& mismatch) const {
  mismatch.place.frame = youngest_.number;
  mismatch.inputs.push_back(std::to_string(gop_frames_) + " frames stored in this GOP of " +
                            std::to_string(youngest_.gop_length));
  if (waiting_) mismatch.inputs.emplace_back("the youngest frame waits in blocks");
  if (doomed_) mismatch.inputs.emplace_back("the youngest frame was cut or overran");
  if (registers_.hold()) mismatch.inputs.emplace_back("RST_COMP is set");
  if (registers_.has(JpegRegisters::full)) mismatch.inputs.emplace_back("the buffer is full");
}

}  // namespace pixlock::check
