// Scoreboards in the order of a data path, to be reset, finished and counted together.
#pragma once

#include <functional>
#include <vector>

#include "scoreboards/core/scoreboard.hpp"

namespace pixlock::check {

class Pipeline {
 public:
  Pipeline() = default;
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;

  void reset() {
    for (const Entry& entry : entries_) entry.reset();
  }
  void finish(Cycle cycle) {
    for (const Entry& entry : entries_) entry.finish(cycle);
  }
  std::vector<StageCount> counts() const {
    std::vector<StageCount> all;
    all.reserve(entries_.size());
    for (const Entry& entry : entries_) all.push_back(entry.board->count());
    return all;
  }
  const Scoreboard& first() const { return *entries_.front().board; }

 protected:
  // Each is a member of the derived class: a scoreboard, or a pipeline of them.
  template <class... Parts>
  void list(Parts&... parts) {
    (append(parts), ...);
  }

 private:
  struct Entry {
    const Scoreboard* board;
    std::function<void()> reset;
    std::function<void(Cycle)> finish;
  };

  template <class Part>
  void append(Part& part) {
    if constexpr (std::is_base_of_v<Pipeline, Part>) {
      const std::vector<Entry>& more = static_cast<Pipeline&>(part).entries_;
      entries_.insert(entries_.end(), more.begin(), more.end());
    } else {
      entries_.push_back(
          {&part, [&part] { part.reset(); }, [&part](Cycle at) { part.finish(at); }});
    }
  }

  std::vector<Entry> entries_;
};

}  // namespace pixlock::check
