// One case of a regression: a scenario, run in a process of the pool.
#pragma once

#include <string>
#include <vector>

#include "harness/regress/journal.hpp"
#include "harness/regress/process_pool.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {

// Every bin that a case of the design counts.
std::vector<Bin> list_bins(const Design& design, sim::Model model);

// The job for the pool.
std::string run_case(const Scenario& scenario, sim::Model model);

// What came of that job, however it ended. The caller adds the name, the seed and the scenario.
Record case_record(const JobResult& job);

}  // namespace pixlock
