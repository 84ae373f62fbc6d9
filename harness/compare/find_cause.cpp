// find_cause(), of theories.hpp: weighs each theory against no fault, and against the others.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "harness/compare/theories.hpp"

namespace pixlock::compare {
namespace {

// In bits of error that a theory takes away, beyond its freedom.
constexpr int least_evidence = 12;
constexpr int least_lead = 4;

class Court {
 public:
  Court(const Frame& frame, const Fit& plain, std::span<const Conversion> conversions, int slack)
      : frame_(frame), plain_(plain), slack_(slack), expected_(frame.file.blocks.size()) {
    // Conversions that this frame cannot tell apart need only one trial.
    for (const Conversion& conversion : conversions) {
      const Conversion essence = frame.sampler.essence(conversion, true, true);
      if (std::ranges::count(conversions_, essence) == 0) conversions_.push_back(essence);
    }
    Blocks wrong;
    Blocks edge;
    for (const Block* block : frame.blocks) {
      expected_[block->index] = frame.expected(plain.conversion, *block);
      if (block->on_edge) edge.push_back(block);
      if (!is_wrong(*block)) continue;
      wrong.push_back(block);
      wrong_components_.insert(block->component);
    }
    wrong_blocks_ = std::ssize(wrong);
    for (const Blocks& some : {some_of(wrong, 40), some_of(edge, 20), some_of(frame.blocks, 100)})
      sample_.insert(sample_.end(), some.begin(), some.end());
  }

  // A fault may spare some components, and a wrong order some blocks.
  void hear(const Theory& theory) {
    if (weigh(theory) || wrong_blocks_ == 0) return;
    const std::string& key = theory.cause.key;
    if (wrong_components_.size() < frame_.file.header.components.size() &&
        !key.starts_with("swapped_") && key != "shifted_picture") {
      std::vector<const char*> names;
      for (const int component : wrong_components_) names.push_back(component_names[component]);
      const auto applies = [&](const Block& block) {
        return wrong_components_.contains(block.component);
      };
      if (weigh(
              confined(theory, applies, fmt::format("{}", fmt::join(names, " and ")), least_lead)))
        return;
    }
    if (key != "transposed_block" && !key.empty()) return;
    weigh(confined(
        theory, [&](const Block& block) { return is_wrong(block); },
        fmt::format("{} of the blocks", wrong_blocks_), 8));
  }

  std::optional<Verdict> verdict() const {
    const auto best = std::ranges::max_element(upheld_, {}, &Upheld::score);
    if (best == upheld_.end() || !best->proven || best->cause.key.empty()) return {};
    Cause cause = best->cause;
    for (const Upheld& rival : upheld_) {
      if (rival.score + least_lead <= best->score) continue;
      if (rival.cause.key != cause.key) return {};
      if (rival.cause.detail != cause.detail) cause.detail.clear();
    }
    return Verdict{cause, best->conversion};
  }

 private:
  struct Upheld {
    Cause cause;
    Conversion conversion;
    std::int64_t score;
    bool proven;
  };

  bool is_wrong(const Block& block) const {
    return largest_error(expected_[block.index], block) > slack_;
  }

  template <class Applies>
  Theory confined(const Theory& theory, Applies applies, const std::string& where,
                  int freedom) const {
    Theory part{theory.cause,
                [&, applies](const Conversion& conversion, const Block& block) {
                  return applies(block) ? theory.predict(conversion, block)
                                        : frame_.expected(conversion, block);
                },
                theory.freedom + freedom};
    part.cause.words += fmt::format(" That shows only in {}.", where);
    return part;
  }

  // True if the theory leaves nothing but rounding.
  bool weigh(const Theory& theory) {
    std::vector<Fit> fits = fit_each(frame_, sample_, theory.predict, conversions_, slack_, true);
    std::erase_if(fits, [](const Fit& fit) { return !fit.holds(); });
    std::ranges::stable_sort(fits, {}, &Fit::bits);
    fits.resize(std::min<std::size_t>(fits.size(), 8));
    return std::ranges::any_of(fits, [&](const Fit& fit) { return weigh(theory, fit.conversion); });
  }

  bool weigh(const Theory& theory, const Conversion& conversion) {
    std::int64_t before = 0;  // these two where the theory makes a difference
    std::int64_t after = 0;
    std::int64_t elsewhere = 0;
    // The same error again, as in a flat picture, proves nothing more.
    std::set<std::array<int, 4>> seen;
    int evidence = -theory.freedom;
    for (const Block* block : frame_.blocks) {
      const std::optional<Values> predicted = theory.predict(conversion, *block);
      if (!predicted) continue;
      if (largest_error(*predicted, *block) > slack_) return false;
      for (int k = 0; k < 64; ++k) {
        const int expected = expected_[block->index][k];
        const int was = error_bits(block->values[k] - expected);
        const int is = error_bits(block->values[k] - (*predicted)[k]);
        if (expected == (*predicted)[k]) {
          elsewhere += is;
          continue;
        }
        before += was;
        after += is;
        if (evidence < 100 * least_evidence &&
            seen.insert({block->component, k, expected, block->values[k]}).second) {
          evidence += was - is;
        }
      }
    }
    // Where all could be rounding, only a theory that leaves next to nothing is worth naming.
    const bool explains = plain_.holds() ? 4 * (after + elsewhere) <= before : 3 * after <= before;
    upheld_.push_back({theory.cause, conversion, before - after - theory.freedom,
                       explains && evidence >= least_evidence});
    return true;
  }

  const Frame& frame_;
  const Fit& plain_;
  int slack_;
  std::vector<Values> expected_;
  std::vector<Conversion> conversions_;
  std::set<int> wrong_components_;
  int wrong_blocks_ = 0;
  Blocks sample_;
  std::vector<Upheld> upheld_;
};

// A search needs a conversion to start from, and under a fault the plain one may be far off.
std::vector<Conversion> starting_points(const Frame& frame, std::span<const Conversion> conversions,
                                        const Fit& plain) {
  std::vector<Conversion> points{frame.sampler.essence(plain.conversion, true, true)};
  const auto family = [](const Conversion& conversion) {
    return 2 * conversion.limited() + (conversion.chroma == Conversion::Chroma::dropped);
  };
  for (const Conversion& conversion : plain.holds() ? conversions.first(0) : conversions) {
    const Conversion point = frame.sampler.essence(conversion, true, true);
    if (std::ranges::count(points, family(point), family) == 0) points.push_back(point);
  }
  return points;
}

}  // namespace

std::optional<Verdict> find_cause(const Frame& frame, const Fit& plain,
                                  std::span<const Conversion> conversions, int slack,
                                  const LastDcs& earlier) {
  std::vector<Theory> theories = fixed_theories(frame, earlier);
  for (const Conversion& guess : starting_points(frame, conversions, plain)) {
    add_order_theories(theories, frame, guess);
    add_table_theories(theories, frame, guess);
    add_shift_theory(theories, frame, guess);
  }
  Court court(frame, plain, conversions, slack);
  for (const Theory& theory : theories) court.hear(theory);
  return court.verdict();
}

}  // namespace pixlock::compare
