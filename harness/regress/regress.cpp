#include "harness/regress/regress.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <chrono>

#include "harness/base/error.hpp"
#include "harness/base/files.hpp"
#include "harness/regress/case.hpp"
#include "harness/regress/directed.hpp"
#include "harness/regress/shrink.hpp"
#include "harness/regress/tally.hpp"
#include "harness/run/interrupt.hpp"

namespace pixlock {
namespace {

constexpr double shrink_cpu_seconds = 30;

// Two runs in one folder would spoil each other's journal. The lock is not passed on to the cases,
// and ends with the process.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder) {
    make_folder(folder);
    file_ = open((folder / ".lock").c_str(), O_WRONLY | O_CREAT, 0666);
    if (lockf(file_, F_TLOCK, 0) == 0 || (errno != EAGAIN && errno != EACCES)) return;
    close(file_);
    throw InputError(folder.string() + " is in use by another regression: choose another --out");
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() { close(file_); }

 private:
  int file_;
};

std::vector<Directed> directed_for(const RegressOptions& options) {
  std::vector<Directed> all = read_directed(options.find, options.vectors, options.design->name);
  std::erase_if(all, [&](const Directed& one) { return one.scenario->design != options.design; });
  if (all.empty() && !options.vectors.empty()) {
    throw InputError(fmt::format("{} has no scenario for the design {}: see --design",
                                 options.vectors.string(), options.design->name));
  }
  return all;
}

Plan make_plan(const RegressOptions& options, const std::vector<Directed>& directed) {
  Plan plan{options.build, options.seeds, options.shard, {}, directed_digest(directed)};
  for (const Directed& one : directed) plan.directed.push_back(one.name);
  plan.bins = list_bins(*options.design, options.model);
  plan.design = options.design->name;
  const std::filesystem::path exclusions = exclusions_file(options.vectors);
  if (std::filesystem::exists(exclusions)) apply_exclusions(exclusions, plan.bins);
  if (plan.size() == 0) throw InputError("nothing to run: no seed and no directed scenario");
  return plan;
}

// In the same stage; or with the same words, as a scenario that is refused also "crashes".
bool fails_alike(const CaseResult& a, const CaseResult& b) {
  if (!a.failure || !b.failure || failure_group(a) != failure_group(b)) return false;
  return a.outcome != Outcome::crash || a.failure->mismatch.actual == b.failure->mismatch.actual;
}

class Regression {
 public:
  explicit Regression(const RegressOptions& options)
      : options_(options),
        directed_(options.directed ? directed_for(options) : std::vector<Directed>()),
        plan_(make_plan(options, directed_)),
        tally_(plan_),
        lock_(options.out),
        journal_(options.out / journal_name, plan_, earlier_results()) {}

  RegressionResult run() {
    // A report of an earlier run must not pass for this one's if this one is killed.
    for (const char* name : {"result.json", "junit.xml", "report.html"}) {
      std::error_code absent;
      std::filesystem::remove(options_.out / name, absent);
    }
    if (tally_.finished() != 0) {
      options_.note(
          fmt::format("resuming: {} of {} cases are already in {} (--fresh runs them again)",
                      tally_.finished(), plan_.shard_size(), options_.out.string()));
    }
    run_cases();
    if (options_.shrink) shrink_failures();
    std::vector<std::string> problems;
    if (interrupted()) {
      problems.emplace_back("interrupted: the same command goes on from here");
    } else if (tally_.finished() == 0 && plan_.shard_size() != 0) {
      problems.emplace_back("the time budget ended before any case began");
    } else {
      journal_.append({Record::Kind::stopped});
    }
    return tally_.write(options_.out, problems, elapsed());
  }

 private:
  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  }

  std::function<bool(const Record&)> earlier_results() {
    const std::filesystem::path file = options_.out / journal_name;
    if (!options_.resume || !std::filesystem::exists(file)) return nullptr;
    const Plan earlier = read_plan(file);
    if (earlier.design == plan_.design && earlier.build == plan_.build &&
        earlier.directed_digest == plan_.directed_digest) {
      return [this](const Record& record) { return tally_.add(record); };
    }
    options_.note("starting afresh: the earlier results are of another design, build or scenarios");
    return nullptr;
  }

  std::unique_ptr<Scenario> scenario_of(std::uint64_t index) const {
    const auto seed = plan_.seed_of(index);
    return seed ? options_.design->random_scenario(*seed) : directed_[index].scenario->clone();
  }

  bool may_start() const {
    return (options_.minutes == 0 || elapsed() < 60 * options_.minutes) &&
           (options_.max_failures == 0 || tally_.failures() < options_.max_failures);
  }

  void run_cases() {
    ProcessPool pool(options_.jobs > 0 ? options_.jobs : available_cores(), options_.case_seconds);
    std::uint64_t next = plan_.shard.index - 1;
    while (!interrupted()) {
      for (; next < plan_.size() && !pool.full() && may_start(); next += plan_.shard.count) {
        if (!tally_.has(next))
          pool.start(next, [&] { return run_case(*scenario_of(next), options_.model); });
      }
      if (pool.idle()) return;
      if (const auto job = pool.wait()) finish_case(*job);
      options_.progress(fmt::format("{} of {} cases, {} failed, {:.0f} s", tally_.finished(),
                                    plan_.shard_size(), tally_.failures(), elapsed()));
    }
  }

  void finish_case(const JobResult& job) {
    Record record = case_record(job);
    record.result.name = plan_.name_of(job.tag);
    record.result.seed = plan_.seed_of(job.tag);
    if (record.result.failure) record.scenario = scenario_text(*scenario_of(job.tag));
    journal_.append(record);
    tally_.add(record);
  }

  void shrink_failures() {
    for (const Record& failure : tally_.to_shrink()) {
      if (failure_group(failure.result) == digest_stage) continue;
      const Record smallest = shrink_failure(failure);
      if (interrupted()) return;
      journal_.append(smallest);
      tally_.add(smallest);
    }
  }

  Record shrink_failure(Record smallest) {
    const std::string group = failure_group(smallest.result);
    options_.progress(fmt::format("shrinking {} ({})", smallest.result.name, group));
    ProcessPool pool(1, options_.case_seconds);
    double spent = 0;
    const auto fails = [&](const Scenario& candidate) {
      if (spent > shrink_cpu_seconds || interrupted()) return false;
      pool.start(0, [&] { return run_case(candidate, options_.model); });
      std::optional<JobResult> job;
      while (!job && !interrupted()) job = pool.wait();
      if (!job) return false;
      spent += job->seconds;
      const CaseResult result = case_record(*job).result;
      if (!fails_alike(result, smallest.result)) return false;
      smallest.result.failure = result.failure;
      return true;
    };
    const auto scenario =
        parse_scenario(only(*options_.design), smallest.scenario, smallest.result.name);
    scenario->digest.clear();
    smallest.scenario = scenario_text(*shrink(*scenario, fails));
    smallest.kind = Record::Kind::shrunk;
    return smallest;
  }

  const RegressOptions& options_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::vector<Directed> directed_;
  Plan plan_;
  Tally tally_;
  FolderLock lock_;
  JournalWriter journal_;
};

}  // namespace

RegressionResult regress(const RegressOptions& options) { return Regression(options).run(); }

}  // namespace pixlock
