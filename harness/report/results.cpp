#include "harness/report/results.hpp"

#include <algorithm>

#include "harness/base/text.hpp"

namespace pixlock {

std::string replay_command(const std::string& scenario) {
  return shell_words({"pixlock", "replay", scenario.starts_with('-') ? "./" + scenario : scenario});
}

bool RegressionResult::passed() const {
  return problems.empty() && std::ranges::all_of(cases, [](const CaseResult& result) {
           return result.outcome == Outcome::match;
         });
}

}  // namespace pixlock
