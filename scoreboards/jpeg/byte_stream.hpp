// The checks of a stream whose words carry 1 to 4 bytes. Any split into words is right.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <vector>

#include "scoreboards/core/payload.hpp"
#include "scoreboards/core/stream.hpp"

namespace pixlock::check {

class ByteStreamScoreboard : public Scoreboard {
 public:
  // `whole` is what a frame's bytes make up: "scan" or "file".
  ByteStreamScoreboard(std::string stage, std::string whole);

  void expect(std::span<const std::uint8_t> bytes) {
    bytes_.insert(bytes_.end(), bytes.begin(), bytes.end());
  }
  // The bytes expected so far complete a frame: the word with the last of them has `last` set.
  void expect_end() { ends_.push_back(position() + due()); }

  // Call on every clock. A word is checked from the first clock on which it is offered.
  void observe(Cycle cycle, Link link) {
    if (link.valid() || stalled_) examine_word(cycle, link);
  }

  std::size_t due() const { return bytes_.size() - next_; }
  // Bytes transferred since restart(), and the same at the start of the current frame.
  std::uint64_t position() const { return dropped_ + next_; }
  std::uint64_t frame_start() const { return frame_start_; }
  std::size_t frames_due() const { return ends_.size(); }

  void restart();
  void finish(Cycle cycle) const;
  [[noreturn]] void fail_hung(Cycle cycle, const std::string& actual) const;

 protected:
  // Adds the recent transfers. An override calls this too.
  void explain(Mismatch& mismatch) const override;
  // The position of the byte that the mismatch is about.
  std::uint64_t culprit() const { return position() + lane_; }

 private:
  struct Seen {
    Cycle cycle = 0;
    std::uint64_t word = 0;
  };

  std::string describe_bytes(std::uint64_t word) const;
  void examine_word(Cycle cycle, Link link);
  void advance(Cycle cycle, std::uint64_t word);
  // The model's next word, of `count` bytes if so many are due in this frame.
  std::uint64_t next_word(std::size_t count) const;
  [[noreturn]] void reject(Cycle cycle, Link link, std::uint64_t word);
  [[noreturn]] void fail_here(Fault fault, Cycle cycle, const std::string& expected,
                              const std::string& actual) const;

  std::string whole_;
  std::vector<std::uint8_t> bytes_;
  std::size_t next_ = 0;
  std::uint64_t dropped_ = 0;
  std::uint64_t frame_start_ = 0;
  std::deque<std::uint64_t> ends_;
  bool stalled_ = false;
  std::uint64_t held_ = 0;
  int lane_ = 0;
  std::array<Seen, 8> recent_{};
  std::uint64_t words_ = 0;
};

}  // namespace pixlock::check
