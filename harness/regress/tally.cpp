#include "harness/regress/tally.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/base/files.hpp"
#include "harness/regress/lcov.hpp"
#include "harness/report/json.hpp"
#include "harness/report/regression_report.hpp"
#include "harness/run/output_folder.hpp"

namespace pixlock {
namespace {

// One bug fails many cases, and each takes hundreds of runs to shrink.
constexpr int shrunk_per_group = 2;

bool is_regression_output(const std::string& name) {
  return name == "coverage.info" || (name.starts_with("failures/") && name.ends_with(".toml"));
}

}  // namespace

std::string failure_group(const CaseResult& result) {
  if (!result.failure) return "";
  if (result.outcome == Outcome::mismatch) return result.failure->mismatch.stage;
  return outcome_name(result.outcome);
}

Tally::Tally(Plan plan) : plan_(std::move(plan)) {
  for (const Bin& bin : plan_.bins) bins_.push_back({bin});
}

bool Tally::add(const Record& record) {
  const auto index = plan_.find(record.result.name, record.result.seed);
  if (record.kind == Record::Kind::stopped || !index || !plan_.in_shard(*index)) return false;
  if (record.kind == Record::Kind::shrunk) return shrunk_.emplace(*index, record).second;
  if (!finished_.emplace(*index, record.result).second) return false;
  if (record.result.failure) scenarios_[*index] = record.scenario;
  add_stages(record.stages);
  add_hits(record.hits, bins_);
  return true;
}

void Tally::add_stages(const std::vector<check::StageCount>& stages) {
  for (const check::StageCount& stage : stages) {
    auto sum = std::find_if(stages_.begin(), stages_.end(),
                            [&stage](const auto& known) { return known.name == stage.name; });
    if (sum == stages_.end()) sum = stages_.insert(sum, {stage.name});
    sum->compared += stage.compared;
  }
}

// The first of a group in the whole plan are also among the first in their shards.
std::vector<std::uint64_t> Tally::first_failures() const {
  std::vector<std::uint64_t> first;
  std::map<std::string, int> seen;
  for (const auto& entry : scenarios_) {
    const std::string group = failure_group(finished_.at(entry.first));
    if (seen[group]++ < shrunk_per_group) first.push_back(entry.first);
  }
  return first;
}

std::vector<Record> Tally::to_shrink() const {
  std::vector<Record> records;
  for (const std::uint64_t index : first_failures()) {
    if (shrunk_.contains(index)) continue;
    records.push_back({.result = finished_.at(index), .scenario = scenarios_.at(index)});
  }
  return records;
}

// Returns every case, a failure with the path of its scenario.
std::vector<CaseResult> Tally::write_failures(const std::filesystem::path& folder) const {
  OutputFolder out(folder, is_regression_output);
  const std::vector<std::uint64_t> first = first_failures();
  std::vector<CaseResult> cases;
  for (const auto& [index, found] : finished_) {
    CaseResult& result = cases.emplace_back(found);
    if (!result.failure) continue;
    std::string stem = "failures/" + result.name;
    std::replace(stem.begin(), stem.end(), ' ', '-');
    write_file(out.stage(stem + ".toml"), scenarios_.at(index));
    if (shrunk_.contains(index) && std::binary_search(first.begin(), first.end(), index)) {
      stem += "-shrunk";
      write_file(out.stage(stem + ".toml"), shrunk_.at(index).scenario);
      result.failure = shrunk_.at(index).result.failure;
    }
    result.failure->replay = (folder / (stem + ".toml")).string();
  }
  write_file(out.stage("coverage.txt"), coverage_text(bins_));
  const std::string lcov = coverage_lcov(bins_);
  if (!lcov.empty()) write_file(out.stage("coverage.info"), lcov);
  out.commit();
  return cases;
}

RegressionResult Tally::write(const std::filesystem::path& folder,
                              std::vector<std::string> problems, double seconds) const {
  RegressionResult result{.cases = write_failures(folder),
                          .stages = stages_,
                          .problems = std::move(problems),
                          .not_run = plan_.shard_size() - finished(),
                          .seconds = seconds};
  for (const auto& [bin, hits] : bins_) {
    if (hits == 0 && !bin.exclusion.empty()) continue;
    // Two branches on one line share a name, which is a hole if either is.
    std::uint64_t& least = result.coverage.try_emplace(bin.name, hits).first->second;
    least = std::min(least, hits);
  }
  result.settings = {{"design", plan_.design},
                     {"seeds", fmt::format("{}:{}", plan_.seeds.first, plan_.seeds.end)},
                     {"shard", fmt::format("{}/{}", plan_.shard.index, plan_.shard.count)},
                     {"directed scenarios", std::to_string(plan_.directed.size())},
                     {"build", plan_.build}};
  write_regression_report(folder, result);
  return result;
}

}  // namespace pixlock
