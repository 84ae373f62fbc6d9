// The checks that every valid/ready stream gets on every clock.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "scoreboards/core/scoreboard.hpp"

namespace pixlock::check {

// A stream as sampled just before a rising edge: {valid, ready, 62 bits of payload}.
struct Link {
  std::uint64_t bits = 0;

  static constexpr Link of(bool valid, bool ready, std::uint64_t word) {
    return {std::uint64_t{valid} << 63 | std::uint64_t{ready} << 62 | word};
  }
  bool operator==(const Link&) const = default;
  bool valid() const { return (bits >> 63) != 0; }
  bool ready() const { return (bits >> 62 & 1) != 0; }
  bool moves() const { return bits >> 62 == 3; }
  bool blocked() const { return bits >> 62 == 2; }
  std::uint64_t word() const { return bits & (~std::uint64_t{0} >> 2); }
};

// Holds the model's items until the RTL's arrive. A stage's scoreboard adds what the words mean.
class StreamScoreboard : public Scoreboard {
 public:
  using Scoreboard::Scoreboard;

  void expect(std::uint64_t word) {
    if (due() + history == mask_) grow();
    ring_[expected_++ & mask_] = word | moving;
    ring_[expected_ & mask_] = nothing_due;
  }

  // The items word(0) to word(count - 1), at least one; the last of them also gets `end_flags`.
  template <class Word>
  void expect_many(int count, std::uint64_t end_flags, Word word) {
    while (due() + history + count > mask_) grow();
    if ((expected_ & mask_) + count <= mask_ + 1) {
      std::uint64_t* slots = &ring_[expected_ & mask_];
      for (int i = 0; i < count; ++i) slots[i] = word(i) | moving;
      expected_ += count;
      ring_[expected_ & mask_] = nothing_due;
    } else {
      for (int i = 0; i < count; ++i) expect(word(i));
    }
    ring_[(expected_ - 1) & mask_] |= end_flags;
  }

  // Call on every clock. An item is checked from the first clock on which it is offered. Returns
  // whether it was transferred.
  [[gnu::always_inline]] bool observe(Cycle cycle, Link link) {
    if (take(cycle, link)) return true;
    if (idle(link)) return false;
    if (!link.valid() || (link.bits | moving) != ring_[seen_ & mask_]) reject(cycle, link);
    stalled_ = true;
    return false;
  }

  std::size_t due() const { return expected_ - seen_; }
  // Items transferred since restart(), which is also the index of the next one.
  std::uint64_t position() const { return seen_; }
  // The model's item at `index`: one that is due, or one of the last `history` transferred.
  std::uint64_t item(std::uint64_t index) const { return ring_[index & mask_] & ~moving; }

  // The stage was reset: nothing is due.
  void restart();
  // Fails if an item is left over.
  void finish(Cycle cycle) const;
  // For whoever watches over the pipeline, when this stage is the one that stopped.
  [[noreturn]] void fail_hung(Cycle cycle, const std::string& actual) const;

 protected:
  static constexpr std::size_t history = 64;

  // The two usual cases of observe(), for a scoreboard that has more to do in the others: the
  // model's next item moves, or nothing is offered and nothing need be.
  [[gnu::always_inline]] bool take(Cycle cycle, Link link) {
    if (link.bits != ring_[seen_ & mask_]) return false;
    cycles_[seen_++ % cycles_.size()] = cycle;
    ++compared_;
    stalled_ = false;
    return true;
  }
  bool idle(Link link) const { return !link.valid() && !stalled_; }

  // A word as people read it.
  virtual std::string describe(std::uint64_t word) const;
  // Adds the recent transfers. An override calls this too.
  void explain(Mismatch& mismatch) const override;

 private:
  // The ring holds each item as the link that transfers it, and after the last one a value that no
  // link has. So one comparison checks a transfer.
  static constexpr std::uint64_t moving = Link::of(true, true, 0).bits;
  static constexpr std::uint64_t nothing_due = ~std::uint64_t{0};

  std::uint64_t next() const { return item(seen_); }
  std::string show(std::uint64_t word) const { return describe(word & ~absent_); }
  void grow();
  [[noreturn]] void reject(Cycle cycle, Link link) const;
  [[noreturn]] void fail_here(Fault fault, Cycle cycle, const std::string& actual) const;

  std::vector<std::uint64_t> ring_ = std::vector<std::uint64_t>(4 * history, nothing_due);
  std::uint64_t mask_ = 4 * history - 1;
  std::uint64_t expected_ = 0;
  std::uint64_t seen_ = 0;
  bool stalled_ = false;
  std::array<Cycle, 8> cycles_{};
};

}  // namespace pixlock::check
