#include "harness/foreign/trials.hpp"

#include <fmt/format.h>

#include "harness/base/error.hpp"
#include "harness/foreign/ends.hpp"
#include "harness/run/interrupt.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {
namespace {

constexpr std::int64_t cycles_for_all_trials = 6'000'000;
constexpr int trial_frames = 12;
constexpr int most_pictures_kept = 3;

struct Trial {
  StreamScenario scenario;
  Conventions conventions;
  std::string options;  // each after a space
  std::string meaning;
};

class Trials {
 public:
  Trials(const BenchDesign& design, const StreamScenario& scenario, int frames)
      : model_(design.model) {
    if (scenario.video.inputs.empty()) return;
    // They are decoded once.
    const Source source = scenario.open([](const std::string&) {});
    while (source.next && std::ssize(pictures_) < frames) {
      const std::optional<model::Picture> picture = source.next();
      if (!picture) break;
      pictures_.push_back(*picture);
    }
  }

  bool passes(const Trial& trial) {
    if (cycles_left_ <= 0) return false;
    try {
      const BenchDesign design(trial.scenario, model_, trial.conventions);
      if (find_conflict(design.usual)) return false;
      RunContext context{model_};
      context.progress = [&](std::uint64_t, std::uint64_t cycles) {
        throw_if_interrupted();
        if (std::cmp_greater(cycles, cycles_left_)) throw OutOfCycles();
      };
      const Findings found = design.usual.run(source(), context);
      const VideoSettings& video = design.usual.video;
      // A frame takes time to make, however soon the RTL fails on it.
      cycles_left_ -= std::int64_t(found.cycles) + video.width * video.height / 8;
      return !found.mismatch;
    } catch (const InputError&) {
      return false;  // the option means nothing for this RTL
    } catch (const OutOfCycles&) {
      cycles_left_ = 0;
      return false;
    }
  }

 private:
  struct OutOfCycles : std::exception {};

  Source source() const {
    if (pictures_.empty()) return {};
    return {pictures_[0].format, [this, next = std::size_t{0}]() mutable {
              return next < pictures_.size() ? std::optional(pictures_[next++]) : std::nullopt;
            }};
  }

