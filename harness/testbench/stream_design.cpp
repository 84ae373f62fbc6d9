// The keys of a stream design, its random cases, and how a failing one is made small.
#include "harness/testbench/stream_design.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/base/text.hpp"
#include "harness/run/output_folder.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {

StreamDesign::StreamDesign(Stage its) : stage(std::move(its)) {
  name = stage.ports.name;
  stages = {name};
  generated_input = name + " on generated frames";
}

std::unique_ptr<Scenario> StreamDesign::default_scenario() const {
  return StreamScenario(*this).clone();
}

// A few frames from somewhere along the walk.
std::unique_ptr<Scenario> StreamDesign::random_scenario(std::uint64_t seed) const {
  Random random(seed, 0x57A6E);
  StreamScenario s(*this);
  s.seed = seed;
  s.first_frame = random.between(0, 24);
  s.video.frames = s.first_frame + random.between(2, 6);
  for (int* percent : {&s.rules.gaps, &s.rules.stalls}) {
    *percent = random.pick({sim::varying, sim::varying, 0, random.between(0, 70)});
  }
  s.rules.strict = random.percent(90);
  return s.clone();
}

bool StreamDesign::has_bin(const std::string& bin) const {
  return bin.starts_with("stream/") ||
         std::ranges::any_of(stage.bins, [&](const auto& group) { return bin.starts_with(group); });
}

bool StreamDesign::writes(const std::string& file) const {
  return is_numbered_file(file, stage.stem, stage.extension);
}

StreamScenario::StreamScenario(const StreamDesign& its)
    : Scenario(its), samplings(its.stage.samplings) {
  for (const sim::SettingPort& setting : its.stage.ports.settings)
    own[setting.name] = setting.drawn();
}

std::vector<Section> StreamScenario::sections() {
  FieldList stream{
      number_field("first_frame", first_frame, 0, most_frames,
                   "the frames before this one are left out"),
      texts_field("sampling", samplings,
                  "generated frames take these in turn, and inputs take the first"),
      number_field("quality", quality, 0, 100,
                   "the libjpeg quality; 0 for random tables, or 75 for inputs"),
      number_field("restart", restart_interval, drawn, 65'535,
                   "the restart interval in MCUs; -1 for random ones, or none for inputs"),
      number_field("gaps", rules.gaps, sim::varying, 95,
                   "percentage of cycles with no input; -1 varies it"),
      number_field("stalls", rules.stalls, sim::varying, 95,
                   "percentage of cycles with backpressure; -1 varies it"),
      number_field("patience", rules.patience, 1000, 1'000'000'000,
                   "cycles of silence that count as a hang"),
      flag_field("strict", rules.strict,
                 "one-cycle resets, also in mid-frame; damaged input; no reset for new settings")};
  if (stage().has_tolerance) {
    stream.push_back(number_field("tolerance", rules.tolerance, 0, 16'384,
                                  "the largest error allowed, in steps of the output"));
  }
  FieldList settings;
  for (const sim::SettingPort& port : stage().ports.settings) {
    if (port.low == port.high) continue;
    settings.push_back(
        number_field(port.name.c_str(), own[port.name], port.drawn(), port.high, ""));
    settings.back().help = fmt::format("the port {}_i; {} for random values, or {} for inputs",
                                       port.name, port.drawn(), port.usual);
  }
  return {{"video", video_fields(video)}, {"stream", stream}, {"settings", settings}};
}

void set_own(StreamScenario& scenario, const std::string& name, const std::string& value) {
  std::string names;
  for (const sim::SettingPort& port : scenario.stage().ports.settings) {
    names += (names.empty() ? ": it has " : ", ") + port.name;
    if (port.name != name) continue;
    const Field field = number_field("", scenario.own[name], port.low, port.high, "");
    if (field.set_from_word(value)) return;
    throw InputError(fmt::format("{} must be {}, not {}", name, field.allowed(), excerpt(value)));
  }
  throw InputError(scenario.design->name + " has no setting " + excerpt(name) + names);
}

std::optional<Conflict> StreamScenario::conflict() const {
  constexpr int tallest_generated = 1200;
  const Size size{video.width, video.height};
  const Size asked = stage().largest_asked;
  const Size largest{std::max(stage().largest.width, asked.width),
                     std::max(std::min(stage().largest.height, tallest_generated), asked.height)};
  const bool generated = video.inputs.empty();
  const std::string known = Field{.names = stage().samplings}.allowed();
  if (samplings.empty()) return Conflict{"stream.sampling", "give a sampling: " + known};
  for (const std::string& sampling : samplings) {
    if (std::ranges::count(stage().samplings, sampling) == 0) {
      return Conflict{"stream.sampling", fmt::format("the sampling for {} must be {}, not {}",
                                                     design->name, known, excerpt(sampling))};
    }
    const Size step = size_step(stage(), sampling);
    if (!generated || (size.width % step.width == 0 && size.height % step.height == 0)) continue;
    return Conflict{"video.width", fmt::format("the size {} must be a multiple of {}",
                                               to_string(size), to_string(step))};
  }
  if (generated && (size.width > largest.width || size.height > largest.height)) {
    return Conflict{"video.width", fmt::format("the size {} is too large: the largest is {}",
                                               to_string(size), to_string(largest))};
  }
  if (generated && size.width != 0 && !stage().takes(size)) {
    return Conflict{"video.width", too_small(stage(), size)};
  }
  if (first_frame >= (video.frames != 0 ? video.frames
                      : generated       ? default_generated_frames
                                        : most_frames)) {
    return Conflict{"stream.first_frame", "first_frame leaves no frame to run"};
  }
  for (const sim::SettingPort& port : stage().ports.settings) {
    if (own.at(port.name) == port.drawn() || own.at(port.name) >= port.low) continue;
    return Conflict{"settings." + port.name,
                    fmt::format("{} must be at least {}", port.name, port.low)};
  }
  return std::nullopt;
}

std::vector<Scenario::Change> StreamScenario::simplifications() const {
  std::vector<Change> changes{[](Scenario& s) { ++static_cast<StreamScenario&>(s).first_frame; },
                              [](Scenario& s) { s.video.frames -= s.video.frames > 1 ? 1 : 0; }};
  // Both keys at once, and with other data if need be.
  for (const int width : {16, 32, 64}) {
    for (int other = 0; other < 6; ++other) {
      changes.emplace_back([width, other](Scenario& s) {
        if (s.video.width != 0) return;
        s.video.width = width;
        s.video.height = width / 2;
        s.seed += other;
      });
    }
  }
  return changes;
}

std::unique_ptr<Scenario> StreamScenario::simplest() const {
  StreamScenario plain = *this;
  plain.video = {.inputs = video.inputs,
                 .frames = first_frame + 1,
                 .width = 16,
                 .height = std::max(8, stage().least.height)};
  plain.samplings.resize(1);
  plain.quality = 75;
  plain.restart_interval = plain.rules.gaps = plain.rules.stalls = 0;
  for (const sim::SettingPort& port : stage().ports.settings) {
    if (port.low != port.high) plain.own[port.name] = port.usual;
  }
  return plain.clone();
}

}  // namespace pixlock
