// `pixlock run`, `encode` and `replay`: a scenario in, a folder of files out.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "harness/report/results.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {

struct RunOptions {
  std::filesystem::path out = "pixlock-out";
  RunContext context;          // its model, note and progress
  std::filesystem::path from;  // the scenario's file, if it has one
  bool inputs_last = true;     // if not, a replay needs a copy of them
  std::string command;         // of a program other than `pixlock`; names the run
  bool writes_frames = true;
  Note progress = [](const std::string&) {};
  // May add to what was found, before the reports are written.
  std::function<void(Findings&, const Note&)> review = [](Findings&, const Note&) {};
};

struct RunSummary {
  RunResult result;
  Findings found;
  std::uint64_t bytes = 0;  // of the frames
  double psnr = 0;
};

// After an InputError, the folder is as it was.
RunSummary run_to_folder(const Scenario& scenario, const RunOptions& options);

}  // namespace pixlock
