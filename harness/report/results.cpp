#include "harness/report/results.hpp"

#include <algorithm>

#include "harness/base/text.hpp"

namespace pixlock {

std::vector<std::string>& replay_program() {
  static std::vector<std::string> words{"pixlock"};
  return words;
}

std::string replay_command(const std::string& scenario) {
  std::vector<std::string> words = replay_program();
  words.insert(words.end(), {"replay", scenario.starts_with('-') ? "./" + scenario : scenario});
  return shell_words(words);
}

bool RegressionResult::passed() const {
  return problems.empty() && std::ranges::all_of(cases, [](const CaseResult& result) {
           return result.outcome == Outcome::match;
         });
}

}  // namespace pixlock
