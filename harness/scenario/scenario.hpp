// Scenario files, of any design. docs/reference/scenarios.md describes them.
#pragma once

#include "harness/base/error.hpp"
#include "harness/scenario/design.hpp"

namespace pixlock {

constexpr int scenario_version = 1;
constexpr std::size_t max_scenario_bytes = 1 << 20;
constexpr int most_frames = 100'000'000;

// The keys of [video] that every design has.
FieldList video_fields(VideoSettings& video);

std::optional<Conflict> find_conflict(const Scenario& scenario);
// What `check` throws, as a conflict at `key`.
template <class Check>
std::optional<Conflict> refused(const char* key, Check check) {
  try {
    check();
    return std::nullopt;
  } catch (const InputError& error) {
    return Conflict{key, error.what()};
  }
}

// Both throw InputError, with the line. In a file, paths are relative to its folder.
std::unique_ptr<Scenario> parse_scenario(const FindDesign& find, const std::string& text,
                                         const std::string& origin = "scenario");
std::unique_ptr<Scenario> read_scenario(const FindDesign& find, const std::filesystem::path& file);

// The keys that are not at their defaults; or all, each with a comment.
std::string scenario_text(const Scenario& scenario, bool explained = false);

// Sets the key `digest` in a scenario file, and leaves its comments alone.
void write_digest(const Design& design, const std::filesystem::path& file,
                  const std::string& digest);

// Neither a pattern nor the standard input.
bool names_a_file(const std::string& input);
// The scenario's inputs that do.
std::vector<std::string*> input_files(Scenario& scenario);

}  // namespace pixlock
