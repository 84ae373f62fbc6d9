// The one driver of valid/ready streams. It binds to whichever of a stream's ports the RTL has.
#pragma once

#include <span>

#include "harness/base/random.hpp"
#include "harness/sim/ports.hpp"
#include "harness/sim/rtl.hpp"
#include "scoreboards/core/stream.hpp"

namespace pixlock::sim {

// In place of a percentage: the rate changes every few hundred clocks, from none to nearly all,
// with the odd long pause. That both fills and empties every buffer.
constexpr int varying = -1;

// Random gaps in a source, or backpressure from a sink.
class Throttle {
 public:
  Throttle(int percent, Random random)
      : random_(random), varies_(percent == varying), percent_(percent) {}

  // Call once a clock.
  [[gnu::always_inline]] bool lets_pass() { return (percent_ == 0 && !varies_) || draw(); }

 private:
  bool draw() {
    if (varies_ && --clocks_left_ < 0) {
      percent_ = random_.pick({0, 0, 0, 0, 5, 20, 50, 50, 85, 100});
      clocks_left_ = random_.between(1, percent_ > 50 ? 200 : 600);
    }
    return percent_ == 0 || !random_.percent(percent_);
  }

  Random random_;
  bool varies_;
  int percent_;
  int clocks_left_ = 0;
};

class StreamEnd {
 public:
  StreamEnd(const Rtl& rtl, const StreamPorts& ports)
      : valid_(bit_or(rtl.find(ports.valid), no_valid_)),
        ready_(bit_or(rtl.find(ports.ready), no_ready_)) {
    for (const StreamField& field : ports.fields) {
      const Port port = rtl.find(field.port);
      if (port.exists()) fields_.push_back({port, field.slice.low, field.slice.mask()});
    }
  }
  StreamEnd(const StreamEnd&) = delete;
  StreamEnd& operator=(const StreamEnd&) = delete;

 protected:
  struct Field {
    Port port;
    int low;
    std::uint64_t mask;
  };

  static std::uint8_t& bit_or(Port port, std::uint8_t& absent) {
    return port.exists() ? port.as<std::uint8_t>() : absent;
  }

  std::uint8_t no_valid_ = 0;
  std::uint8_t no_ready_ = 1;  // without the port, the stream never waits
  std::uint8_t& valid_;
  std::uint8_t& ready_;
  std::vector<Field> fields_;
};

// Sends items with random gaps. Between them the fields carry noise, in the bits of `noise`.
class StreamSource : public StreamEnd {
 public:
  StreamSource(const Rtl& rtl, const StreamPorts& ports, int gaps, std::uint64_t noise,
               Random random)
      : StreamEnd(rtl, ports),
        throttle_(gaps, Random(random.next())),
        random_(random),
        noise_(noise & ports.mask()),
        no_gap_(ports.no_gap) {
    for (const Field& field : fields_) field.port.set(0);  // drive() writes only what changes
  }

  // They must stay in place until they are sent.
  void load(std::span<const std::uint64_t> items) {
    left_ = items;
    held_ = false;
  }
  std::size_t left() const { return left_.size(); }
  bool idle() const { return !offers_ && left_.empty(); }

  [[gnu::always_inline]] void drive(bool allowed = true) {
    const bool passes = throttle_.lets_pass();
    if (held_ && allowed) return;
    held_ = false;
    offers_ = !left_.empty() && (passes || (left_.front() & no_gap_) != 0) && allowed;
    const std::uint64_t before = item_;
    item_ = offers_ ? left_.front() : random_.next() & noise_;
    valid_ = offers_;
    for (const Field& field : fields_) {
      if (((item_ ^ before) & field.mask) != 0) field.port.set((item_ & field.mask) >> field.low);
    }
  }

  // Call once for each drive(), with the outputs settled.
  [[gnu::always_inline]] check::Link sample() {
    const bool ready = ready_ != 0;
    held_ = offers_ && !ready;
    if (offers_ && ready) left_ = left_.subspan(1);
    return check::Link::of(offers_, ready, item_);
  }

 private:
  Throttle throttle_;
  Random random_;
  std::uint64_t noise_;
  std::uint64_t no_gap_;
  std::span<const std::uint64_t> left_;
  std::uint64_t item_ = 0;
  bool offers_ = false;
  bool held_ = false;
};

// Takes items with random backpressure.
class StreamSink : public StreamEnd {
 public:
  StreamSink(const Rtl& rtl, const StreamPorts& ports, int stalls, Random random)
      : StreamEnd(rtl, ports),
        throttle_(rtl.find(ports.ready).exists() ? stalls : 0, random),
        has_status_(ports["error"].bits != 0 || !rtl.find(ports.valid).exists()) {}

  [[gnu::always_inline]] void drive(bool allowed = true) {
    ready_ = throttle_.lets_pass() && allowed;
  }

  [[gnu::always_inline]] check::Link sample() const {
    const bool valid = valid_ != 0;
    std::uint64_t item = 0;
    if (valid || has_status_) {
      for (const Field& field : fields_) item |= field.port.get() << field.low & field.mask;
    }
    return check::Link::of(valid, ready_ != 0, item);
  }

 private:
  Throttle throttle_;
  bool has_status_;  // some field counts without valid
};

}  // namespace pixlock::sim
