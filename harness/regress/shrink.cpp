#include "harness/regress/shrink.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace pixlock {
namespace {

constexpr std::size_t max_trials = 600;
constexpr int most_halvings = 10;
constexpr int seeds_to_try = 30;

// The same order for any scenario: the sections, and then each event.
FieldList shrinkable_fields(Scenario& scenario) {
  FieldList all;
  for (const Section& section : scenario.sections()) {
    all.insert(all.end(), section.fields.begin(), section.fields.end());
  }
  for (const FieldList& event : scenario.event_list()) {
    for (const Field& field : event) {
      if (field.kind == Field::Kind::number) all.push_back(field);
    }
  }
  return all;
}

class Shrinker {
 public:
  Shrinker(const Scenario& scenario, const std::function<bool(const Scenario&)>& fails)
      : best_(scenario.clone()), fails_(fails), tried_{scenario_text(scenario)} {}

  std::unique_ptr<Scenario> run() {
    for (std::string before; before != scenario_text(*best_);) {
      before = scenario_text(*best_);
      for (const Scenario::Change& change : best_->simplifications()) {
        while (attempt(change)) {
        }
      }
      simplify_fields();
      if (before == scenario_text(*best_)) halve_with_other_seeds();
    }
    return std::move(best_);
  }

 private:
  bool attempt(const Scenario::Change& change) {
    std::unique_ptr<Scenario> candidate = best_->clone();
    change(*candidate);
    if (tried_.size() > max_trials || find_conflict(*candidate)) return false;
    if (!candidate->design->supports(*candidate)) return false;
    if (!tried_.insert(scenario_text(*candidate)).second || !fails_(*candidate)) return false;
    best_ = std::move(candidate);
    return true;
  }

  void simplify_fields() {
    const std::unique_ptr<Scenario> plain = best_->simplest();
    const FieldList goals = shrinkable_fields(*plain);
    for (std::size_t i = 0; i < goals.size(); ++i) {
      const Field& goal = goals[i];
      const bool reached = attempt([&](Scenario& s) {
        const Field field = shrinkable_fields(s)[i];
        if (goal.text != nullptr) *field.text = *goal.text;
        if (goal.texts != nullptr) *field.texts = *goal.texts;
        if (goal.get) field.set(goal.get());
      });
      if (!reached && goal.kind == Field::Kind::number) bisect(i, goal.get(), goal.step);
    }
  }

  void bisect(std::size_t index, std::int64_t passing, std::int64_t step) {
    for (int round = 0; round < most_halvings; ++round) {
      const std::int64_t failing = shrinkable_fields(*best_)[index].get();
      const std::int64_t middle = passing + (failing - passing) / step / 2 * step;
      if (middle == passing || failing < passing) return;
      if (!attempt([&](Scenario& s) { shrinkable_fields(s)[index].set(middle); })) passing = middle;
    }
  }

  // A fault that needs certain data may show in a smaller picture of other data.
  void halve_with_other_seeds() {
    for (int seed = 1; seed <= seeds_to_try; ++seed) {
      const bool found = attempt([seed](Scenario& s) {
        int& side = s.video.height > s.video.width / 2 ? s.video.height : s.video.width;
        const int step = &side == &s.video.height ? 8 : 16;
        const int half = side / 2 / step * step;
        if (half == 0) return;
        side = half;
        s.seed = seed;
      });
      if (found) return;
    }
  }

  std::unique_ptr<Scenario> best_;
  const std::function<bool(const Scenario&)>& fails_;
  std::set<std::string> tried_;
};

}  // namespace

std::unique_ptr<Scenario> shrink(const Scenario& scenario,
                                 const std::function<bool(const Scenario&)>& fails) {
  return Shrinker(scenario, fails).run();
}

}  // namespace pixlock
