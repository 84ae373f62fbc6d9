// Stage `port` of pixlock_isp_chip, at the pins: the words of each line, and the framing round
// them.
#pragma once

#include "cmodel/isp/processor.hpp"
#include "scoreboards/core/image.hpp"

namespace pixlock::check {

struct PortPins {
  bool fv = false;
  bool lv = false;
  std::uint32_t word = 0;  // {GPIO[5:2], DOUT}
};

class IspPortScoreboard {
 public:
  void start(int number, const model::isp::Trace& trace);
  // What is on the pins until the next start() is not looked at.
  void reset();
  // `entering` is the core's output. Returns true as FV_OUT falls after a whole frame.
  bool clock(Cycle cycle, Link entering, PortPins pins);

  const ImageScoreboard& words() const { return words_; }

 private:
  void check_code(Cycle cycle, const char* name, int last_word) const;
  [[noreturn]] void fail(Cycle cycle, const char* item, const std::string& expected,
                         const std::string& actual) const;

  static constexpr Cycle patience = 20'000;  // SMPTE 296M waits for two of the longest lines
  ImageScoreboard words_{"port", {43, 1}, {42, 1}, patience};
  bool watching_ = false, smpte_ = false;
  int blanking_ = 0;
  PortPins last_;
  std::array<std::uint32_t, 4> recent_{};  // the newest last
  bool opens_ = false;                     // no word has come since FV_OUT rose
  int blank_clocks_ = 0;
};

}  // namespace pixlock::check
