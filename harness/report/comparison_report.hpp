// result.json, junit.xml and report.html of `pixlock compare`.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/report/error_map.hpp"
#include "harness/report/histogram.hpp"
#include "harness/report/results.hpp"

namespace pixlock {

struct Comparison {
  RunResult run;  // its one stage counts coefficients
  std::uint64_t bytes = 0;
  int tolerance = 0;
  std::string conversion;
  ErrorCounts errors;
  std::string remarks;  // lines of text
  ErrorMap map;
  int map_frame = 0;
  model::Picture backdrop;
};

std::string comparison_json(const Comparison& comparison);
// "every coefficient equals the model's"
std::string match_phrase(const Comparison& comparison);
SettingList comparison_figures(const Comparison& comparison);

// Throws InputError if a report would replace one of `inputs`, or could not replace what is there.
void check_report_folder(const std::filesystem::path& folder,
                         const std::vector<std::string>& inputs);
// Leaves all other files alone, as the frames of a run may be among them.
void write_comparison(const std::filesystem::path& folder, const Comparison& comparison);

}  // namespace pixlock
