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
  bool lets_pass() {
    if (varies_ && --clocks_left_ < 0) {
      percent_ = random_.pick({0, 0, 0, 0, 5, 20, 50, 50, 85, 100});
      clocks_left_ = random_.between(1, percent_ > 50 ? 200 : 600);
    }
    return percent_ == 0 || !random_.percent(percent_);
  }

 private:
  Random random_;
  bool varies_;
  int percent_;
  int clocks_left_ = 0;
};

class StreamEnd {
 public:
  StreamEnd(const Rtl& rtl, const StreamPorts& ports)
      : valid_(rtl.find(ports.valid)), ready_(rtl.find(ports.ready)) {
    for (const StreamField& field : ports.fields) {
      const Port port = rtl.find(field.port);
      if (port.exists()) fields_.push_back({port, field.slice.low, field.slice.mask()});
    }
  }

  bool exists() const { return valid_.exists(); }

 protected:
  struct Field {
    Port port;
    int low;
    std::uint64_t mask;
  };

  Port valid_;
  Port ready_;  // without it, the stream never waits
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
        noise_(noise & ports.mask()) {}

  // They must stay in place until they are sent.
  void load(std::span<const std::uint64_t> items) {
    left_ = items;
    held_ = false;
  }
  std::size_t left() const { return left_.size(); }

  void drive(bool allowed = true) {
    offers_ = (throttle_.lets_pass() || held_) && !left_.empty() && allowed;
    item_ = offers_ ? left_.front() : random_.next() & noise_;
    valid_.set(offers_);
    for (const Field& field : fields_) field.port.set((item_ & field.mask) >> field.low);
  }

  // Call once for each drive(), with the outputs settled.
  check::Link sample() {
    const bool ready = !ready_.exists() || ready_.get() != 0;
    held_ = offers_ && !ready;
    if (offers_ && ready) left_ = left_.subspan(1);
    return check::Link::of(offers_, ready, item_);
  }

 private:
  Throttle throttle_;
  Random random_;
  std::uint64_t noise_;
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
        throttle_(ready_.exists() ? stalls : 0, random),
        has_status_(ports["error"].bits != 0) {}

  void drive(bool allowed = true) {
    takes_ = throttle_.lets_pass() && allowed;
    ready_.set(takes_);
  }

  check::Link sample() const {
    const bool valid = valid_.get() != 0;
    std::uint64_t item = 0;
    if (valid || has_status_) {
      for (const Field& field : fields_) item |= field.port.get() << field.low & field.mask;
    }
    return check::Link::of(valid, takes_, item);
  }

 private:
  Throttle throttle_;
  bool has_status_;
  bool takes_ = false;
};

}  // namespace pixlock::sim
