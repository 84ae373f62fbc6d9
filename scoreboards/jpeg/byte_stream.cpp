#include "scoreboards/jpeg/byte_stream.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace pixlock::check {
namespace {

constexpr std::size_t spent_bytes_kept = 4096;

// Without the bytes past its count.
std::uint64_t significant(std::uint64_t word) {
  const int idle_bits = 8 * (4 - std::min(length_of(word), 4));
  return word >> idle_bits << idle_bits;
}

}  // namespace

std::string ByteStreamScoreboard::describe_bytes(std::uint64_t word) const {
  const int count = length_of(word);
  if (count == 0 || count > 4) return fmt::format("a word with a count of {}", count);
  std::string text;
  for (int lane = 0; lane < count; ++lane) {
    text += fmt::format("{}{:02X}", lane == 0 ? "" : " ", byte_of(word, lane));
  }
  return text + (last_of(word & ~absent_) ? " (last)" : "");
}

ByteStreamScoreboard::ByteStreamScoreboard(std::string stage, std::string whole)
    : Scoreboard(std::move(stage)), whole_(std::move(whole)) {}

void ByteStreamScoreboard::restart() {
  bytes_.clear();
  ends_.clear();
  next_ = dropped_ = frame_start_ = words_ = 0;
  stalled_ = false;
}

void ByteStreamScoreboard::finish(Cycle cycle) const {
  if (due() == 0) return;
  fail_here(Fault::missing, cycle, describe_bytes(next_word(4)),
            fmt::format("nothing, with {} bytes due", due()));
}

void ByteStreamScoreboard::fail_hung(Cycle cycle, const std::string& actual) const {
  fail_here(Fault::hang, cycle, due() == 0 ? "nothing" : describe_bytes(next_word(4)), actual);
}

std::uint64_t ByteStreamScoreboard::next_word(std::size_t count) const {
  const std::size_t in_frame = ends_.empty() ? due() : ends_.front() - position();
  count = std::min({std::max<std::size_t>(count, 1), std::size_t{4}, in_frame});
  std::uint32_t data = 0;
  for (std::size_t lane = 0; lane < count; ++lane) {
    data |= std::uint32_t{bytes_[next_ + lane]} << (24 - 8 * lane);
  }
  return sized_word(data, static_cast<int>(count), !ends_.empty() && count == in_frame);
}

void ByteStreamScoreboard::examine_word(Cycle cycle, Link link) {
  const std::uint64_t word = significant(link.word());
  const bool right = stalled_ ? word == held_ : due() != 0 && word == next_word(length_of(word));
  if (!link.valid() || !right) reject(cycle, link, word);
  held_ = word;
  stalled_ = !link.ready();
  if (!stalled_) advance(cycle, word);
}

void ByteStreamScoreboard::advance(Cycle cycle, std::uint64_t word) {
  recent_[words_++ % recent_.size()] = {cycle, word};
  next_ += length_of(word);
  compared_ += length_of(word);
  if (last_of(word)) {
    ends_.pop_front();
    frame_start_ = position();
  }
  if (next_ > spent_bytes_kept && next_ > due()) {
    bytes_.erase(bytes_.begin(), bytes_.begin() + static_cast<std::ptrdiff_t>(next_));
    dropped_ += std::exchange(next_, 0);
  }
}

void ByteStreamScoreboard::reject(Cycle cycle, Link link, std::uint64_t word) {
  if (!link.valid()) {
    fail_here(Fault::unstable, cycle, describe_bytes(held_), "nothing: valid fell during a stall");
  }
  if (due() == 0) fail_here(Fault::unexpected, cycle, "nothing", describe_bytes(word));
  const std::uint64_t expected = stalled_ ? held_ : next_word(length_of(word));
  while (lane_ + 1 < length_of(expected) && byte_of(word, lane_) == byte_of(expected, lane_)) {
    ++lane_;
  }
  fail_here(stalled_ ? Fault::unstable : Fault::wrong, cycle, describe_bytes(expected),
            describe_bytes(word));
}

void ByteStreamScoreboard::fail_here(Fault fault, Cycle cycle, const std::string& expected,
                                     const std::string& actual) const {
  fail(fault, cycle, fmt::format("byte {} of the {}", culprit() - frame_start_, whole_), expected,
       actual);
}

void ByteStreamScoreboard::explain(Mismatch& mismatch) const {
  for (auto i = words_ - std::min<std::uint64_t>(words_, recent_.size()); i < words_; ++i) {
    const Seen& seen = recent_[i % recent_.size()];
    mismatch.recent.push_back({seen.cycle, describe_bytes(seen.word)});
  }
}

}  // namespace pixlock::check
