// The command `compare`, for `pixlock` and for the small program that has no other. Include this in
// .cpp files only.
#pragma once

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <functional>
#include <memory>

#include "harness/compare/files/comparison.hpp"
#include "harness/diagnosis/screen.hpp"

namespace pixlock {

constexpr const char* compare_summary = "Compare any encoder's JPEG files with the golden model";

// Returns what to call once they are parsed, which returns whether all matched.
inline std::function<bool()> add_compare_options(CLI::App& command) {
  const auto options = std::make_shared<CompareOptions>();
  options->out = "pixlock-out";
  options->input.note = [](const std::string& line) { fmt::print(stderr, "pixlock: {}\n", line); };
  const auto text = [&](const char* name, const char* type, const char* help,
                        const std::function<void(const std::string&)>& take) {
    command.add_option_function<std::string>(name, take, help)->type_name(type);
  };
  const auto number = [&](const char* name, std::int64_t low, std::int64_t high, const char* help,
                          const std::function<void(const std::int64_t&)>& take) {
    command.add_option_function<std::int64_t>(name, take, help)
        ->check(CLI::Range(low, high).description(""))
        ->type_name("N");
  };
  command
      .add_option("SOURCE", options->source,
                  "What the encoder was fed: any input of `pixlock run`, never resized")
      ->required()
      ->type_name("");
  command
      .add_option_function<std::vector<std::string>>(
          "FILE",
          [=](const std::vector<std::string>& names) {
            for (const std::string& name : names) options->files.push_back({name});
          },
          "What it wrote: JPEG files or MJPEG, as bytes or as a hex dump; - for a pipe")
      ->required()
      ->type_name("");
  number("--tolerance", 0, max_compare_tolerance,
         "Largest error allowed, in quantizer steps (default: 0, exact)",
         [=](std::int64_t steps) { options->tolerance = steps; });
  text("-o,--out", "DIR", "Folder for the reports (default: pixlock-out)",
       [=](const std::string& folder) { options->out = folder; });
  number("--frames", 1, 1'000'000'000, "Compare only the first N frames",
         [=](std::int64_t frames) { options->input.frames = frames; });
  number("--seed", 0, INT64_MAX, "Seed for patterns (default: 1)",
         [=](std::int64_t seed) { options->input.seed = seed; });
  text("--size", "WxH", "Picture size of raw files and patterns",
       [=](const std::string& size) { options->input.size = parse_size(size); });
  text("--raw", "LAYOUT", "Pixel layout of raw files (default: by extension, else by content)",
       [=](const std::string& layout) { options->input.raw = layout; });
  text("--pins", "LIST", "Which probe of a capture is which pin",
       [=](const std::string& pins) { options->pins = pins; });
  command.footer(
      "Examples:\n"
      "  pixlock compare photo.png encoded.jpg\n"
      "  pixlock compare in.hex out.hex --size 64x64 --raw rgb24 --tolerance 1\n"
      "Exit status: 0 all matched, 1 a mismatch, 2 bad usage or input.");
  return [options] {
    const Comparison comparison = compare_files(*options);
    fmt::print("{}\n  report    {}\n", comparison_screen(comparison, wants_colour(stdout)),
               (options->out.value_or("") / "report.html").string());
    return !comparison.run.failure;
  };
}

}  // namespace pixlock
