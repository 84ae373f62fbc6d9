#include "harness/regress/merge.hpp"

#include <fmt/format.h>

#include <set>

#include "harness/base/error.hpp"
#include "harness/base/files.hpp"
#include "harness/regress/tally.hpp"

namespace pixlock {
namespace {

struct FoundShard {
  std::filesystem::path journal;
  Plan plan;
};

std::vector<FoundShard> find_shards(const std::vector<std::filesystem::path>& shards,
                                    std::vector<std::string>& problems) {
  std::vector<FoundShard> found;
  for (const std::filesystem::path& shard : shards) {
    const auto journal = std::filesystem::is_directory(shard) ? shard / journal_name : shard;
    try {
      found.push_back({journal, read_plan(journal)});
    } catch (const InputError& error) {
      problems.emplace_back(error.what());
    }
  }
  if (!found.empty()) return found;
  throw InputError(problems.empty() ? "no shard to merge" : "no shard to merge: " + problems[0]);
}

// Why two shards cannot be of one regression, or nothing.
std::string plan_conflict(const Plan& a, const Plan& b) {
  if (a.design != b.design) return fmt::format("design {}, not {}", b.design, a.design);
  if (a.build != b.build) return fmt::format("build {}, not {}", b.build, a.build);
  if (a.seeds != b.seeds) {
    return fmt::format("seeds {}:{}, not {}:{}", b.seeds.first, b.seeds.end, a.seeds.first,
                       a.seeds.end);
  }
  if (a.shard.count != b.shard.count) {
    return fmt::format("{} shards, not {}", b.shard.count, a.shard.count);
  }
  return a.directed_digest == b.directed_digest ? "" : "other directed scenarios";
}

// Runs of missing shards are named together, as there may be thousands.
void name_missing(const std::set<int>& present, int count, std::vector<std::string>& problems) {
  const auto name = [&](int first, int last) {
    if (first == last) problems.push_back(fmt::format("shard {}/{} is missing", first, count));
    if (first < last) {
      problems.push_back(fmt::format("shards {0}/{2} to {1}/{2} are missing", first, last, count));
    }
  };
  int before = 0;
  for (const int index : present) name(std::exchange(before, index) + 1, index - 1);
  if (before < count) name(before + 1, count);
}

}  // namespace

RegressionResult merge_shards(const std::vector<std::filesystem::path>& shards,
                              const std::filesystem::path& out) {
  std::vector<std::string> problems;
  const std::vector<FoundShard> found = find_shards(shards, problems);
  const Plan& first = found[0].plan;
  for (const FoundShard& shard : found) {
    std::error_code absent;
    if (!std::filesystem::equivalent(shard.journal, out / journal_name, absent)) continue;
    throw InputError(fmt::format("{} is one of the shards: choose another --out", out.string()));
  }
  Plan whole = first;
  whole.shard = {};
  Tally tally(whole);
  make_folder(out);
  JournalWriter journal(out / journal_name, whole, nullptr);
  std::set<int> present;
  double seconds = 0;
  for (const auto& [file, plan] : found) {
    if (const std::string conflict = plan_conflict(first, plan); !conflict.empty()) {
      problems.push_back(fmt::format("{} is left out: it has {}", file.string(), conflict));
      continue;
    }
    present.insert(plan.shard.index);
    bool stopped = false;
    std::uint64_t finished = 0;
    read_records(file, [&](const Record& record) {
      stopped |= record.kind == Record::Kind::stopped;
      finished += record.kind == Record::Kind::finished ? 1 : 0;
      if (!tally.add(record)) return;
      journal.append(record);
      seconds += record.result.seconds;
    });
    if (stopped || finished == plan.shard_size()) continue;
    problems.push_back(fmt::format("shard {}/{} was cut short after {} of its {} cases",
                                   plan.shard.index, plan.shard.count, finished,
                                   plan.shard_size()));
  }
  name_missing(present, first.shard.count, problems);
  if (problems.empty() && tally.finished() < whole.size()) journal.append({Record::Kind::stopped});
  return tally.write(out, problems, seconds);
}

}  // namespace pixlock
