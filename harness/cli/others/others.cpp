// The module that gives `pixlock` the encoder and the stream stages, and exports their vectors.
#include <fmt/format.h>

#include "harness/cli/commands.hpp"
#include "harness/cli/stream_options.hpp"
#include "harness/cli/terminal.hpp"
#include "harness/designs/encoder/encoder.hpp"
#include "harness/designs/encoder/hookup.hpp"

namespace pixlock {
namespace {

Designs stream_designs() {
  Designs all = stage_designs();
  all.insert(all.begin(), &encoder_design());
  return all;
}

struct VectorsArguments {
  std::string stage;
  StreamScenario scenario{encoder_design()};  // until the stage is known
  std::vector<std::string> settings;
  std::string out = "pixlock-out";
};

int export_vectors(const VectorsArguments& arguments) {
  auto design =
      contains(arguments.stage, "+")
          ? StreamDesign(stage_or_chain(arguments.stage))
          : static_cast<const StreamDesign&>(find_design(stream_designs(), arguments.stage));
  StreamScenario scenario = arguments.scenario;
  scenario.design = &design;
  scenario.own = StreamScenario(design).own;
  if (scenario.samplings.empty()) {
    scenario.samplings = design.stage.samplings;
    std::erase(scenario.samplings, "420");
  }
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

std::function<int()> add_vectors_options(CLI::App& command) {
  const auto arguments = std::make_shared<VectorsArguments>();
  // RTL that is not ours need not have 4:2:0 or restart markers, nor survive our resets.
  arguments->scenario.samplings.clear();
  arguments->scenario.restart_interval = 0;
  arguments->scenario.rules.strict = false;
  command
      .add_option("stage", arguments->stage,
                  "A stream stage of `pixlock designs`, neighbours such as dct+quant, or encoder")
      ->required();
  add_frame_options(command, arguments->scenario, arguments->settings);
  add_out_option(command, arguments->out);
  return [arguments] { return export_vectors(*arguments); };
}

ScenarioMaker add_stream_options(CLI::App& command, const Design& design) {
  const auto scenario = std::make_shared<StreamScenario>(static_cast<const StreamDesign&>(design));
  const auto settings = std::make_shared<std::vector<std::string>>();
  add_frame_options(command, *scenario, *settings);
  add_timing_options(command, *scenario);
  return [scenario, settings] {
    apply_settings(*scenario, *settings);
    run_inputs_at_full_rate(*scenario);
    return scenario->clone();
  };
}

}  // namespace

extern "C" const DesignModule* pixlock_others() {
  static const DesignModule others{
      stream_designs(), add_stream_options, {{"vectors", add_vectors_options}}};
  return &others;
}

}  // namespace pixlock
