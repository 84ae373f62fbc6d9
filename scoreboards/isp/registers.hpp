// Stage `registers` of the ISP: what each read must give, and what each write and command does.
#pragma once

#include <array>
#include <deque>

#include "cmodel/isp/processor.hpp"
#include "cmodel/isp/register_map.hpp"
#include "ports/isp.hpp"

namespace pixlock::check {

struct IspAccess {
  int address = 0;
  int strobes = 0;  // 2 for the high byte and 1 for the low; 0 reads
  int data = 0;     // written, or else read
  bool refused = false;
};

class IspRegisterScoreboard final : public Scoreboard {
 public:
  explicit IspRegisterScoreboard(model::isp::Processor& processor)
      : Scoreboard("registers"), processor_(processor) {}

  void reset();
  void finish(Cycle /*cycle*/) const {}
  // On each clock with an event, a status word or a block's word, and on the one after.
  void clock(Cycle cycle, const IspTaps& taps);
  bool has_work() const { return status_word_.has_value(); }

  model::isp::Settings written_settings() const { return model::isp::settings_of(words_); }
  bool doorbell() const { return doorbell_; }
  bool triggered() const { return triggered_; }
  bool in_standby(const IspTaps& taps) const { return standby_ || taps.events.halted(); }
  bool streams() const { return streams_; }
  const IspAccess& last_access() const { return access_; }

 private:
  int fetch(int address, const IspTaps& taps) const;
  bool refuses(const IspAccess& access) const;
  void write(const IspAccess& access, const IspTaps& taps);
  void run_command(int command, const IspTaps& taps);
  void follow_status(const IspTaps& taps);
  int state(const IspTaps& taps) const;
  void clear_fifo();

  model::isp::Processor& processor_;
  model::isp::SettingWords words_{};
  IspAccess access_;
  int parameter_ = 0, command_high_ = 0, result_ = 0, errors_ = 0, frames_ = 0;
  bool doorbell_ = false, standby_ = false, triggered_ = false, streams_ = false;

  static constexpr int unknown = -1;  // the status RAM, until the loops have first run
  std::array<int, 128> status_{};
  std::array<int, 3> next_status_{};  // of stats, exposure and balance
  std::optional<std::pair<int, int>> status_word_;

  std::deque<std::uint16_t> fifo_;
  bool fifo_overflow_ = false, fifo_resting_ = false;
};

}  // namespace pixlock::check
