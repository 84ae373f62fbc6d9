#include "scoreboards/core/scoreboard.hpp"

namespace pixlock::check {

void Scoreboard::fail(Fault fault, Cycle cycle, std::string item, std::string expected,
                      std::string actual) const {
  Mismatch mismatch{stage_, fault, cycle, {}, std::move(expected), std::move(actual)};
  mismatch.place.item = std::move(item);
  explain(mismatch);
  throw MismatchError(std::move(mismatch));
}

void require_comparisons(const std::vector<StageCount>& counts, Cycle cycle) {
  for (const auto& [stage, compared, in_use] : counts) {
    if (!in_use || compared != 0) continue;
    Scoreboard(stage).fail(Fault::unchecked, cycle, "the whole run", "comparisons", "none");
  }
}

}  // namespace pixlock::check
