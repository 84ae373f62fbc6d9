#include "harness/scenario/design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"

namespace pixlock {

InputOptions input_options(const VideoSettings& video) {
  InputOptions options;
  if (video.frames != 0) options.frames = video.frames;
  if (video.width != 0) options.size = Size{video.width, video.height};
  if (video.raw != "auto") options.raw = video.raw;
  return options;
}

Source open_pictures(const std::vector<std::string>& inputs, const InputOptions& options) {
  const auto video = std::make_shared<VideoInput>(inputs, options);
  return {.format = video->format(),
          .next = [video] { return video->next(); },
          .info = video->info(),
          .length = video->length(),
          .repeatable = video->repeatable()};
}

void Scenario::assign(const std::string& assignment) {
  std::string_view value = assignment;
  std::string_view name = take_until(value, '=');
  const std::string_view block = take_until(name, '.');
  std::vector<std::string> known;
  for (const Section& section : sections()) known.push_back(section.name);
  for (const Section& section : sections()) {
    if (section.name != block) continue;
    known.clear();
    for (const Field& field : section.fields) {
      if (field.texts == &video.inputs) continue;
      known.push_back(section.name + "." + field.key);
      if (field.key != name) continue;
      if (field.texts != nullptr) {
        field.texts->clear();
        while (!value.empty()) field.texts->emplace_back(take_until(value, ','));
        return;
      }
      if (field.set_from_word(std::string(value))) return;
      throw InputError(
          fmt::format("{} must be {}, not {}", known.back(), field.allowed(), excerpt(value)));
    }
  }
  throw InputError(fmt::format("--set {}: give BLOCK.NAME=VALUE, with one of {}",
                               excerpt(assignment), fmt::join(known, ", ")));
}

const Design& find_design(const Designs& designs, const std::string& name) {
  std::string names;
  for (const Design* design : designs) {
    if (design->name == name) return *design;
    names += (names.empty() ? "" : ", ") + design->name;
  }
  throw InputError("no design or stream stage " + excerpt(name) + " here; choose from " + names);
}

Findings run_and_check_digest(const Scenario& scenario, Source source, const RunContext& context) {
  Findings result = scenario.run(std::move(source), context);
  if (result.mismatch || scenario.digest.empty() || result.digest.empty()) return result;
  result.stages.push_back({digest_stage, 1});
  if (result.digest == scenario.digest) return result;
  result.mismatch = {digest_stage,
                     check::Fault::wrong,
                     result.cycles,
                     {.item = "the digest of the output"},
                     scenario.digest,
                     result.digest,
                     {"the RTL and the model agree, but no longer make what was frozen",
                      "if that is meant, run: pixlock freeze"}};
  return result;
}

}  // namespace pixlock
