// Says when auto-detection of the host port goes wrong. Firmware may poll until the chip answers,
// so some hints wait to see whether it ever does.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "harness/agents/host/settings.hpp"
#include "harness/capi/chip_view.hpp"
#include "harness/capi/hints.hpp"

namespace pixlock {

class PortHints {
 public:
  PortHints(Hints& hints, const ChipView& chip, const HostSettings& host)
      : hints_(hints), chip_(chip), host_(host) {}

  void clock();
  void finish();

  // Call each before the pins move.
  void spi_select();
  void spi_byte(std::uint8_t byte);
  void i2c_transfer(int address, bool writes);
  void uart_write(std::span<const std::uint8_t> bytes);
  void look_at_rts();

 private:
  std::string why_deaf() const;
  void judge_lost_spi();
  void report_lost_write();

  Hints& hints_;
  const ChipView& chip_;
  HostSettings host_;
  bool answered_ = false;  // since the chip woke
  std::string pending_;    // to be said unless the chip answers
  int repeats_ = 0;        // of the try that `pending_` is about

  bool lost_ = false;  // this SPI transaction
  std::array<std::uint8_t, 4> first_bytes_{};
  std::size_t bytes_ = 0;
  std::optional<std::uint8_t> early_read_;  // its address
  std::optional<std::uint8_t> lost_write_;
};

}  // namespace pixlock
