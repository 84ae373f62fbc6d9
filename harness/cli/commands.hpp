// Each command is a file of this folder, a line here and a line in cli.cpp.
#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <string>

#include "harness/cli/cli.hpp"
#include "harness/scenario/design.hpp"

namespace pixlock {

constexpr int exit_match = 0;
constexpr int exit_mismatch = 1;
constexpr int exit_bad_input = 2;

// Makes the scenario of `run` or `encode`, once the options are parsed.
using ScenarioMaker = std::function<std::unique_ptr<Scenario>()>;

// The C++ of every design but the chip is in a module, so that a first run need not compile it.
// ports/modules.py lists them. Functions that add options return what to call
// once those are parsed.
struct DesignModule {
  Designs designs;
  ScenarioMaker (*add_options)(CLI::App& command, const Design& design);
  std::map<std::string, std::function<int()> (*)(CLI::App& command)> commands;
};

class Commands {
  CLI::App& app_;
  Program program_;
  std::function<int()> chosen_;

 public:
  Commands(CLI::App& app, const Program& program, const std::string& chosen)
      : app_(app), program_(program), design(finder()(chosen)) {}

  // Returns the command, to add options to. `action` runs after all are parsed, returns the exit
  // status, and throws InputError.
  CLI::App& add(const std::string& name, const std::string& summary, std::function<int()> action);

  // One whose options and action are in the module of that design, which is loaded only if
  // `chosen`.
  CLI::App& add_from_module(const std::string& its_design, const std::string& name,
                            const std::string& summary, bool chosen);

  int run_chosen() const { return chosen_(); }
  void add_design_option(CLI::App& command) const;
  // These load what they need, and throw InputError.
  FindDesign finder() const;
  const DesignModule& module_of(const std::string& its_design) const;
  Designs all_designs() const;
  sim::Model model_of(const Design& wanted) const;

  const Design& design;  // of --design, which is read first, as it decides the other options
};

inline void add_out_option(CLI::App& command, std::string& out) {
  command.add_option("-o,--out", out, "Folder for the files (default: " + out + ")")
      ->type_name("DIR");
}

ScenarioMaker add_chip_options(CLI::App& command);

void add_designs_command(Commands& commands);
void add_run_commands(Commands& commands);
void add_compare_command(Commands& commands);
void add_regress_commands(Commands& commands);
void add_explain_command(Commands& commands);

}  // namespace pixlock
