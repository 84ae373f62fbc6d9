#include "harness/capi/port_hints.hpp"

#include <fmt/format.h>

#include <utility>

namespace pixlock {
namespace {

constexpr const char* too_early =
    "Auto-detection is missed. The chip is deaf for 607 us after power-up and after sleep, and "
    "the firmware spoke sooner: wait 1 ms first.";

// The settings of a capture. A write anywhere else may be meant to be lost.
bool is_setting(std::uint8_t address) {
  return (address >= reg::diff_jpeg_ctrl && address <= reg::jpeg_enc_dct_ch) ||
         (address >= reg::si_cfg_1 && address <= reg::filt_cfg);
}

}  // namespace

std::string PortHints::why_deaf() const {
  if (!chip_.asleep()) return too_early;
  return "The chip is asleep, and hears nothing: raise PD with pixlock_power(), and wait 1 ms for "
         "auto-detection.";
}

void PortHints::clock() {
  if (chip_.asleep()) {
    answered_ = false;
    return;
  }
  if (host_.port == HostPort::spi && chip_.port() == model::Port::uart) {
    pending_.clear();
    hints_.say(
        "Auto-detection has missed SPI, and chosen the UART until the next sleep. In the first "
        "transaction, the first clock must come within 3 us of the fall of chip select.");
  } else if (chip_.bus().write() || chip_.bus().taken()) {
    answered_ = true;
    pending_.clear();
    early_read_.reset();
    if (lost_write_ && chip_.writes(*lost_write_)) lost_write_.reset();
  }
  if (chip_.frame_offered()) report_lost_write();
}

void PortHints::finish() {
  if (!pending_.empty()) hints_.say(pending_);
  if (answered_) report_lost_write();
}

void PortHints::report_lost_write() {
  if (!lost_write_) return;
  hints_.say(fmt::format(
      "A write to 0x{:02X} was lost to auto-detection, which takes the first SPI transaction after "
      "power-up and after sleep. Begin with a read of 0x50, or repeat the write.",
      *lost_write_));
}

void PortHints::spi_select() {
  lost_ = chip_.port() == model::Port::none;
  bytes_ = 0;
  if (!chip_.settled()) pending_ = why_deaf();
}

void PortHints::spi_byte(std::uint8_t byte) {
  if (!lost_ || bytes_ == first_bytes_.size()) return;
  first_bytes_[bytes_++] = byte;
  if (bytes_ == first_bytes_.size()) judge_lost_spi();
}

void PortHints::judge_lost_spi() {
  const std::uint8_t address = first_bytes_[1];
  const bool writes = first_bytes_[0] == model::spi_write_command;
  if (writes && !chip_.settled()) {
    hints_.say(why_deaf());
  } else if (early_read_ && (writes || address != early_read_)) {
    hints_.say(too_early);  // That was no poll: it was meant to be the transaction that is lost.
  } else if (writes) {
    if (is_setting(address) && first_bytes_[3] != 0) lost_write_ = address;
  } else if (!chip_.settled() && !chip_.asleep()) {
    early_read_ = address;
  }
}

void PortHints::i2c_transfer(int address, bool writes) {
  const int strapped = model::i2c_address(host_.i2c_alternate);
  if (address == strapped) {
    answered_ = chip_.settled();
    pending_ = answered_ ? "" : why_deaf();
    if (writes && !answered_) hints_.say(pending_);
  } else if (!answered_) {
    // A scan of the bus tries each address once.
    const std::string hint = fmt::format(
        "Nothing acknowledges I2C address 0x{:02X}. The chip is strapped to 0x{:02X}, in the 7-bit "
        "form: use that, or change i2c_alternate in the options.",
        address, strapped);
    repeats_ = std::exchange(pending_, hint) == hint ? repeats_ + 1 : 0;
    if (repeats_ == 10) hints_.say(hint);
  }
}

void PortHints::uart_write(std::span<const std::uint8_t> bytes) {
  if (bytes.empty() || chip_.port() != model::Port::none) return;
  pending_.clear();
  const bool writes = model::uart_command(bytes[0]) == model::UartCommand::write;
  const std::size_t whole_command = 2 + (writes ? model::uart_count(bytes[0]) : 0);
  if (!chip_.settled()) {
    hints_.say(why_deaf());
  } else if (bytes.size() == whole_command && bytes[1] != bytes[0]) {
    hints_.say(
        "Auto-detection takes the UART's first byte after power-up and after sleep, so this "
        "command's address is read as a command. Send one byte alone first.");
  }
}

void PortHints::look_at_rts() {
  if (chip_.port() != model::Port::none || !chip_.settled()) return;
  repeats_ = pending_.empty() ? 0 : repeats_ + 1;
  pending_ =
      "The firmware waits for RTS, which the chip drives only once auto-detection has chosen the "
      "UART. Send the first byte without flow control.";
  if (repeats_ == 10) hints_.say(pending_);
}

}  // namespace pixlock
