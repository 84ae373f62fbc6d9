// Stage `control`: which frames are taken, what kind each becomes, and what a failure does.
// Its orders are predicted cycle for cycle.
#pragma once

#include <cstdint>
#include <optional>

#include "ports/chip.hpp"
#include "scoreboards/chip/jpeg_registers.hpp"

namespace pixlock::check {

// A frame with the settings that were sampled at its start.
struct AdmittedFrame {
  int number = -1;  // dropped frames count too
  Cycle cycle = 0;
  model::FrameHeader header;
  bool bypass = false;
  bool differential = false;
  int gop_length = 0;
};

class ControlScoreboard : public Scoreboard {
 public:
  // The rest of the chip on this clock, as its own scoreboards predict it.
  struct Situation {
    ControlTap tap;
    BusTap bus;
    std::uint32_t outcome = 0;  // RamTap's bits
    bool writer_idle = true;
    bool bypass = false;
  };

  explicit ControlScoreboard(bool with_decoder);
  void reset();

  // First on each clock.
  void check(Cycle cycle, ControlTap tap) const {
    if (tap.orders() != orders_ || ((orders_ & ControlTap::start) && tap.kind() != kind_)) {
      refuse_orders(cycle, tap);
    }
  }
  // Whether step() would do nothing, as long as no event comes.
  bool settled() const { return settled_; }
  // Last on each clock. Returns whether a frame was admitted.
  bool step(Cycle cycle, const Situation& now);

  std::uint32_t orders() const { return orders_; }
  model::Kind kind() const { return kind_; }
  const AdmittedFrame& youngest() const { return youngest_; }
  // The frame that is past the gate, or that was so last.
  const AdmittedFrame& current() const { return current_; }
  const JpegRegisters& registers() const { return registers_; }
  Activity activity() const;
  void count_fetch() { ++compared_; }

 protected:
  void explain(Mismatch& mismatch) const override;

 private:
  enum class Phase : std::uint8_t { idle, configuring, passing, draining, discarding };

  bool frame_past_gate() const { return phase_ != Phase::idle && phase_ != Phase::configuring; }
  AdmittedFrame offered(Cycle cycle, const Situation& now) const;
  bool differs_from_youngest(const AdmittedFrame& frame) const;
  bool decide(Cycle cycle, const Situation& now, bool resting);
  void open_gate();
  void admit(const AdmittedFrame& frame, bool is_full);
  void follow_block(const Situation& now);
  void raise_errors(const Situation& now, std::uint32_t orders, bool refused);
  void flush();
  [[noreturn]] void refuse_orders(Cycle cycle, ControlTap tap) const;

  bool with_decoder_;
  JpegRegisters registers_;
  std::uint32_t orders_ = 0;
  model::Kind kind_ = model::Kind::direct;
  Phase phase_ = Phase::idle;
  AdmittedFrame youngest_;
  AdmittedFrame current_;
  bool waiting_ = false;  // the youngest has not met the gate
  bool doomed_ = false;   // the youngest will be dropped
  bool retained_ = true;  // the memory is as it was before power-up
  bool held_ = false;
  bool settled_ = false;
  int gop_frames_ = 0;  // stored so far; 0 without a reference
};

}  // namespace pixlock::check
