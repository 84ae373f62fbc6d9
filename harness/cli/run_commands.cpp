// run, encode, replay and decode.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <memory>

#include "harness/cli/commands.hpp"
#include "harness/cli/terminal.hpp"
#include "harness/designs/chip/decode.hpp"
#include "harness/run/interrupt.hpp"
#include "harness/run/run.hpp"

namespace pixlock {
namespace {

int run_and_print(const Scenario& scenario, RunOptions options) {
  catch_interrupts();
  options.context.note = print_note;
  options.progress = print_progress;
  const RunSummary summary = run_to_folder(scenario, options);
  print_run(summary, options.out);
  return summary.result.failure ? exit_mismatch : exit_match;
}

void add_recording(Commands& commands, const char* name, const char* summary, bool simulated) {
  struct Arguments {
    ScenarioMaker scenario;
    std::string out = RunOptions().out.string();
  };
  const auto arguments = std::make_shared<Arguments>();
  CLI::App& command = commands.add(name, summary, [arguments, simulated, &commands] {
    const std::unique_ptr<Scenario> scenario = arguments->scenario();
    return run_and_print(
        *scenario, {arguments->out, {simulated ? commands.model_of(commands.design) : nullptr}});
  });
  commands.add_design_option(command);
  add_out_option(command, arguments->out);
  arguments->scenario =
      commands.design.name == default_design
          ? add_chip_options(command)
          : commands.module_of(commands.design.name).add_options(command, commands.design);
}

void add_replay(Commands& commands) {
  struct Arguments {
    std::string file;
    std::string design;
    std::string out = RunOptions().out.string();
  };
  const auto arguments = std::make_shared<Arguments>();
  CLI::App& command = commands.add("replay", "Co-simulate a scenario file", [arguments, &commands] {
    const std::unique_ptr<Scenario> scenario = read_scenario(commands.finder(), arguments->file);
    if (!arguments->design.empty() && arguments->design != scenario->design->name) {
      throw InputError(fmt::format("{} is a scenario for {}, not {}: see its key `design`",
                                   arguments->file, scenario->design->name, arguments->design));
    }
    return run_and_print(*scenario,
                         {arguments->out, {commands.model_of(*scenario->design)}, arguments->file});
  });
  command.add_option("--design", arguments->design, "Not needed: the file names its design")
      ->type_name("NAME");
  command.add_option("SCENARIO", arguments->file, "From a mismatch, from vectors/, or your own")
      ->required()
      ->type_name("");
  add_out_option(command, arguments->out);
  command.footer("`pixlock scenario` prints every key of the file, with its meaning.");
}

struct DecodeArguments {
  std::string dump;
  std::string out = "pixlock-decoded";
  std::string size;
  bool mono = false;
};

int decode_and_print(const DecodeArguments& arguments) {
  catch_interrupts();
  std::optional<model::Format> raw;
  if (!arguments.size.empty()) {
    const Size size = parse_size(arguments.size);
    raw = {size.width, size.height,
           arguments.mono ? model::Sampling::mono : model::Sampling::yuv422};
  }
  const DecodeResult result = decode_dump(arguments.dump, arguments.out, raw);
  for (const std::string& damage : result.damage) print_note(arguments.dump + ": " + damage);
  fmt::print("{} {}frame{} in {}\n", result.frames, result.damage.empty() ? "" : "whole ",
             result.frames == 1 ? "" : "s", arguments.out);
  return result.damage.empty() ? exit_match : exit_bad_input;
}

void add_decode(Commands& commands) {
  const auto arguments = std::make_shared<DecodeArguments>();
  CLI::App& command =
      commands.add("decode", "Turn a dump of the frame buffer into frames and video",
                   [arguments] { return decode_and_print(*arguments); });
  command
      .add_option("BUFFER", arguments->dump, "What a host read, such as buffer.bin; - for a pipe")
      ->required()
      ->type_name("");
  add_out_option(command, arguments->out);
  CLI::Option* size =
      command.add_option("--size", arguments->size, "Picture size of uncompressed frames")
          ->type_name("WxH");
  command.add_flag("--mono", arguments->mono, "Those frames are luma alone")->needs(size);
  command.footer(
      "If the dump is damaged, it saves the complete frames, says where the damage is, and exits "
      "with 2.");
}

}  // namespace

void add_run_commands(Commands& commands) {
  add_recording(commands, "run", "Co-simulate a design on pictures or video", true);
  add_recording(commands, "encode", "Make the same files with the golden model alone", false);
  add_decode(commands);
  add_replay(commands);
}

}  // namespace pixlock
