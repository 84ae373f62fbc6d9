// Decoders of the three host protocols. Each reads the pins, tells the AccessScoreboard what the
// host asked for, and checks the bits that the chip sends back.
#pragma once

#include <cstdint>
#include <optional>

#include "scoreboards/host/access_scoreboard.hpp"

namespace pixlock::check {

// The host's side of the four pins: `true` where it drives high or lets go.
struct HostPins {
  bool sclk = true;
  bool simo = true;
  bool somi = true;
  bool ss = true;
};

inline bool drives_somi(HostTap tap) { return (tap.driven() & HostTap::somi_pin) != 0; }

class SpiMonitor {
 public:
  void select();
  // Call at each edge of HSCLK while selected, before the chip reacts.
  void rising(Cycle cycle, bool simo, HostTap tap, AccessScoreboard& bus);
  void falling(Cycle cycle, HostTap tap, const AccessScoreboard& bus) const;
  // Three edges have come in one transaction: auto-detection's sign of SPI.
  bool clocked() const { return clocked_; }

 private:
  static constexpr std::uint64_t address_bits = 16, header_bits = 24;

  bool sending() const { return armed_ && reading_ && edges_ > header_bits; }
  void check_data(Cycle cycle, HostTap tap, const AccessScoreboard& bus) const;

  bool clocked_ = false;
  bool armed_ = false;  // this is not the transaction that auto-detection loses
  bool reading_ = false;
  std::uint64_t edges_ = 0;
  std::uint8_t incoming_ = 0;
  std::uint8_t outgoing_ = 0;
};

class I2cMonitor {
 public:
  // The pins must stay watched for this many clocks after a change.
  static constexpr Cycle attention = 16;

  // Returns whether a START has just been recognized.
  bool clock(Cycle cycle, HostPins pins, HostTap tap, AccessScoreboard& bus);

 private:
  enum class State : std::uint8_t { idle, device, address, writing, reading };

  // A level counts once it has lasted longer than a spike may.
  struct Filter {
    bool level = false;
    int differed = 0;
    bool flips(bool sample);
  };

  void rose(Cycle cycle, HostTap tap, AccessScoreboard& bus);
  void fell(Cycle cycle, bool alternate, AccessScoreboard& bus);
  void byte_received(Cycle cycle, bool alternate, AccessScoreboard& bus);

  Filter scl_;
  Filter sda_;
  State state_ = State::idle;
  Cycle condition_due_ = 0;  // an SDA edge becomes a START or STOP then, if SCL is still high
  Cycle fell_at_ = 0;
  bool drove_ = false;
  bool acknowledging_ = false;
  int bits_ = 0;
  std::uint8_t incoming_ = 0;
  std::uint8_t outgoing_ = 0;
};

class UartMonitor {
 public:
  static constexpr Cycle bit_clocks = 27, byte_clocks = 10 * bit_clocks;
  static constexpr Cycle attention = byte_clocks + 32;

  // `listening`: the chip must by now notice a start bit.
  void receive(Cycle cycle, bool rxd, bool listening, HostTap tap, AccessScoreboard& bus);
  // Call after receive(), once the port is the UART. `paused`: by CTS, with flow control on.
  void transmit(Cycle cycle, bool paused, HostTap tap, AccessScoreboard& bus);
  Cycle fell_at() const { return fell_at_; }

 private:
  enum class State : std::uint8_t { detect, command, address, writing, sending };

  void obey(Cycle cycle, std::uint8_t byte, AccessScoreboard& bus);
  void begin_byte(Cycle cycle, AccessScoreboard& bus);

  bool rxd_ = true;
  Cycle fell_at_ = 0;
  bool start_due_ = false;
  std::optional<Cycle> rx_start_;
  std::uint8_t incoming_ = 0;

  State state_ = State::detect;
  model::UartCommand command_ = model::UartCommand::write;
  int left_ = 0;

  std::optional<Cycle> tx_start_;
  unsigned frame_ = 0;
  Cycle clear_until_ = 0;  // as far as CTS goes
  Cycle may_send_until_ = 0;
  Cycle free_for_ = 0;  // clocks for which nothing has kept the chip from sending
  Cycle rts_wrong_for_ = 0;
};

}  // namespace pixlock::check
