// What a run or a regression found, as plain data for the report files.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/core/mismatch.hpp"
#include "scoreboards/core/scoreboard.hpp"

namespace pixlock {

// Of result.json. Keys may be added under the same version; none is renamed or removed.
constexpr int result_version = 1;

// Shown as a table, in this order: {"tables", "standard"}, {"gop", "4"}.
using SettingList = std::vector<std::pair<std::string, std::string>>;

struct Failure {
  check::Mismatch mismatch;
  // Paths, empty where there is no such file.
  std::string replay;  // the scenario that `pixlock replay` takes
  std::string waveform;
  std::string save_file;
};

// What comes before "replay": `pixlock`, unless the RTL is in another program.
std::vector<std::string>& replay_program();
// "pixlock replay PATH", quoted for a shell where the path needs it.
std::string replay_command(const std::string& scenario);

struct RunResult {
  std::string name;       // the inputs, or the scenario
  bool simulated = true;  // false for the model alone: no cycles, no stages
  std::uint64_t seed = 1;
  std::uint64_t frames = 0;  // that came out whole
  std::uint64_t cycles = 0;
  double seconds = 0;
  std::vector<check::StageCount> stages;  // in the order of the pipeline
  SettingList settings;
  std::vector<std::string> notes;  // such as how an input was fitted
  std::optional<Failure> failure;
  std::vector<std::pair<std::string, double>> measurements;  // the design's own
};

enum class Outcome : std::uint8_t { match, mismatch, crash, timeout };

struct CaseResult {
  std::string name;                   // "seed 17", or a directed scenario's name
  std::optional<std::uint64_t> seed;  // of a random case
  Outcome outcome = Outcome::match;
  std::uint64_t frames = 0;
  std::uint64_t cycles = 0;
  double seconds = 0;
  // Unless it matched. After a crash or a timeout only `replay` and `mismatch.actual`, which says
  // what happened, need be set.
  std::optional<Failure> failure;
};

struct RegressionResult {
  std::vector<CaseResult> cases;          // in the order to list them
  std::vector<check::StageCount> stages;  // summed over the cases
  check::CoverageCounts coverage;         // a bin with no hits is a hole
  std::vector<std::string> problems;      // each fails the regression: "shard 2/4 is missing"
  std::uint64_t not_run = 0;              // left by the time budget or an interrupt
  double seconds = 0;
  SettingList settings;

  bool passed() const;
};

}  // namespace pixlock
