#include "scoreboards/isp/port.hpp"

#include "cmodel/isp/port.hpp"
#include "scoreboards/core/payload.hpp"

namespace pixlock::check {

void IspPortScoreboard::start(int number, const model::isp::Trace& trace) {
  const model::Image& output = trace["output"];
  words_.start({number, nullptr, shared(port(output, trace.used)), whole_frame,
                clocks_per_pixel(trace.used)},
               std::size_t(output.width) * output.height);
  smpte_ = gives_smpte(trace.used);
  blanking_ = port_blanking(trace.used);
  watching_ = true;
}

void IspPortScoreboard::reset() {
  words_.reset();
  watching_ = false;
  last_ = {};
}

void IspPortScoreboard::fail(Cycle cycle, const char* item, const std::string& expected,
                             const std::string& actual) const {
  words_.fail(Fault::wrong, cycle, item, expected, actual);
}

void IspPortScoreboard::check_code(Cycle cycle, const char* name, int last_word) const {
  using model::isp::smpte_word;
  if (recent_ == std::array{smpte_word(1023, 1023), 0U, 0U, smpte_word(last_word, last_word)})
    return;
  std::string actual;
  for (const std::uint32_t word : recent_) actual += hex(word, 5) + " ";
  fail(cycle, name, "3FF 000 000 " + hex(last_word) + " in both channels", actual);
}

bool IspPortScoreboard::clock(Cycle cycle, Link entering, PortPins pins) {
  if (!watching_) return false;
  const PortPins last = std::exchange(last_, pins);
  // A word is looked at a clock late, when it is known whether the line ends with it.
  const std::uint64_t flags = (opens_ ? first_flag : 0) | (pins.lv ? 0 : last_flag);
  words_.clock(cycle, entering.moves() ? entering : Link{},
               Link::of(last.lv, true, (smpte_ ? last.word : last.word & 0xFFFF) | flags));
  if (last.lv) opens_ = false;

  if (pins.lv && !pins.fv) fail(cycle, "FV_OUT during a line", "1", "0");
  if (pins.fv && !last.fv) std::tie(opens_, blank_clocks_) = std::pair(true, 0);
  const bool line_starts = pins.lv && !last.lv, frame_ends = last.fv && !pins.fv;
  // A frame of SMPTE 296M ends with the EAV of the first blank line.
  const bool timed = line_starts || (frame_ends && !smpte_);
  if (timed && (blank_clocks_ < blanking_ || (smpte_ && blank_clocks_ > blanking_))) {
    fail(cycle, "the clocks of blanking", std::to_string(blanking_), std::to_string(blank_clocks_));
  }
  if (smpte_ && line_starts) check_code(cycle, "SAV", 0x200);
  if (smpte_ && pins.fv && blank_clocks_ == 4) check_code(cycle, "EAV", 0x274);
  if (frame_ends && !words_.done()) fail(cycle, "FV_OUT before the frame's end", "1", "0");
  blank_clocks_ = pins.lv ? 0 : blank_clocks_ + 1;
  recent_ = {recent_[1], recent_[2], recent_[3], pins.word};
  return frame_ends;
}

}  // namespace pixlock::check
