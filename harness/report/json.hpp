// Results to and from JSON, losing nothing: for result.json, and between processes.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "harness/report/results.hpp"

namespace pixlock {

using Json = nlohmann::ordered_json;

// The from_json functions throw Json::exception on anything that to_json did not write.
void to_json(Json& json, const Failure& failure);
void from_json(const Json& json, Failure& failure);
void to_json(Json& json, const CaseResult& result);
void from_json(const Json& json, CaseResult& result);

// The result.json of a run. `bytes` and `psnr` are those of its frames.
Json run_json(const RunResult& result, std::uint64_t bytes, double psnr);
Json stages_json(const std::vector<check::StageCount>& stages);
Json settings_json(const SettingList& settings);

const char* outcome_name(Outcome outcome);

// Unlike dump(), survives a file name that is not UTF-8. An indent of -1 gives one line.
std::string json_text(const Json& json, int indent = -1);

}  // namespace pixlock
