// `pixlock regress`.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

#include "harness/regress/plan.hpp"
#include "harness/report/results.hpp"
#include "harness/scenario/design.hpp"

namespace pixlock {

struct RegressOptions {
  FindDesign find;  // whichever a directed scenario names
  const Design* design = nullptr;
  sim::Model model = nullptr;
  std::string build;  // results of different builds are never mixed
  SeedRange seeds{0, 1000};
  Shard shard;
  std::filesystem::path out = "pixlock-regress";
  std::filesystem::path vectors;  // empty for those that came with the program
  bool directed = true;
  bool shrink = true;
  bool resume = true;
  int jobs = 0;                    // 0 for all cores
  double minutes = 0;              // no case starts later than this; 0 for no limit
  double case_seconds = 300;       // of CPU time
  std::uint64_t max_failures = 0;  // 0 for no limit

  std::function<void(const std::string&)> note = [](const std::string&) {};
  std::function<void(const std::string&)> progress = [](const std::string&) {};
};

// After Ctrl-C it still writes the reports, with the interruption as a problem.
RegressionResult regress(const RegressOptions& options);

}  // namespace pixlock
