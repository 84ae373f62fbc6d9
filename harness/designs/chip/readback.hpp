// The end-to-end check: the blocks that the host reads at the pins, against those that the model
// made of the input.
#pragma once

#include <deque>
#include <optional>

#include "harness/base/digest.hpp"
#include "harness/base/random.hpp"
#include "harness/designs/chip/sequences.hpp"
#include "harness/designs/chip/simulate.hpp"

namespace pixlock {

struct DueBlock {
  model::StoredBlock block;
  std::optional<model::Picture> input;  // of a frame
  int number = -1;                      // among the frames that the chip has admitted
};

class Readback {
 public:
  Readback(Board& board, std::size_t capacity, const ChipScenario& scenario,
           const Observer& observer);

  void expect(DueBlock due);
  // The buffer was emptied, and what was unread is lost.
  void restart();

  const std::deque<DueBlock>& due() const { return due_; }
  std::size_t bytes_due() const;

  // One look at the next status qword. If a block is there, reads it and returns true.
  bool poll();

  std::uint64_t frames() const { return frames_; }
  std::uint64_t compared() const { return compared_; }
  const Digest& digest() const { return digest_; }

 private:
  void read_data(const model::Bytes& expected);
  void check_status(const model::Bytes& qword);
  void compare(const model::Bytes& got, const model::Bytes& expected, std::size_t offset);

  Board& board_;
  HostSequences sequences_;
  const Observer& observer_;
  std::size_t capacity_;
  int chunk_;
  Random random_;
  std::deque<DueBlock> due_;
  std::size_t address_ = 0;  // of the next status qword
  std::uint64_t frames_ = 0;
  std::uint64_t compared_ = 0;
  Digest digest_;
};

}  // namespace pixlock
