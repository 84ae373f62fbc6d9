#include <fmt/format.h>

#include "harness/cli/commands.hpp"
#include "harness/cli/stream_options.hpp"
#include "harness/cli/terminal.hpp"
#include "harness/designs/encoder/encoder.hpp"
#include "harness/designs/encoder/hookup.hpp"

namespace pixlock {
namespace {

struct VectorsArguments {
  std::string stage;
  StreamScenario scenario{encoder_design()};  // until the stage is known
  std::vector<std::string> settings;
  std::string out = "pixlock-out";
};

int export_vectors(const VectorsArguments& arguments) {
  Designs known = stage_designs();
  known.push_back(&encoder_design());
  StreamDesign design = static_cast<const StreamDesign&>(find_design(known, arguments.stage));
  StreamScenario scenario = arguments.scenario;
  scenario.design = &design;
  scenario.own = StreamScenario(design).own;
  apply_settings(scenario, arguments.settings);
  VideoSettings& video = scenario.video;
  if (video.inputs.empty() && video.frames == 0) video.frames = default_vector_frames;
  const bool encoder = design.name == encoder_design().name;
  // The export sets MAX_WIDTH. Random sizes suit the default.
  if (encoder)
    design.stage.largest.width = video.width != 0 || !video.inputs.empty() ? widest_encoder : 640;
  const Hookup hookup = encoder ? encoder_hookup() : stage_hookup(design.stage.ports);
  fmt::print("{}\n", write_vectors(scenario, hookup, arguments.out, print_note));
  return exit_match;
}

}  // namespace

void add_vectors_command(Commands& commands) {
  const auto arguments = std::make_shared<VectorsArguments>();
  make_lenient(arguments->scenario);
  CLI::App& command = commands.add(
      "vectors", "Export stimulus and expected output, with a testbench in plain Verilog",
      [arguments] { return export_vectors(*arguments); });
  command
      .add_option("stage", arguments->stage,
                  "A stream stage that `pixlock designs` lists, or encoder")
      ->required();
  add_frame_options(command, arguments->scenario, arguments->settings);
  add_out_option(command, arguments->out);
}

}  // namespace pixlock
