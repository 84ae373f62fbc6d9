// `pixlock vectors`: stimulus and expected output as $readmemh files, with a testbench in plain
// Verilog.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "harness/testbench/stream_design.hpp"

namespace pixlock {

constexpr int vectors_version = 1;
constexpr int default_vector_frames = 12;
// A simulator holds them all in memory.
constexpr std::uint64_t max_vector_items = 50'000'000;

// The Verilog that connects the module to the signals of vector_bench.v.in.
struct Hookup {
  std::function<std::string(int widest, bool has_420)> module;
  std::vector<std::string> connections;
  std::string declarations;
};

// That which the stage's ports call for.
Hookup stage_hookup(const sim::StagePorts& ports);

// Returns a line that says what was written. After an InputError no file has changed.
std::string write_vectors(const StreamScenario& scenario, const Hookup& hookup,
                          const std::filesystem::path& out, const Note& note);

}  // namespace pixlock
