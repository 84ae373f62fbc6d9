#include "harness/run/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "harness/diagnosis/save_file.hpp"
#include "harness/report/run_report.hpp"
#include "harness/run/input_copy.hpp"
#include "harness/run/interrupt.hpp"

namespace pixlock {
namespace {

constexpr const char* replay_name = "mismatch.toml";
constexpr const char* waveform_name = "mismatch.fst";
constexpr const char* save_file_name = "mismatch.gtkw";

bool is_run_output(const std::string& name) {
  constexpr std::array names{"frames.csv",  save_file_name,  replay_name,
                             waveform_name, video_copy_name, sound_copy_name};
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string run_name(const Scenario& scenario, const RunOptions& options) {
  const std::vector<std::string>& inputs = scenario.video.inputs;
  if (!options.command.empty()) return options.command;
  if (!options.from.empty()) return options.from.string();
  if (inputs.empty()) return scenario.design->generated_input;
  return inputs[0] + (inputs.size() > 1 ? fmt::format(" and {} more", inputs.size() - 1) : "");
}

// A few that every reader wants, and then all that are not at their defaults.
SettingList list_settings(Scenario& scenario) {
  const std::unique_ptr<Scenario> plain = scenario.design->default_scenario();
  const std::vector<Section> defaults = plain->sections();
  const std::vector<Section> sections = scenario.sections();
  SettingList list{{"design", scenario.design->name}};
  for (std::size_t i = 0; i < sections.size(); ++i) {
    for (std::size_t k = 0; k < sections[i].fields.size(); ++k) {
      const Field& field = sections[i].fields[k];
      std::string value = field.spelling();
      const bool usual = !field.headline && value == defaults[i].fields[k].spelling();
      if (usual || field.texts == &scenario.video.inputs) continue;
      if (!field.names.empty() || field.key == "raw") std::erase(value, '"');
      list.emplace_back(sections[i].name + "." + field.key, value);
    }
  }
  return list;
}

// The scenario as a file anywhere can hold it. Null if TOML cannot spell a path, or a later run
// would not find the same input there.
std::unique_ptr<Scenario> portable(const Scenario& original, const std::filesystem::path& out) {
  const std::unique_ptr<Scenario> scenario = original.clone();
  for (std::string* input : input_files(*scenario)) {
    std::error_code absent;
    const std::filesystem::path path = std::filesystem::canonical(*input, absent);
    if (absent || std::filesystem::equivalent(path.parent_path(), out, absent)) return nullptr;
    *input = path.string();
  }
  try {
    return parse_scenario(only(*original.design), scenario_text(*scenario));
  } catch (const InputError&) {
    return nullptr;  // a name that is not UTF-8
  }
}

class Run {
 public:
  Run(const Scenario& scenario, const RunOptions& options)
      : scenario_(scenario.clone()),
        options_(options),
        source_(scenario.open([this](const std::string& text) { note(text); })),
        folder_(options.out,
                [&](const std::string& name) {
                  return is_run_output(name) ||
                         (options.writes_frames && scenario.design->writes(name));
                }),
        report_(folder_.staging()) {
    if (source_.repeatable && options.inputs_last) replay_ = portable(scenario, options.out);
    if (options.context.model && !replay_ && source_.next) copy_.emplace(folder_, source_);
    folder_.spare(options.from);
    for (const std::string* input : input_files(*scenario_)) folder_.spare(*input);
  }

  RunSummary run() {
    const auto started = std::chrono::steady_clock::now();
    Findings found = run_and_check_digest(*scenario_, source_, context());
    result_.name = run_name(*scenario_, options_);
    result_.simulated = options_.context.model != nullptr;
    result_.seed = scenario_->seed;
    result_.frames = found.frames;
    result_.cycles = found.cycles;
    result_.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    options_.review(found, context().note);
    result_.stages = found.stages;
    result_.measurements = found.measurements;
    result_.settings = list_settings(*scenario_);
    if (found.mismatch) result_.failure = diagnose(*found.mismatch, found);
    if (found.failing_picture) report_.set_failing_picture(*found.failing_picture);
    commit();
    return {result_, found, report_.bytes(), report_.total_distortion().psnr()};
  }

 private:
  void note(const std::string& text) {
    result_.notes.push_back(text);
    options_.context.note(text);
  }

  RunContext context() {
    return {options_.context.model,
            {},
            [this](const std::string& text) { note(text); },
            [this](std::uint64_t frames, std::uint64_t cycles) { show_progress(frames, cycles); },
            options_.writes_frames ? &folder_ : nullptr,
            &report_};
  }

  void show_progress(std::uint64_t frames, std::uint64_t cycles) const {
    throw_if_interrupted();
    options_.context.progress(frames, cycles);
    options_.progress(fmt::format("{}{} frames{}", frames,
                                  source_.length ? fmt::format(" of {}", *source_.length) : "",
                                  cycles != 0 ? fmt::format(", {} cycles", cycles) : ""));
  }

  Failure diagnose(const check::Mismatch& mismatch, const Findings& found) {
    if (!found.replayable) {
      note("another program steered this run, so there is no replay and no waveform");
      return {mismatch};
    }
    if (!replay_) replay_ = scenario_->clone();
    if (copy_) copy_->commit(*replay_);
    const std::filesystem::path replay = folder_.stage(replay_name);
    write_file(replay, std::string_view(scenario_text(*replay_)));
    Failure failure{mismatch, options_.out / replay_name};
    if (mismatch.stage != digest_stage && mismatch.stage != libjpeg_stage &&
        trace(replay, mismatch, found.silence)) {
      failure.waveform = (options_.out / waveform_name).string();
      failure.save_file = (options_.out / save_file_name).string();
    }
    return failure;
  }

  // The run is made again from the replay file, which proves that file too.
  bool trace(const std::filesystem::path& replay, const check::Mismatch& mismatch,
             check::Cycle silence) {
    const check::Cycle cycle = mismatch.cycle;
    TraceWindow window = window_before(cycle, folder_.stage(waveform_name));
    window.first -= std::min(window.first, silence);
    window.stage = mismatch.stage;
    RunContext patient{options_.context.model, window};
    patient.progress = [&](std::uint64_t, std::uint64_t cycles) {
      throw_if_interrupted();
      options_.progress(fmt::format("again for the waveform: {} of {}", cycles, cycle));
    };
    const std::unique_ptr<Scenario> again = read_scenario(only(*scenario_->design), replay);
    const Findings second = again->run(again->open(patient.note), patient);
    if (second.mismatch && second.mismatch->cycle == cycle) return true;
    note("a second run did not fail on the same cycle, so there is no waveform");
    std::filesystem::remove(window.file);
    return false;
  }

  void commit() {
    copy_.reset();
    report_.write(result_);
    folder_.commit();
    // It holds the waveform's final path.
    if (result_.failure && !result_.failure->waveform.empty()) {
      write_save_file(result_.failure->waveform, result_.failure->mismatch.stage);
    }
  }

  std::unique_ptr<Scenario> scenario_;
  const RunOptions& options_;
  RunResult result_;
  Source source_;
  OutputFolder folder_;
  RunReport report_;
  std::unique_ptr<Scenario> replay_;
  std::optional<InputCopy> copy_;
};

}  // namespace

RunSummary run_to_folder(const Scenario& scenario, const RunOptions& options) {
  if (const auto conflict = find_conflict(scenario)) throw InputError(conflict->why);
  return Run(scenario, options).run();
}

}  // namespace pixlock