  sim::Model model_;
  std::vector<model::Picture> pictures_;
  std::int64_t cycles_left_ = cycles_for_all_trials;
};

template <class Change>
Trial with(Trial trial, const std::string& option, const std::string& meaning, Change change) {
  change(trial);
  trial.options += " " + option;
  trial.meaning += (trial.meaning.empty() || meaning.empty() ? "" : "; ") + meaning;
  return trial;
}

// Each of the trials as it is, and then with each of the values.
template <class Values, class Vary>
void cross(std::vector<Trial>& trials, const Values& values, Vary vary) {
  const std::vector<Trial> before = trials;
  for (const auto& value : values) {
    for (const Trial& trial : before) trials.push_back(vary(trial, value));
  }
}

std::vector<check::CellOrder> other_orders(check::CellOrder order) {
  std::vector all{check::CellOrder::rows, check::CellOrder::columns, check::CellOrder::zigzag};
  std::erase(all, order);
  return all;
}

// A block that is right in another order is often at another scale too, and rounds in another way.
std::vector<Trial> other_numbers(const BenchDesign& design, const Trial& same) {
  constexpr std::array names{"rows", "columns", "zigzag"};
  const Ends ends(design.name);
  const Conventions& now = design.conventions;
  std::vector trials{same};
  const std::optional<check::Form> form = ends.gives_coefficients()   ? ends.out
                                          : ends.takes_coefficients() ? ends.in
                                                                      : std::nullopt;
  if (form) {
    const check::CellOrder usual = now.order.value_or(usual_order(*form));
    cross(trials, other_orders(usual), [&](const Trial& trial, check::CellOrder order) {
      const bool transposed =
          order != check::CellOrder::zigzag && usual != check::CellOrder::zigzag;
      return with(
          trial, fmt::format("--order {}", names[int(order)]),
          transposed ? "its blocks are transposed" : "its coefficients are in another order",
          [&](Trial& t) { t.conventions.order = order; });
    });
  }
  if (ends.first == "quant" && ends.last == "quant") {
    cross(trials, other_orders(now.in_order.value_or(check::CellOrder::columns)),
          [&](const Trial& trial, check::CellOrder order) {
            return with(trial, fmt::format("--in-order {}", names[int(order)]), "",
                        [&](Trial& t) { t.conventions.in_order = order; });
          });
  }
  if (ends.first == "quant" || ends.last == "dct") {
    cross(trials, std::array{8 / now.scale}, [](const Trial& trial, int scale) {
      return with(trial, fmt::format("--scale {}", scale), "its coefficients have another scale",
                  [&](Trial& t) { t.conventions.scale = scale; });
    });
  }
  if (design.stage.has_tolerance) {
    std::vector tolerances = ends.last == "dct" ? std::vector{1, 8} : std::vector{1};
    std::erase_if(tolerances, [&](int n) { return n <= same.scenario.rules.tolerance; });
    cross(trials, tolerances, [](const Trial& trial, int tolerance) {
      return with(trial, fmt::format("--tolerance {}", tolerance), "it rounds in another way",
                  [&](Trial& t) { t.scenario.rules.tolerance = tolerance; });
    });
  }
  trials.erase(trials.begin());
  return trials;
}

std::vector<Trial> other_streams(const BenchDesign& design, const Trial& same) {
  if (design.name != "sync") return {};
  std::vector trials{same};
  if (same.scenario.video.inputs.empty() && same.scenario.video.width == 0) {
    trials.push_back(
        with(same, "--size 720x16", "it needs lines of standard definition", [](Trial& t) {
          t.scenario.video.width = 720;
          t.scenario.video.height = 16;
        }));
  }
  const int lost = design.conventions.lock_frames;
  cross(trials, std::array{lost + 1, lost + 2}, [](const Trial& trial, int frames) {
    return with(trial, fmt::format("--lock-frames {}", frames),
                "it takes time to lock after a reset",
                [&](Trial& t) { t.conventions.lock_frames = frames; });
  });
  trials.erase(trials.begin());
  for (Trial& trial : trials)
    trial.conventions.ignores_valid =
        ignores_valid(BenchDesign(trial.scenario, design.model, trial.conventions));
  return trials;
}

std::vector<Trial> single_changes(const BenchDesign& design, const Trial& same) {
  const Conventions& now = design.conventions;
  const StreamScenario& s = same.scenario;
  std::vector<Trial> trials;
  const auto add = [&](bool applies, const char* option, const char* meaning, auto change) {
    if (applies) trials.push_back(with(same, option, meaning, change));
  };
  add(!now.left_aligned, "--align left", "its codes are left-aligned",
      [](Trial& t) { t.conventions.left_aligned = true; });
  add(!now.little_endian, "--byte-order little", "its first byte is in the low bits",
      [](Trial& t) { t.conventions.little_endian = true; });
  add(!now.strobe_before, "--strobe before", "it wants the strobe a cycle before the block",
      [](Trial& t) { t.conventions.strobe_before = true; });
  add(!now.ycbcr, "--pixels ycbcr", "it does not convert from RGB",
      [](Trial& t) { t.conventions.ycbcr = true; });
  add(!now.no_header, "--no-header", "it gives only the scan",
      [](Trial& t) { t.conventions.no_header = true; });
  add(design.takes_restarts() && s.restart_interval != 0, "--restart 0",
      "the fault needs restart markers", [](Trial& t) { t.scenario.restart_interval = 0; });
  add(design.has("out_ready_i") && s.rules.stalls != 0, "--stalls 0",
      "the fault needs backpressure", [](Trial& t) { t.scenario.rules.stalls = 0; });
  add(s.rules.gaps != 0, "--gaps 0", "the fault needs gaps in the input",
      [](Trial& t) { t.scenario.rules.gaps = 0; });
  add(!now.zero_init, "--zero-init", "it relies on a register that no reset clears",
      [](Trial& t) { t.conventions.zero_init = true; });
  if (design.name != "encoder" || design.has("sampling_i") || design.has("mono_i")) return trials;
  for (const char* sampling : {"mono", "420", "444"}) {
    trials.push_back(with(same, fmt::format("--sampling {}", sampling), "that is its sampling",
                          [&](Trial& t) { t.scenario.samplings = {sampling}; }));
  }
  return trials;
}

std::vector<Trial> other_qualities(const BenchDesign& design, const Trial& same) {
  const auto at = [&](int quality) {
    return with(same, fmt::format("--quality {}", quality), "it has those tables",
                [&](Trial& t) { t.scenario.quality = quality; });
  };
  if (!design.guesses_tables) return {};
  // The tables of the standard are the likeliest by far.
  std::vector trials = other_numbers(design, at(50));
  trials.insert(trials.begin(), at(50));
  for (int quality = 1; quality <= 100; ++quality) trials.push_back(at(quality));
  return trials;
}

}  // namespace

bool ignores_valid(const BenchDesign& design) {
  const Rules& rules = design.usual.rules;
  if (design.name != "sync" || !design.has("in_valid_i") || rules.gaps != sim::varying ||
      rules.strict)
    return false;
  Trial trial{design.usual, design.conventions};
  trial.conventions.ignores_valid = true;
  trial.scenario.video.inputs.clear();
  trial.scenario.video.frames = 1;
  return Trials(design, trial.scenario, 1).passes(trial);
}

std::string find_passing_options(const BenchDesign& design, const StreamScenario& scenario,
                                 const check::Mismatch& mismatch) {
  Trial same{scenario, design.conventions};
  VideoSettings& video = same.scenario.video;
  int frames = std::max(mismatch.place.frame, scenario.first_frame) + 1;
  if (video.inputs.empty()) {
    const bool small = video.width * video.height <= cycles_for_all_trials / 8 / trial_frames;
    frames = std::min(std::max(frames, small ? scenario.first_frame + trial_frames : 0),
                      video.frames != 0 ? video.frames : default_generated_frames);
  } else if (frames > most_pictures_kept || design.stage.takes_sound ||
             !std::ranges::all_of(video.inputs, [](const std::string& input) {
               return input.starts_with("pattern:") || std::filesystem::is_regular_file(input);
             })) {
    return "";
  }
  video.frames = frames;
  Trials trials(design, same.scenario, frames);
  if (trials.passes(same)) return "";  // it took the later frames to show the fault
  for (const std::vector<Trial>& kind :
       {other_numbers(design, same), other_streams(design, same), other_qualities(design, same),
        single_changes(design, same)}) {
    for (const Trial& trial : kind) {
      if (!trials.passes(trial)) continue;
      const int tried = frames - scenario.first_frame;
      return fmt::format("The first {} with{}{}.",
                         tried == 1 ? "frame passes" : fmt::format("{} frames pass", tried),
                         trial.options, trial.meaning.empty() ? "" : ": " + trial.meaning);
    }
  }
  return "";
}

}  // namespace pixlock
