// Each command is a file of this folder, a line here and a line in cli.cpp.
#pragma once

#include <CLI/App.hpp>
#include <functional>
#include <string>

#include "harness/cli/cli.hpp"
#include "harness/scenario/design.hpp"

namespace pixlock {

constexpr int exit_match = 0;
constexpr int exit_mismatch = 1;
constexpr int exit_bad_input = 2;

class Commands {
 public:
  Commands(CLI::App& app, const Program& program, const Design& chosen)
      : design(chosen), app_(app), program_(program) {}

  // Returns the command, to add options to. `action` runs after all are parsed, returns the exit
  // status, and throws InputError.
  CLI::App& add(const std::string& name, const std::string& summary, std::function<int()> action);

  int run_chosen() const { return chosen_(); }
  void add_design_option(CLI::App& command) const;
  // Throws InputError.
  sim::Model model_of(const Design& wanted) const;

  const Design& design;  // of --design, which is read first, as it decides the other options

 private:
  CLI::App& app_;
  Program program_;
  std::function<int()> chosen_;
};

const Designs& all_designs();

inline void add_out_option(CLI::App& command, std::string& out) {
  command.add_option("-o,--out", out, "Folder for the files (default: " + out + ")")
      ->type_name("DIR");
}

// Adds the options of `run` and `encode`, and returns what makes the scenario once they are parsed.
using ScenarioMaker = std::function<std::unique_ptr<Scenario>()>;
ScenarioMaker add_chip_options(CLI::App& command);

void add_designs_command(Commands& commands);
void add_run_commands(Commands& commands);
void add_regress_commands(Commands& commands);
void add_vectors_command(Commands& commands);
void add_explain_command(Commands& commands);

}  // namespace pixlock
