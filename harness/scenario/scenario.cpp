#include "harness/scenario/scenario.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "harness/base/files.hpp"
#include "harness/media/input.hpp"

namespace pixlock {
namespace {

// `design` holds that key, which has done its work once the scenario exists.
std::vector<Section> all_sections(Scenario& s, std::string& design) {
  std::vector<Section> sections = s.sections();
  sections.insert(
      sections.begin(),
      {"",
       {text_field("design", design, "the design or stage to run, as `pixlock designs` lists them"),
        text_field("about", s.about, "what the scenario is for"),
        number_field("seed", s.seed, 0, std::numeric_limits<std::int64_t>::max(),
                     "the seed for patterns, timing and power-on values"),
        text_field("digest", s.digest, "a digest of the output, which `pixlock freeze` writes")}});
  return sections;
}

KeyLines read_into(Scenario& scenario, const std::string& text, const std::string& origin) {
  std::string design;
  const bool has_events = !scenario.clone()->add_event().empty();
  return read_fields(text, origin,
                     {scenario_version, all_sections(scenario, design), has_events ? "event" : "",
                      [&scenario] { return scenario.add_event(); }});
}

std::optional<Conflict> out_of_range(const FieldList& fields, const std::string& prefix) {
  for (const Field& field : fields) {
    if (!field.get || field.allows(field.get())) continue;
    return Conflict{prefix + field.key, field.key + " must be " + field.allowed()};
  }
  return std::nullopt;
}

// The line of the key, or else of the nearest thing to it.
int line_of(const KeyLines& lines, std::string key) {
  if (!lines.contains(key)) key.erase(std::min(key.size(), key.rfind('.')));
  const auto near = lines.lower_bound(key);
  return near != lines.end() && near->first.starts_with(key) ? near->second : 1;
}

}  // namespace

FieldList video_fields(VideoSettings& v) {
  return {
      number_field("frames", v.frames, 0, most_frames, "frames to run; 0 for all of the input"),
      number_field("height", v.height, 0, 65'500,
                   "height of patterns and raw files; 0 for the default"),
      number_field("width", v.width, 0, 65'500,
                   "width of patterns and raw files; 0 for the default"),
      texts_field("inputs", v.inputs, "files, or \"pattern:NAME\"; none for generated frames"),
      text_field("raw", v.raw, "the layout of raw files, as for --raw; \"auto\" goes by content"),
  };
}

std::optional<Conflict> find_conflict(const Scenario& scenario) {
  const std::unique_ptr<Scenario> copy = scenario.clone();
  std::string design;
  for (const Section& section : all_sections(*copy, design)) {
    const std::string prefix = section.name.empty() ? "" : section.name + ".";
    if (auto conflict = out_of_range(section.fields, prefix)) return conflict;
  }
  int index = 0;
  for (const FieldList& event : copy->event_list()) {
    if (auto conflict = out_of_range(event, fmt::format("event.{}.", index++))) return conflict;
  }
  const VideoSettings& video = scenario.video;
  if ((video.width == 0) != (video.height == 0)) {
    return Conflict{"video.width", "give both width and height, or neither"};
  }
  if (video.raw != "auto") {
    if (auto conflict = refused("video.raw", [&] { check_raw_name(video.raw); })) return conflict;
  }
  return scenario.conflict();
}

bool names_a_file(const std::string& input) {
  return !input.empty() && input != "-" && !input.starts_with("pattern:");
}

std::vector<std::string*> input_files(Scenario& scenario) {
  std::vector<std::string*> files{scenario.sound_input()};
  for (std::string& input : scenario.video.inputs) files.push_back(&input);
  std::erase_if(files, [](auto* input) { return input == nullptr || !names_a_file(*input); });
  return files;
}

std::unique_ptr<Scenario> parse_scenario(const FindDesign& find, const std::string& text,
                                         const std::string& origin) {
  const auto [name, line] = peek_text(text, origin, scenario_version, "design", default_design);
  std::unique_ptr<Scenario> scenario;
  try {
    scenario = find(name).default_scenario();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", origin, line, error.what()));
  }
  const KeyLines lines = read_into(*scenario, text, origin);
  std::optional<Conflict> conflict;
  for (std::size_t i = scenario->event_list().size(); i-- > 0;) {
    const std::string key = fmt::format("event.{}.action", i);
    if (!lines.contains(key)) conflict = {key, "an event needs an action"};
  }
  if (!conflict) conflict = find_conflict(*scenario);
  if (!conflict) return scenario;
  throw InputError(fmt::format("{}:{}: {}", origin, line_of(lines, conflict->key), conflict->why));
}

std::unique_ptr<Scenario> read_scenario(const FindDesign& find, const std::filesystem::path& file) {
  auto scenario = parse_scenario(find, read_text_file(file, max_scenario_bytes), file.string());
  for (std::string* input : input_files(*scenario)) {
    *input = (std::filesystem::absolute(file).parent_path() / *input).string();
  }
  return scenario;
}

std::string scenario_text(const Scenario& scenario, bool explained) {
  const auto copy = scenario.clone(), plain = scenario.design->default_scenario();
  std::string design = scenario.design->name, plain_design = default_design;
  const auto lines_of = [explained](const FieldList& fields, const FieldList& defaults) {
    return explained ? write_explained_fields(fields) : write_changed_fields(fields, defaults);
  };
  const std::vector<Section> defaults = all_sections(*plain, plain_design);
  const std::vector<Section> sections = all_sections(*copy, design);
  std::string text = fmt::format("version = {}\n", scenario_version);
  for (std::size_t i = 0; i < sections.size(); ++i) {
    const auto& [name, fields] = sections[i];
    const std::string lines = lines_of(fields, defaults[i].fields);
    if (!lines.empty()) text += name.empty() ? lines : fmt::format("\n[{}]\n{}", name, lines);
  }
  const FieldList plain_event = plain->add_event();
  for (const FieldList& event : copy->event_list()) {
    plain_event[0].set(event[0].get() == 0 ? 1 : 0);  // so that the action is always written
    text += "\n[[event]]\n" + lines_of(event, plain_event);
  }
  return text;
}

void write_digest(const Design& design, const std::filesystem::path& file,
                  const std::string& digest) {
  std::string text = read_text_file(file, max_scenario_bytes);
  if (!text.ends_with('\n')) text += '\n';
  const KeyLines lines = read_into(*design.default_scenario(), text, file.string());
  const bool replaces = lines.contains("digest");
  std::size_t begin = 0;
  for (int before = replaces ? lines.at("digest") - 1 : lines.at("version"); before > 0; --before) {
    begin = text.find('\n', begin) + 1;
  }
  text.replace(begin, replaces ? text.find('\n', begin) + 1 - begin : 0,
               fmt::format("digest = \"{}\"\n", digest));
  write_file(file, std::string_view(text));
}

}  // namespace pixlock
