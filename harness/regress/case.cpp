#include "harness/regress/case.hpp"

#include <utility>

#include "harness/sim/rtl.hpp"

namespace pixlock {
namespace {

// The functional bins by name, and then Verilator's in its own order.
std::vector<CountedBin> take_bins(const Design& design, const std::string& code_coverage,
                                  bool quote) {
  std::vector<CountedBin> bins;
  for (const auto& [name, hits] : check::CoverGroup::take_all()) {
    if (design.has_bin(name)) bins.push_back({{name}, hits});
  }
  for (CountedBin& point : parse_code_coverage(code_coverage, quote)) {
    bins.push_back(std::move(point));
  }
  return bins;
}

}  // namespace

std::vector<Bin> list_bins(const Design& design, sim::Model model) {
  const std::string code_coverage = sim::Rtl({model}).code_coverage();
  std::vector<Bin> bins;
  for (CountedBin& counted : take_bins(design, code_coverage, true))
    bins.push_back(std::move(counted.bin));
  return bins;
}

std::string run_case(const Scenario& scenario, sim::Model model) {
  const RunContext context{model};
  const Findings run = run_and_check_digest(scenario, scenario.open(context.note), context);
  Record record{.result = {.frames = run.frames, .cycles = run.cycles}, .stages = run.stages};
  if (run.mismatch) {
    record.result.outcome = Outcome::mismatch;
    record.result.failure = Failure{*run.mismatch};
    return record_line(record);  // what a failing case reached is not verified, so not covered
  }
  record.hits = pack_hits(take_bins(*scenario.design, run.code_coverage, false));
  return record_line(record);
}

Record case_record(const JobResult& job) {
  Record record;
  if (job.end == JobResult::End::returned) {
    record = parse_record(job.text);
  } else {
    record.result.outcome = job.end == JobResult::End::crashed ? Outcome::crash : Outcome::timeout;
    record.result.failure = Failure{{.actual = job.text}};
  }
  record.result.seconds = job.seconds;
  return record;
}

}  // namespace pixlock
