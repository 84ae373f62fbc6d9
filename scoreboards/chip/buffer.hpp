// Stage `buffer`: every access to the memory, and every byte that comes back out of it.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "ports/chip.hpp"
#include "scoreboards/chip/port.hpp"
#include "scoreboards/chip/reader.hpp"
#include "scoreboards/chip/writer.hpp"
#include "scoreboards/core/stream.hpp"

namespace pixlock::check {

class BufferScoreboard : public Scoreboard {
 public:
  explicit BufferScoreboard(int kilobytes);
  BufferScoreboard(const BufferScoreboard&) = delete;
  BufferScoreboard& operator=(const BufferScoreboard&) = delete;

  void reset();
  void lose_power() { memory_.lose_power(); }

  // Control's orders, before clock(). `frame` is -1 for the configuration block.
  void start_configuration(const model::TableSet& tables, bool may_wrap);
  void start_frame(int frame, model::Kind kind, const model::FrameHeader& header, bool may_wrap);

  void take_scan(Cycle cycle, Link scan);
  void take_raw(std::uint8_t sample);
  // Call on each clock of a difference frame.
  void check_reference(Cycle cycle, Link words);

  // Returns RamTap's outcome bits.
  std::uint32_t clock(Cycle cycle, const ChipTaps& taps, bool may_wrap) {
    if (taps.ram.activity() == 0 && outcome_ == 0) {
      if (!writer_.idle()) watch_writer(cycle, taps.coder.packer);
      if (port_.restless()) port_.clock(taps.bus, cycle);
      return 0;
    }
    return check_access(cycle, taps, may_wrap);
  }
  // The register bus. take() checks the audio ring's pop on every access.
  std::optional<RegisterValue> fetch(Cycle cycle, BusTap bus);
  void write(Cycle cycle, BusTap bus);
  void take(Cycle cycle, BusTap bus);
  bool has_served_ring() const { return served_ring_; }
  void count_fetch() { ++compared_; }

  WriterModel& writer() { return writer_; }
  bool bypass() const { return port_.bypass(); }

 protected:
  void explain(Mismatch& mismatch) const override;

 private:
  std::uint32_t check_access(Cycle cycle, const ChipTaps& taps, bool may_wrap);
  std::optional<Access> expected_access(RamTap ram, BusTap bus);
  void watch_writer(Cycle cycle, Link scan);

  FrameMemory memory_;
  WriterModel writer_{memory_};
  ReaderModel reader_{memory_};
  PortModel port_{memory_};

  int frame_ = -1;
  std::size_t raw_left_ = 0;
  std::uint32_t outcome_ = 0;  // of a block that could not even start
  Cycle writer_silence_ = 0;
  Cycle reader_silence_ = 0;
  bool reference_stalled_ = false;
  std::array<std::pair<Cycle, Access>, 8> recent_{};
  std::uint64_t accesses_ = 0;
  bool served_ring_ = false;
};

}  // namespace pixlock::check
