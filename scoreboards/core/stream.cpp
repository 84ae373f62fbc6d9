#include "scoreboards/core/stream.hpp"

#include <algorithm>
#include <utility>

namespace pixlock::check {

void StreamScoreboard::restart() {
  expected_ = 0;
  seen_ = 0;
  stalled_ = false;
  ring_[0] = nothing_due;
}

void StreamScoreboard::finish(Cycle cycle) const {
  if (due() != 0)
    fail_here(Fault::missing, cycle, "nothing, with " + std::to_string(due()) + " due");
}

void StreamScoreboard::fail_hung(Cycle cycle, const std::string& actual) const {
  fail_here(Fault::hang, cycle, actual);
}

std::string StreamScoreboard::describe(std::uint64_t word) const { return hex(word); }

void StreamScoreboard::explain(Mismatch& mismatch) const {
  for (auto i = seen_ - std::min<std::uint64_t>(seen_, cycles_.size()); i < seen_; ++i) {
    mismatch.recent.push_back({cycles_[i % cycles_.size()], show(item(i))});
  }
}

void StreamScoreboard::grow() {
  std::vector<std::uint64_t> larger(2 * ring_.size(), nothing_due);
  for (auto i = seen_ - history; i != expected_; ++i)
    larger[i & (larger.size() - 1)] = ring_[i & mask_];
  ring_ = std::move(larger);
  mask_ = ring_.size() - 1;
}

void StreamScoreboard::reject(Cycle cycle, Link link) const {
  if (!link.valid()) fail_here(Fault::unstable, cycle, "nothing: valid fell during a stall");
  const Fault fault = due() == 0 ? Fault::unexpected : stalled_ ? Fault::unstable : Fault::wrong;
  fail_here(fault, cycle, show(link.word()));
}

void StreamScoreboard::fail_here(Fault fault, Cycle cycle, const std::string& actual) const {
  fail(fault, cycle, "item " + std::to_string(seen_), due() == 0 ? "nothing" : show(next()),
       actual);
}

}  // namespace pixlock::check
