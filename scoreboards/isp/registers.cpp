#include "scoreboards/isp/registers.hpp"

#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

namespace command = model::isp::command;
namespace at = model::isp::address;

constexpr std::size_t fifo_words = 256;
constexpr std::array first_status_word{0, (at::exposure_now_luma - at::statistics_window) / 4,
                                       (at::balance_now_wanted_red - at::statistics_window) / 4};

enum RegisterBin : std::uint8_t {
  refused_write,
  bad_config,
  popped,
  fifo_lost,
  fifo_cleared,
  odd_command
};
CoverGroup register_cover("isp registers", {"a write is refused", "a Change-Config with a bad size",
                                            "a value leaves the FIFO", "the FIFO overflows",
                                            "the host clears the FIFO", "a command fails"});

bool is_setting(int address) { return address >> 10 == model::isp::Field::first_setting >> 10; }
bool is_node(int address) { return address >> 13 == at::lens_node >> 13; }

int with_bytes(int old, const IspAccess& access) {
  const int mask = (access.strobes & 2 ? 0xFF00 : 0) | (access.strobes & 1 ? 0xFF : 0);
  return (old & ~mask) | (access.data & mask);
}

}  // namespace

void IspRegisterScoreboard::reset() {
  words_ = model::isp::words_of({});
  parameter_ = command_high_ = result_ = errors_ = frames_ = 0;
  doorbell_ = standby_ = triggered_ = streams_ = fifo_resting_ = false;
  status_.fill(unknown);
  for (const int gap : {95, 107, 127}) status_[gap] = 0;
  status_word_.reset();
  clear_fifo();
}

void IspRegisterScoreboard::clear_fifo() {
  fifo_.clear();
  fifo_overflow_ = false;
}

int IspRegisterScoreboard::state(const IspTaps& taps) const {
  return in_standby(taps) ? command::standby : streams_ ? command::streaming : command::idle;
}

int IspRegisterScoreboard::fetch(int address, const IspTaps& taps) const {
  if (is_setting(address)) return words_[address % 1024 / 2];
  if (address >> 9 == at::statistics_window >> 9) {
    const int word = status_[address % 512 / 4];
    return word == unknown ? unknown : address % 4 == 0 ? word >> 16 : word & 0xFFFF;
  }
  switch (address) {
    case at::system_version:
      return 0x0160;
    case at::system_command:
      return doorbell_ ? command::set_state : result_;
    case at::system_errors:
      return errors_;
    case at::system_frames:
      return frames_ & 0xFFFF;
    case at::system_gpio_levels:
      return taps.events.gpio();
    case at::fifo_data:
      return fifo_.empty() ? 0 : fifo_.front();
    case at::fifo_count:
      return int{fifo_overflow_} << 15 | int(fifo_.size());
    case at::parameters_first:
      return parameter_;
    default:
      return 0;
  }
}

bool IspRegisterScoreboard::refuses(const IspAccess& access) const {
  if (access.strobes == 0) return false;
  if (is_node(access.address)) {
    return doorbell_ || processor_.settings().shading.on != 0 || access.strobes != 3;
  }
  return doorbell_ && (is_setting(access.address) || access.address == at::system_command);
}

void IspRegisterScoreboard::write(const IspAccess& access, const IspTaps& taps) {
  const int address = access.address, low_byte = access.strobes & 1 ? access.data & 0xFF : 0;
  if (is_setting(address))
    words_[address % 1024 / 2] = with_bytes(words_[address % 1024 / 2], access);
  if (is_node(address)) processor_.set_node((address - at::lens_node) / 2, access.data & 0x3FFF);
  if (address == at::parameters_first) parameter_ = with_bytes(parameter_, access);
  if (address == at::system_errors) errors_ &= ~low_byte;
  if (address == at::fifo_clear && low_byte % 2 == 1 &&
      processor_.settings().block_stats.auto_clear == 0) {
    register_cover.hit(fifo_cleared);
    clear_fifo();
    fifo_resting_ = !taps.events.frame_starts();
  }
  if (address != at::system_command) return;
  const int given = with_bytes(command_high_, access);
  command_high_ = given & 0xFF00;
  if ((access.strobes & 1) != 0 && (given & command::doorbell) != 0) run_command(given, taps);
}

