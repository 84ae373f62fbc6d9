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
  virtual ~Pipeline() = default;

  virtual void reset() {
    for (const auto& reset_part : resets_) reset_part();
  }
  void finish(Cycle cycle) {
    for (const auto& finish_part : finishes_) finish_part(cycle);
  }
  std::vector<StageCount> counts() const {
    std::vector<StageCount> all;
    all.reserve(boards_.size());
    for (const Scoreboard* board : boards_) all.push_back(board->count());
    return all;
  }
  Scoreboard& first() const { return *boards_.front(); }
  Scoreboard& last() { return *boards_.back(); }

 protected:
  // Each is a member of the derived class: a scoreboard, or a pipeline of them.
  template <class... Parts>
  void list(Parts&... parts) {
    (append(parts), ...);
  }

 private:
  template <class Part>
  void append(Part& part) {
    resets_.emplace_back([&part] { part.reset(); });
    finishes_.emplace_back([&part](Cycle cycle) { part.finish(cycle); });
    if constexpr (std::is_base_of_v<Pipeline, Part>) {
      const auto& more = static_cast<Pipeline&>(part).boards_;
      boards_.insert(boards_.end(), more.begin(), more.end());
    } else {
      boards_.push_back(&part);
    }
  }

  std::vector<Scoreboard*> boards_;
  std::vector<std::function<void()>> resets_;
  std::vector<std::function<void(Cycle)>> finishes_;
};

}  // namespace pixlock::check
