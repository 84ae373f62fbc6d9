#include "scoreboards/usb/line.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/usb/wording.hpp"

namespace pixlock::check {
namespace {

CoverGroup line_cover("usb line", {"a stuffing error", "a surplus bit", "a stuffed bit before EOP",
                                   "a reset", "suspend"});

}  // namespace

void LineScoreboard::reject(Fault fault, Cycle cycle, const std::string& what,
                            const std::string& expected, const std::string& actual) const {
  fail(fault, cycle,
       what + " of " + (due_.empty() ? "no packet" : describe(decode_packet(due_.front().content))),
       expected, actual);
}

void LineScoreboard::expect(Cycle cycle, const model::usb::Signal& signal, bool late) {
  if (due_.size() > 1) finish(cycle);
  const bool resumes = signal.at(1) == model::usb::Line::k;
  if (in_reset_ || suspended_ != resumes)
    fail(Fault::wrong, cycle, "the state of the bus", resumes ? "suspended" : "active",
         in_reset_    ? "reset"
         : suspended_ ? "suspended"
                      : "active");
  if (const auto content = model::usb::decode_line(signal)) due_.push_back({*content, late});
}

void LineScoreboard::levels(Cycle cycle, bool in_reset, bool suspended) {
  const auto follow = [&](bool level, bool& before, bool& due, const char* name, int bin) {
    if (level && !before && !std::exchange(due, false))
      fail(Fault::unexpected, cycle, "the state of the bus", "active", name);
    if (level && !before) line_cover.hit(bin);
    before = level;
  };
  follow(in_reset, in_reset_, reset_due_, "reset", 3);
  follow(suspended, suspended_, suspend_due_, "suspended", 4);
}

std::optional<HostPacket> LineScoreboard::receive(Cycle cycle, UsbEventTap tap) {
  if (due_.empty() || tap.rx_start() == bits_.has_value())
    reject(Fault::unexpected, cycle, "the SYNC", "one for each packet",
           tap.rx_start() ? "another" : "none");
  const auto& [bits, error] = due_.front().content;
  const std::size_t at = bits_.value_or(0);
  bits_ = at + int(tap.rx_valid());
  // A last bit that a hub has stretched may be seen twice.
  if (tap.rx_valid() && (at < bits.size() ? tap.rx_bit() != bits[at] : at > bits.size() || error)) {
    reject(Fault::wrong, cycle, fmt::format("bit {} of byte {}", at % 8, at / 8),
           at < bits.size() ? std::to_string(bits[at]) : "the end",
           std::to_string(int(tap.rx_bit())));
  }
  compared_ += int(tap.rx_valid());
  if (!tap.rx_end()) return std::nullopt;
  if (at < bits.size())
    reject(Fault::missing, cycle, "the length", fmt::format("{} bits", bits.size()),
           fmt::format("{} bits", at));
  if (tap.rx_error() != error)
    reject(Fault::wrong, cycle, "the bit stuffing", error ? "wrong" : "right",
           error ? "right" : "wrong");
  if (error || at > bits.size()) line_cover.hit(error ? 0 : 1);
  HostPacket packet = std::move(due_.front());
  due_.pop_front();
  bits_.reset();
  return packet;
}

void LineScoreboard::sent(Cycle cycle, const model::usb::Bits& bits) {
  constexpr std::size_t clocks_a_bit = 4;
  const model::usb::Signal signal = model::usb::encode_line(bits);
  const auto state = [](const model::usb::Signal& of, std::size_t at) {
    return at < of.size() ? std::array{"SE0", "K", "J", "SE1"}.at(int(of[at])) : "not driven";
  };
  for (std::size_t i = 0; i < std::max(driven_.size(), clocks_a_bit * signal.size()); ++i) {
    if (i < driven_.size() && i / clocks_a_bit < signal.size() &&
        driven_[i] == signal[i / clocks_a_bit])
      continue;
    fail(Fault::wrong, cycle - driven_.size() + i,
         fmt::format("bit time {} of {}", i / clocks_a_bit,
                     describe(model::usb::decode_packet(model::usb::bytes_of(bits)))),
         state(signal, i / clocks_a_bit), state(driven_, i));
  }
  constexpr std::ptrdiff_t run = 6;
  if (std::all_of(bits.end() - std::min(run, std::ssize(bits)), bits.end(), std::identity()))
    line_cover.hit(2);
  compared_ += signal.size();
  driven_.clear();
}

void LineScoreboard::reset() {
  due_.clear();
  bits_.reset();
  driven_.clear();
}

void LineScoreboard::finish(Cycle cycle) const {
  if (!due_.empty())
    reject(Fault::missing, cycle, bits_ ? "the EOP" : "the SYNC", "it is seen", "nothing");
  if (reset_due_ || suspend_due_)
    fail(Fault::missing, cycle, "the state of the bus", reset_due_ ? "reset" : "suspended",
         "active");
  if (!driven_.empty())
    fail(Fault::hang, cycle, "the end of a packet", "EOP", "the bus is still driven");
}

}  // namespace pixlock::check