void IspRegisterScoreboard::run_command(int given, const IspTaps& taps) {
  const int wanted = parameter_ >> 8;
  result_ = command::success;
  if (given == command::get_state) {
    parameter_ = state(taps) << 8;
  } else if (given == command::trigger) {
    triggered_ = true;
  } else if (given != command::set_state) {
    result_ = command::unsupported;
  } else if (wanted == command::enter_standby || wanted == command::leave_standby) {
    standby_ = wanted == command::enter_standby;
  } else if (wanted != command::change_config) {
    result_ = command::invalid;
  } else if (in_standby(taps)) {
    result_ = command::busy;
  } else {
    doorbell_ = true;
  }
  if (result_ != command::success) register_cover.hit(odd_command);
}

// The words are taken from the links, which their own scoreboards have just passed.
void IspRegisterScoreboard::follow_status(const IspTaps& taps) {
  if (const auto word = std::exchange(status_word_, {})) status_[word->first] = word->second;
  if (taps.events.loops_start()) next_status_ = first_status_word;
  if (taps.events.loops_take()) {
    status_word_ = {next_status_[0]++, taps.stats.moves() ? taps.stats.word() : 0};
  }
  if (taps.exposure.moves()) status_word_ = {next_status_[1]++, taps.exposure.word()};
  if (taps.balance.moves()) status_word_ = {next_status_[2]++, taps.balance.word()};
}

void IspRegisterScoreboard::clock(Cycle cycle, const IspTaps& taps) {
  const IspEventTap events = taps.events;
  if (events.done()) {
    const bool wrong_data =
        access_.strobes == 0 && access_.data != unknown && taps.bus.fetched() != access_.data;
    if (wrong_data || taps.bus.refused() != access_.refused) {
      const auto text = [&](bool refused, int data) {
        return refused ? "a refusal" : access_.strobes == 0 ? hex(data, 4) : "no refusal";
      };
      fail(Fault::wrong, cycle,
           (access_.strobes == 0 ? "a read of " : "a write to ") + hex(access_.address, 4),
           text(access_.refused, access_.data), text(taps.bus.refused(), taps.bus.fetched()));
    }
    if (access_.strobes == 0) access_.data = taps.bus.fetched();
    ++compared_;
  }

  // An access sees things as they stood before this clock's events.
  if (events.acts()) {
    access_ = {taps.bus.address(), taps.bus.strobes(), taps.bus.written()};
    access_.refused = refuses(access_);
    if (access_.strobes == 0) access_.data = fetch(access_.address, taps);
    if (access_.refused) register_cover.hit(refused_write);
  }
  const bool pops =
      events.acts() && access_.strobes == 0 && access_.address == at::fifo_data && !fifo_.empty();
  if (taps.block_stats.valid() && !fifo_resting_) {
    if ((fifo_.size() + 1) / 2 == fifo_words) {
      fifo_overflow_ = true;
      register_cover.hit(fifo_lost);
    } else {
      fifo_.insert(fifo_.end(), {std::uint16_t(taps.block_stats.word() >> 16),
                                 std::uint16_t(taps.block_stats.word())});
    }
  }
  if (pops) {
    fifo_.pop_front();
    register_cover.hit(popped);
  }
  if (events.frame_starts()) {
    triggered_ = fifo_resting_ = false;
    if (processor_.settings().block_stats.auto_clear != 0) clear_fifo();
  }
  const bool rang = doorbell_;
  if (events.acts() && access_.strobes != 0 && !access_.refused) write(access_, taps);
  follow_status(taps);
  errors_ |= events.errors() | int{events.overrun()} << 5;
  frames_ += events.frame_ends() ? 1 : 0;
  if (events.applied()) {
    const bool valid = size_fault(processor_.settings()).empty();
    if (!valid) register_cover.hit(bad_config);
    streams_ = valid && (rang || events.auto_start());
    if (rang)
      std::tie(doorbell_, result_) = std::pair(false, valid ? command::success : command::invalid);
  }
}

}  // namespace pixlock::check
