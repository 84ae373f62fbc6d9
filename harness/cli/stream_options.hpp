// The options of a stream design, for `pixlock` and the testbench programs. Include this in .cpp
// files only.
#pragma once

#include <CLI/CLI.hpp>
#include <sstream>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"
#include "harness/testbench/stream_design.hpp"

namespace pixlock {

inline void add_number(CLI::App& app, const char* name, int& value, int low, int high,
                       const char* help) {
  app.add_option(name, value, help)->check(CLI::Range(low, high).description(""))->type_name("N");
}

inline CLI::Option* add_text(CLI::App& app, const char* name, const char* type, const char* help,
                             const std::function<void(const std::string&)>& take) {
  return app.add_option_function<std::string>(name, take, help)->type_name(type);
}

inline int parse_restart_interval(const std::string& text) {
  if (text == "random") return drawn;
  if (const auto number = parse_unsigned(text); number && *number <= 65535) return int(*number);
  throw InputError("--restart: " + excerpt(text) + " is neither 'random' nor from 0 to 65535");
}

// Once all are parsed, as `pixlock vectors` learns of its stage only then.
inline void apply_settings(StreamScenario& s, const std::vector<std::string>& assignments) {
  for (std::string_view value : assignments) {
    const std::string name(take_until(value, '='));
    set_own(s, name, std::string(value));
  }
}

inline void add_input_options(CLI::App& app, Scenario& s, const char* help) {
  app.add_option("input", s.video.inputs, help)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  add_number(app, "--frames", s.video.frames, 1, 1'000'000'000, "Number of frames");
  app.add_option("--seed", s.seed, "Seed for patterns, timing and power-on values (default: 1)")
      ->check(CLI::NonNegativeNumber.description(""))
      ->type_name("N");
  add_text(app, "--size", "WxH", "Picture size of generated frames and raw files",
           [&](const std::string& text) {
             const Size size = parse_size(text);
             s.video.width = size.width;
             s.video.height = size.height;
           });
  app.add_option("--raw", s.video.raw,
                 "Pixel layout of raw files (default: by extension, else by content)")
      ->type_name("LAYOUT");
}

inline void add_frame_options(CLI::App& app, StreamScenario& s,
                              std::vector<std::string>& settings) {
  add_input_options(app, s, "Pictures, videos or pattern:NAME; with none, seeded hostile frames");
  add_text(app, "--sampling", "LIST", "422, 420, mono, or a list of them; inputs take the first",
           [&](const std::string& text) {
             s.samplings.clear();
             std::istringstream names(text + ',');
             for (std::string name; std::getline(names, name, ',');) s.samplings.push_back(name);
           });
  add_number(app, "--quality", s.quality, 1, 100,
             "libjpeg's tables, 1 to 100 (default: 75 for inputs, else random)");
  add_text(app, "--restart", "N", "Restart interval in MCUs, 0 for none, or 'random'",
           [&](const std::string& text) { s.restart_interval = parse_restart_interval(text); });
  app.add_option("--set", settings, "One of the stage's own settings; may be repeated")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->allow_extra_args(false)
      ->type_name("NAME=N");
}

inline void add_timing_options(CLI::App& app, StreamScenario& s) {
  add_number(app, "--gaps", s.rules.gaps, 0, 95, "Percentage of cycles with no input");
  add_number(app, "--stalls", s.rules.stalls, 0, 95, "Percentage of cycles with backpressure");
  add_number(app, "--patience", s.rules.patience, 1000, 1'000'000'000,
             "Cycles of silence that count as a hang");
  if (!s.stage().has_tolerance) return;
  add_number(app, "--tolerance", s.rules.tolerance, 0, 16384,
             "Largest error allowed, in steps of the output (default: 0, exact)");
}

// Unless the options say otherwise, so that the throughput means something.
inline void run_inputs_at_full_rate(StreamScenario& s) {
  if (s.video.inputs.empty()) return;
  s.rules.gaps = std::max(s.rules.gaps, 0);
  s.rules.stalls = std::max(s.rules.stalls, 0);
}

}  // namespace pixlock
