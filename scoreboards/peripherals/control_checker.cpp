#include "scoreboards/peripherals/control_checker.hpp"

#include "cmodel/registers.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

using model::BusSymbol;
using model::ControlLines;

constexpr std::size_t queue_depth = 4;
constexpr std::uint8_t read_bit = 0x20;

CoverGroup control_shapes("sensor_control",
                          {"write_address0_data1", "write_address0_data2", "write_address1_data1",
                           "write_address1_data2", "write_address2_data1", "write_address2_data2",
                           "read_address0_data1", "read_address0_data2", "read_address1_data1",
                           "read_address1_data2", "read_address2_data1", "read_address2_data2"});
enum ControlBin : std::uint8_t {
  sccb_write,
  sccb_read,
  second_port,
  refusal,
  stretch,
  overflow,
  increment
};
CoverGroup control_events("sensor_control_event", {"sccb_write", "sccb_read", "second_port", "nack",
                                                   "stretched", "queue_overflow", "increment"});

bool sda_of(BusSymbol symbol) { return symbol != BusSymbol::start && symbol != BusSymbol::zero; }

std::string describe_lines(ControlLines lines) {
  return std::string(lines.busy ? "busy" : "idle") + ", SCL " + (lines.scl ? "1" : "0") + ", SDA " +
         (lines.sda ? "1" : "0") + ", SCCB_E " + (lines.select ? "0" : "1");
}

}  // namespace

std::optional<RegisterValue> ControlChecker::fetch(std::uint8_t address) const {
  switch (address) {
    case reg::i2c_daddr:
      return RegisterValue{settings_.daddr};
    case reg::i2c_lo_addr:
      return RegisterValue{std::uint8_t(address_)};
    case reg::i2c_hi_addr:
      return RegisterValue{std::uint8_t(address_ >> 8)};
    case reg::i2c_lo_data:
      return received_[0];
    case reg::i2c_hi_data:
      return received_[1];
    case reg::i2c_ctl_1:
      return RegisterValue{settings_.ctl_1};
    case reg::i2c_ctl_2:
      return RegisterValue{settings_.ctl_2};
    case reg::i2c_ctl_3:
      break;
    default:
      return std::nullopt;
  }
  const bool in_progress = state_ != State::idle || due();
  const int status = in_progress ? 1 : refused_.value_or(false) ? 0 : 2;
  return RegisterValue{std::uint8_t(settings_.ctl_3 | writes_.size() << 2 | status),
                       std::uint8_t(in_progress || refused_ ? 0xFF : 0xFD)};
}

void ControlChecker::write(std::uint8_t address, std::uint8_t data) {
  const bool wide = settings_.data_bytes() == 2;
  if (address == reg::i2c_daddr) change(settings_.daddr, data, 0x01);
  if (address == reg::i2c_lo_addr) address_ = (address_ & 0xFF00) | data;
  if (address == reg::i2c_hi_addr) address_ = (address_ & 0x00FF) | data << 8;
  if (address == reg::i2c_lo_data) first_byte_ = data;
  if (address == reg::i2c_ctl_1) change(settings_.ctl_1, data, 0x00);
  if (address == reg::i2c_ctl_2) change(settings_.ctl_2, data, 0x0C);
  if (address == reg::i2c_ctl_3) change(settings_.ctl_3, data & 0xE0, 0x60);

  if (address == (wide ? reg::i2c_hi_data : reg::i2c_lo_data)) {
    if (writes_.size() + int{finished_ && !current_.read} < queue_depth) {
      arriving_ = {false, address_, first_byte_, data};
    } else {
      control_events.hit(overflow);
    }
  }
  if (address == reg::i2c_ctl_3 && (data & read_bit) != 0 && !read_ &&
      !(finished_ && current_.read)) {
    arriving_ = {true, address_};
  }
}

void ControlChecker::change(std::uint8_t& setting, std::uint8_t data, std::uint8_t harmless) {
  if (state_ == State::playing && ((setting ^ data) & ~harmless) != 0) {
    state_ = State::disturbed;
    refused_.reset();
    if (current_.read) received_[0].known = received_[1].known = 0;
  }
  setting = data;
}

