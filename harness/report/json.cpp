#include "harness/report/json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

namespace pixlock {
namespace {

// The enumerator up to `last` that `name_of` calls what `json` holds.
template <class Enum>
Enum enumerator_named(const Json& json, const char* (*name_of)(Enum), Enum last) {
  Json values;
  for (int i = 0; i <= int(last); ++i) values[name_of(Enum(i))] = i;
  return Enum(values.at(json.get<std::string>()).get<int>());
}

struct PlaceField {
  const char* key;
  int check::Place::*member;
};

constexpr std::array<PlaceField, 6> place_fields{{{"frame", &check::Place::frame},
                                                  {"block", &check::Place::block},
                                                  {"component", &check::Place::component},
                                                  {"x", &check::Place::x},
                                                  {"y", &check::Place::y},
                                                  {"cell", &check::Place::cell}}};

Json grid_json(const check::Grid& grid) {
  Json json;
  json["title"] = grid.title;
  json["columns"] = grid.columns;
  for (const std::optional<int>& cell : grid.cells)
    json["cells"].push_back(cell ? Json(*cell) : Json());
  return json;
}

check::Grid grid_from(const Json& json) {
  check::Grid grid{json.at("title"), {}, std::max(1, json.value("columns", 8))};
  for (const Json& cell : json.at("cells")) {
    grid.cells.push_back(cell.is_null() ? std::nullopt : std::optional(cell.get<int>()));
  }
  return grid;
}

}  // namespace

void to_json(Json& json, const Failure& failure) {
  const check::Mismatch& mismatch = failure.mismatch;
  json["stage"] = mismatch.stage;
  json["fault"] = check::fault_name(mismatch.fault);
  json["cycle"] = mismatch.cycle;
  json["expected"] = mismatch.expected;
  json["actual"] = mismatch.actual;
  json["replay"] = failure.replay;
  json["waveform"] = failure.waveform;
  json["save_file"] = failure.save_file;
  for (const auto& [key, member] : place_fields)
    json[key] = mismatch.place.*member < 0 ? Json() : Json(mismatch.place.*member);
  json["item"] = mismatch.place.item;
  json["byte"] = mismatch.place.byte < 0 ? Json() : Json(mismatch.place.byte);
  json["cause"] = mismatch.cause;
  json["diagnosis"] = mismatch.diagnosis;
  json["inputs"] = mismatch.inputs;
  json["recent"] = Json::array();
  for (const check::Transfer& transfer : mismatch.recent)
    json["recent"].push_back({{"cycle", transfer.cycle}, {"text", transfer.text}});
  json["grids"] = Json::array();
  for (const check::Grid& grid : mismatch.grids) json["grids"].push_back(grid_json(grid));
}

void from_json(const Json& json, Failure& failure) {
  failure = {{}, json.at("replay"), json.at("waveform"), json.at("save_file")};
  check::Mismatch& mismatch = failure.mismatch;
  mismatch.stage = json.at("stage");
  mismatch.fault = enumerator_named(json.at("fault"), check::fault_name, check::Fault::unchecked);
  mismatch.cycle = json.at("cycle");
  mismatch.expected = json.at("expected");
  mismatch.actual = json.at("actual");
  for (const auto& [key, member] : place_fields)
    mismatch.place.*member = json.at(key).is_null() ? -1 : json.at(key).get<int>();
  mismatch.place.item = json.at("item");
  if (const Json byte = json.value("byte", Json()); !byte.is_null()) mismatch.place.byte = byte;
  mismatch.cause = json.value("cause", "");
  mismatch.diagnosis = json.value("diagnosis", "");
  for (const Json& line : json.at("inputs")) mismatch.inputs.push_back(line);
  for (const Json& transfer : json.at("recent"))
    mismatch.recent.push_back({transfer.at("cycle"), transfer.at("text")});
  for (const Json& grid : json.at("grids")) mismatch.grids.push_back(grid_from(grid));
}

void to_json(Json& json, const CaseResult& result) {
  json["name"] = result.name;
  if (result.seed) json["seed"] = *result.seed;
  json["outcome"] = outcome_name(result.outcome);
  json["frames"] = result.frames;
  json["cycles"] = result.cycles;
  json["seconds"] = result.seconds;
  if (result.failure) json["mismatch"] = *result.failure;
}

void from_json(const Json& json, CaseResult& result) {
  result = {.name = json.at("name"),
            .outcome = enumerator_named(json.at("outcome"), outcome_name, Outcome::timeout),
            .frames = json.at("frames"),
            .cycles = json.at("cycles"),
            .seconds = json.at("seconds")};
  if (json.contains("seed")) result.seed = json.at("seed").get<std::uint64_t>();
  if (json.contains("mismatch")) result.failure = json.at("mismatch").get<Failure>();
}

Json run_json(const RunResult& result, std::uint64_t bytes, double psnr) {
  Json json;
  json["version"] = result_version;
  json["status"] = result.failure ? "mismatch" : "match";
  json["name"] = result.name;
  json["simulated"] = result.simulated;
  json["seed"] = result.seed;
  json["frames"] = result.frames;
  json["cycles"] = result.cycles;
  json["bytes"] = bytes;
  json["psnr"] = std::round(100 * psnr) / 100;  // null unless finite
  json["stages"] = stages_json(result.stages);
  json["settings"] = settings_json(result.settings);
  json["notes"] = result.notes;
  for (const auto& [name, value] : result.measurements) json["measurements"][name] = value;
  if (result.failure) json["mismatch"] = *result.failure;
  return json;
}

Json stages_json(const std::vector<check::StageCount>& stages) {
  Json json = Json::array();
  for (const check::StageCount& stage : stages)
    json.push_back({{"name", stage.name}, {"compared", stage.compared}});
  return json;
}

Json settings_json(const SettingList& settings) {
  Json json = Json::object();
  for (const auto& [name, value] : settings) json[name] = value;
  return json;
}

const char* outcome_name(Outcome outcome) {
  constexpr std::array names{"match", "mismatch", "crash", "timeout"};
  return names[std::size_t(outcome)];
}

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace pixlock
