#include "harness/regress/journal.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <nlohmann/json.hpp>

#include "harness/base/error.hpp"
#include "harness/base/files.hpp"
#include "harness/report/json.hpp"
#include "harness/scenario/design.hpp"

namespace pixlock {
namespace {

constexpr int journal_version = 1;

std::string plan_line(const Plan& plan) {
  Json bins = Json::array();
  for (const Bin& bin : plan.bins) {
    bins.push_back(Json::array({bin.name, bin.file, bin.lines, bin.exclusion}));
  }
  const Json json = {{"pixlock_journal", journal_version},
                     {"build", plan.build},
                     {"design", plan.design},
                     {"seeds", {plan.seeds.first, plan.seeds.end}},
                     {"shard", {plan.shard.index, plan.shard.count}},
                     {"directed", plan.directed},
                     {"directed_digest", plan.directed_digest},
                     {"bins", bins}};
  return json_text(json) + "\n";
}

Plan plan_from(const Json& json) {
  Plan plan{json.at("build"),
            {json.at("seeds").at(0), json.at("seeds").at(1)},
            {json.at("shard").at(0), json.at("shard").at(1)},
            json.at("directed"),
            json.at("directed_digest")};
  for (const Json& bin : json.at("bins")) {
    plan.bins.push_back({bin.at(0), bin.at(1), bin.at(2), bin.at(3)});
  }
  plan.design = json.value("design", default_design);
  return plan;
}

std::ifstream open_journal(const std::filesystem::path& file) {
  std::ifstream stream(file);
  if (stream) return stream;
  throw InputError(fmt::format("cannot read {}: {}", file.string(), std::strerror(errno)));
}

}  // namespace

std::string record_line(const Record& record) {
  if (record.kind == Record::Kind::stopped) return "{\"stopped\":true}\n";
  Json stages = Json::object();
  for (const check::StageCount& stage : record.stages) stages[stage.name] = stage.compared;
  const Json json = {{record.kind == Record::Kind::shrunk ? "shrunk" : "case", record.result},
                     {"stages", stages},
                     {"hits", record.hits},
                     {"scenario", record.scenario}};
  return json_text(json) + "\n";
}

Record parse_record(const std::string& line) {
  const Json json = Json::parse(line);
  if (json.contains("stopped")) return {Record::Kind::stopped};
  const bool shrunk = json.contains("shrunk");
  Record record{.kind = shrunk ? Record::Kind::shrunk : Record::Kind::finished,
                .result = json.at(shrunk ? "shrunk" : "case"),
                .hits = json.at("hits"),
                .scenario = json.at("scenario")};
  for (const auto& stage : json.at("stages").items()) {
    record.stages.push_back({stage.key(), stage.value()});
  }
  return record;
}

Plan read_plan(const std::filesystem::path& journal) {
  std::string line;
  std::ifstream stream = open_journal(journal);
  std::getline(stream, line);
  try {
    const Json json = Json::parse(line);
    if (json.at("pixlock_journal").get<int>() > journal_version) {
      throw InputError(journal.string() + ": written by a newer pixlock");
    }
    Plan plan = plan_from(json);
    const bool sound = plan.shard.index >= 1 && plan.shard.index <= plan.shard.count &&
                       plan.seeds.first <= plan.seeds.end;
    if (sound) return plan;
  } catch (const Json::exception&) {
    // Refused below.
  }
  throw InputError(journal.string() + ": not the journal of a regression, or a damaged one");
}

void read_records(const std::filesystem::path& journal, const std::function<void(Record)>& each) {
  std::ifstream stream = open_journal(journal);
  std::string line;
  std::getline(stream, line);
  while (std::getline(stream, line)) {
    try {
      each(parse_record(line));
    } catch (const Json::exception&) {
      continue;
    }
  }
}

JournalWriter::JournalWriter(std::filesystem::path file, const Plan& plan,
                             const std::function<bool(const Record&)>& keep)
    : file_(std::move(file)) {
  OutputFile fresh(file_);
  fresh.write(plan_line(plan));
  if (keep) {
    read_records(file_, [&](const Record& record) {
      if (keep(record)) fresh.write(record_line(record));
    });
  }
  fresh.commit();
  stream_ = std::fopen(file_.c_str(), "a");
}

JournalWriter::~JournalWriter() {
  if (stream_ != nullptr) std::fclose(stream_);
}

void JournalWriter::append(const Record& record) {
  const std::string line = record_line(record);
  if (stream_ == nullptr || std::fputs(line.c_str(), stream_) < 0 || std::fflush(stream_) != 0) {
    throw InputError(fmt::format("cannot write {}: {}", file_.string(), std::strerror(errno)));
  }
}

}  // namespace pixlock
