// The co-simulation behind pixlock.run().
#include "harness/run/run.hpp"

#include <chrono>

#include "harness/base/error.hpp"
#include "harness/designs/chip/forecast.hpp"
#include "harness/designs/chip/sound_track.hpp"
#include "harness/diagnosis/screen.hpp"
#include "harness/python/casters.hpp"
#include "harness/python/entry.hpp"

namespace pixlock::python {
namespace {

using MismatchFields = std::tuple<std::string, check::Cycle, std::string, std::string, std::string>;

// A message of the reader's begins with a line number, and the caller wrote no lines.
ChipScenario read_settings(const std::string& text) {
  try {
    return static_cast<ChipScenario&>(*parse_scenario(only(chip_design()), text, ""));
  } catch (const InputError& error) {
    const std::string message = error.what();
    throw InputError(message.substr(message.find(' ') + 1));
  }
}

// Keeps what the host reads, and lets Ctrl-C through.
class Collector {
 public:
  explicit Collector(ChipScenario& scenario)
      : coding_(audio_coding(scenario.audio)), rebuilder_(scenario.chip) {
    scenario.listener = {
        [this](const auto& block, const auto* input) {
          if (input != nullptr) frames_.push_back(make_entry(block, rebuilder_.add(block, *input)));
        },
        [this](auto bytes) { audio_.insert(audio_.end(), bytes.begin(), bytes.end()); }};
  }

  RunContext context() {
    return {pixlock_model_chip,
            {},
            [this](const auto& line) { notes_.emplace_back(line.begin(), line.end()); },
            [this](auto, auto) { check_signals(); }};
  }

  auto result(const Findings& found) {
    std::optional<MismatchFields> mismatch;
    if (const auto& first = found.mismatch) {
      mismatch = {first->stage, first->cycle, first->expected, first->actual,
                  mismatch_screen(*first)};
    }
    std::vector<std::pair<std::string, std::uint64_t>> stages;
    for (const check::StageCount& stage : found.stages) {
      stages.emplace_back(stage.name, stage.compared);
    }
    std::vector<std::int16_t> sound = model::decode_audio(audio_, coding_);
    sound.resize(std::min<std::size_t>(sound.size(), found.audio_samples));
    return std::tuple(mismatch, std::move(frames_), stages, found.cycles, little_endian(sound),
                      notes_);
  }

 private:
  // Seldom, as another thread may keep the GIL for milliseconds.
  void check_signals() {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_check_) return;
    next_check_ = now + std::chrono::milliseconds(200);
    const pybind11::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
  }

  model::AudioSettings coding_;
  RunRebuilder rebuilder_;
  std::vector<Entry> frames_;
  model::Bytes audio_;
  std::vector<model::Bytes> notes_;
  std::chrono::steady_clock::time_point next_check_;
};

// `temporary` says that the inputs will be gone, so that a replay needs its own copy.
auto run(const std::string& settings, std::vector<std::string> inputs, std::string audio,
         const std::optional<std::string>& out, bool temporary) {
  ChipScenario scenario = read_settings(settings);
  scenario.video.inputs = std::move(inputs);
  if (!audio.empty()) scenario.audio.input = std::move(audio);
  if (const auto conflict = find_conflict(scenario)) throw InputError(conflict->why);

  Collector collector(scenario);
  const RunContext context = collector.context();
  return collector.result(
      out ? run_to_folder(scenario, {.out = *out, .context = context, .inputs_last = !temporary})
                .found
          : run_and_check_digest(scenario, scenario.open(context.note), context));
}

}  // namespace

void bind_run(pybind11::module_& module) { module.def("run", run, WithoutGil()); }

}  // namespace pixlock::python
