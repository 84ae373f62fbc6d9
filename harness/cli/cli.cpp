#include "harness/cli/cli.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <utility>

#include "harness/base/identity.hpp"
#include "harness/base/text.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/terminal.hpp"
#include "harness/run/interrupt.hpp"

namespace pixlock {
namespace {

std::string named_design(int argc, char** argv) {
  for (int i = 1; i < argc && std::string_view(argv[i]) != "--"; ++i) {
    std::string_view word = argv[i];
    if (word == "--design" && i + 1 < argc) return argv[i + 1];
    if (take_until(word, '=') == "--design" && !word.empty()) return std::string(word);
  }
  return default_design;
}

int parse_and_run(const Program& program, int argc, char** argv) {
  CLI::App app("Co-simulates camera and compression RTL against its golden model, clock by clock.",
               "pixlock");
  app.footer(
      "Start with: pixlock run photo.png\n"
      "Exit status: 0 all matched, 1 a mismatch, 2 bad usage or input.");
  app.set_version_flag("--version",
                       fmt::format("pixlock {} (build {})", PIXLOCK_VERSION, build_identity()));
  app.require_subcommand(0, 1);
  Commands commands(app, program, named_design(argc, argv));
  add_designs_command(commands);
  add_run_commands(commands);
  add_compare_command(commands);
  add_regress_commands(commands);
  const std::string first = argc > 1 ? argv[1] : "";
  commands.add_from_module("encoder", "vectors",
                           "Export stimulus and expected output, with a testbench in plain Verilog",
                           first == "vectors");
  add_explain_command(commands);
  commands.add_from_module(
      "isp", "tune",
      "Fit the ISP's white balance and colour matrix to a raw picture of a ColorChecker",
      first == "tune");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    const std::string& design = commands.design.name;
    print_note(
        fmt::format("{}\nSee: pixlock {}{}--help", error.what(),
                    chosen.empty() ? "" : chosen[0]->get_name() + " ",
                    design == default_design || chosen.empty() ? "" : "--design " + design + " "));
    return exit_bad_input;
  }
  if (!app.get_subcommands().empty()) return commands.run_chosen();
  fmt::print(stderr, "{}", app.help());
  return exit_bad_input;
}

}  // namespace

CLI::App& Commands::add(const std::string& name, const std::string& summary,
                        std::function<int()> action) {
  CLI::App& command = *app_.add_subcommand(name, summary);
  command.footer("");
  command.callback([this, action = std::move(action)] { chosen_ = action; });
  return command;
}

int run_cli(const Program& program, int argc, char** argv) {
  int status = exit_bad_input;
  try {
    status = parse_and_run(program, argc, argv);
  } catch (const std::exception& error) {
    print_note(interrupted() ? "interrupted; no file was changed" : error.what());
  }
  pass_interrupt_on();
  return status;
}

}  // namespace pixlock
