// The register sequences of a host that sets pixlock_isp_chip up, over whichever bus reaches it.
#pragma once

#include "harness/agents/host/masters.hpp"
#include "harness/designs/isp/chip/isp_board.hpp"
#include "harness/designs/isp/log.hpp"
#include "harness/designs/isp/shoot.hpp"

namespace pixlock {

// Each access is held against what the register scoreboard saw inside the chip.
class IspHost {
 public:
  explicit IspHost(const IspBoard& board) : board_(board) {}
  virtual ~IspHost() = default;

  void write(int address, int value);
  int read(int address);
  // Waits for the doorbell, and returns the result.
  int result();
  void set_up(const IspSetup& setup);

 protected:
  virtual void send(int address, int value) = 0;
  virtual int fetch(int address) = 0;
  [[noreturn]] void fail(const std::string& item, const std::string& expected,
                         const std::string& actual) const;

 private:
  const IspBoard& board_;
};

// On the chip's own pins.
class IspI2cHost final : public IspHost {
 public:
  IspI2cHost(IspBoard& board, bool alternate, const HostSettings& settings, std::uint64_t seed)
      : IspHost(board), master_(board, settings, seed), device_(alternate ? 0xBA : 0x90) {}

  void write_bytes(int address, const model::Bytes& bytes);
  // Without an address, from where the last transfer ended.
  model::Bytes read_bytes(std::optional<int> address, int count);

 private:
  void send(int address, int value) override {
    write_bytes(address, {std::uint8_t(value >> 8), std::uint8_t(value)});
  }
  int fetch(int address) override;
  void put(int byte);
  void begin(int address);

  I2cMaster master_;
  int device_;
};

NextSensorFrame frames_of(Shoot& shoot);
// Gives the board's sensor the shoot's frames, and the log those that leave the pins.
IspBoardSettings board_for(const IspScenario& scenario, Shoot& shoot, IspLog& log,
                           const sim::RtlSettings& rtl, Findings& found);
// Fast timing, which keeps a run short; and a sensor that starts.
void prefer_for_pins(isp::Settings& settings);
void require_for_pins(const isp::Settings& settings);

}  // namespace pixlock
