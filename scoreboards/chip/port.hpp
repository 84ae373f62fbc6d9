// The host's way into the frame buffer: FB_ADDR_0 to HRDATA_FB (data sheet 7.5.2, 7.5.4).
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "cmodel/registers.hpp"
#include "ports/chip.hpp"
#include "scoreboards/chip/memory.hpp"
#include "scoreboards/core/registers.hpp"

namespace pixlock::check {

class PortModel {
 public:
  explicit PortModel(FrameMemory& memory) : memory_(&memory) { memory.reserve_ring(false); }

  // ERR_STAT comes without its summary bits.
  std::optional<RegisterValue> fetch(std::uint8_t address, BusTap bus, Cycle cycle);
  void write(std::uint8_t address, std::uint8_t data);
  // The byte fetched from HRDATA_FB went out. Returns whether a qword leaves the audio ring.
  bool take(BusTap bus);

  bool restless() const { return restarts_ || transaction_ == audio; }
  // Call on each clock while restless(), after access().
  void clock(BusTap bus, Cycle cycle);
  // The access that the port may make now.
  std::optional<Access> access(BusTap bus);

  bool bypass() const { return (enables_ & 0x20) != 0; }
  bool owes_write() const { return pending_write_.has_value(); }

 private:
  enum Transaction : std::uint8_t { none, audio, video, host_write };

  bool reads(BusTap bus) const;
  void restart(BusTap bus);
  void write_byte(std::uint8_t data);
  void flag(std::uint8_t error, bool set);

  FrameMemory* memory_;
  int start_address_ = 0;
  int start_byte_ = 0;
  Transaction transaction_ = none;
  std::uint8_t enables_ = 0;
  std::uint8_t errors_ = 0;
  std::uint8_t written_ = 0;

  bool restarts_ = false;
  int address_ = 0;
  int index_ = 0;  // within the qword, of the next byte for the host or from it
  std::deque<StoredByte> prefetched_;
  Cycle dry_at_ = 0;  // the last clock on which there was nothing to prefetch
  bool offered_ = false;
  std::optional<Access> pending_write_;
};

}  // namespace pixlock::check
