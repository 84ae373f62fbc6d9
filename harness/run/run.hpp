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
  // Of a program other than `pixlock`, whose RTL a replay would not run. Names the run.
  std::string command;
  bool writes_frames = true;
  Note progress = [](const std::string&) {};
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