bool ControlChecker::clock(Cycle cycle, const PeripheralTap& tap, const Scoreboard& stage) {
  finished_ = false;
  if (state_ == State::starting) begin();
  if (state_ == State::disturbed && tap.done()) state_ = State::ending;
  if (state_ != State::disturbed && control_lines(tap) != expected_lines()) {
    stage.fail(Fault::wrong, cycle, "the sensor control bus", describe_lines(expected_lines()),
               describe_lines(control_lines(tap)));
  }

  bool completed = false;
  if (state_ == State::playing) {
    completed = play(tap);
  } else if (state_ == State::ending) {
    retire();
  } else if (state_ == State::idle && due()) {
    current_ = writes_.empty() ? read_.value_or(current_) : writes_.front();
    state_ = State::starting;
  }
  enqueue();
  return completed;
}

void ControlChecker::enqueue() {
  if (!arriving_) return;
  if (arriving_->read) {
    read_ = arriving_;
  } else {
    writes_.push_back(*arriving_);
  }
  arriving_.reset();
  if (!settings_.incrementing()) return;
  ++address_;
  control_events.hit(increment);
}

void ControlChecker::begin() {
  symbols_ = model::control_transaction(settings_, current_);
  symbol_ = clocks_ = bits_in_ = 0;
  sda_before_ = true;
  refused_ = false;
  state_ = State::playing;
  control_shapes.hit(6 * int{current_.read} + 2 * settings_.address_bytes() +
                     settings_.data_bytes() - 1);
  if (settings_.sccb()) control_events.hit(current_.read ? sccb_read : sccb_write);
  if (settings_.second_port()) control_events.hit(second_port);
}

ControlLines ControlChecker::expected_lines() const {
  if (state_ != State::playing) return {.busy = state_ == State::ending};
  const BusSymbol symbol = symbols_[symbol_];
  const int phase = settings_.phase_clocks();
  const bool opens = symbol_ == 0 || symbols_[symbol_ - 1] == BusSymbol::stop;
  return {
      .scl = symbol == BusSymbol::start || symbol == BusSymbol::stop || clocks_ >= 2 * phase + 2,
      .sda = clocks_ < phase ? sda_before_ : sda_of(symbol),
      .select = !(opens && clocks_ == 0) && !(symbol == BusSymbol::stop && clocks_ > 3 * phase),
      .busy = true};
}

bool ControlChecker::play(const PeripheralTap& tap) {
  const auto wire = [&](bool first_port, int pin) {
    if (!settings_.second_port()) return first_port;
    return !settings_.second_pins() || (tap.gpio() >> pin & 1) != 0;
  };
  // Three clocks after letting SCL go, the master waits for it to be high.
  const int phase = settings_.phase_clocks();
  if (clocks_ == 2 * phase + 5 && settings_.stretching() &&
      !wire(tap.sensor_scl(), model::second_scl_pin)) {
    control_events.hit(stretch);
    return false;
  }
  if (++clocks_ < 4 * phase) return false;
  end_symbol(wire(tap.sensor_sda(), model::second_sda_pin));
  return true;
}

void ControlChecker::end_symbol(bool sda) {
  const BusSymbol symbol = symbols_[symbol_++];
  clocks_ = 0;
  sda_before_ = sda_of(symbol);
  if (symbol == BusSymbol::data_in) {
    RegisterValue& byte = received_[bits_in_++ / 8];
    byte = {std::uint8_t(byte.value << 1 | int{sda}), std::uint8_t(byte.known << 1 | 1)};
  }
  if (symbol == BusSymbol::acknowledge && sda) {
    refused_ = true;
    symbols_.resize(symbol_);
    symbols_.insert(symbols_.end(), model::bus_ending.begin(), model::bus_ending.end());
    control_events.hit(refusal);
  }
  if (symbol_ == symbols_.size()) state_ = State::ending;
}

void ControlChecker::retire() {
  if (current_.read) {
    read_.reset();
  } else {
    writes_.pop_front();
  }
  finished_ = true;
  state_ = State::idle;
}

std::string ControlChecker::describe() const {
  if (state_ != State::playing) return {};
  return std::string(current_.read ? "read of " : "write of " + hex(current_.first) + " to ") +
         hex(current_.address, 4) + " with I2C_DADDR " + hex(settings_.daddr) + ", I2C_CTL_2 " +
         hex(settings_.ctl_2) + ": clock " + std::to_string(clocks_) + " of symbol " +
         std::to_string(symbol_);
}

}  // namespace pixlock::check
