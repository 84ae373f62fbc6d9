#include "harness/foreign/bench_design.hpp"

#include <algorithm>

#include "harness/base/error.hpp"
#include "harness/foreign/foreign_stage.hpp"
#include "harness/stages/bt656_streams.hpp"

namespace pixlock {
namespace {

constexpr int guessed_quality = 75;
constexpr int pixels_of_a_run = 2'500'000;  // with large frames, a default run has fewer
constexpr int fewest_frames = 6;

Conventions completed(Conventions conventions, const StreamScenario& asked) {
  conventions.any_size |= asked.video.width != 0;  // a size that is named need not be of whole MCUs
  conventions.full_chroma = asked.samplings == std::vector<std::string>{"444"};
  return conventions;
}

}  // namespace

BenchDesign::BenchDesign(const StreamScenario& asked, sim::Model its_model,
                         Conventions its_conventions)
    : StreamDesign(foreign_stage(asked.design->name, completed(its_conventions, asked),
                                 sim::Rtl({its_model}))),
      model(its_model),
      conventions(std::move(its_conventions)),
      usual(asked),
      rtl_({its_model}) {
  usual.design = this;
  if (usual.rules.tolerance != 0 && !stage.has_tolerance) {
    throw InputError(
        "--tolerance is only for a module that ends with dct or quant, and for one "
        "that has a DCT and gives whole scans or files");
  }
  complete_usual();
}

void BenchDesign::complete_usual() {
  if (usual.restart_interval == restart_unsaid)
    usual.restart_interval = takes_restarts() ? drawn : 0;
  const bool is_encoder = name == "encoder";
  if (usual.samplings.empty()) {
    usual.samplings = {"422"};
    if (!is_encoder || has("sampling_i") || has("mono_i")) usual.samplings.emplace_back("mono");
  }
  guesses_tables = usual.quality == 0 && hides_tables(stage, conventions, rtl_);
  if (guesses_tables) usual.quality = guessed_quality;

  VideoSettings& video = usual.video;
  if (!video.inputs.empty()) return;
  const Size size{video.width, video.height};
  if (video.frames == 0 &&
      (is_encoder ? size.width != 0 : name == "sync" && is_standard_definition(size))) {
    video.frames = std::clamp(pixels_of_a_run / size.width / size.height, fewest_frames,
                              default_generated_frames);
  }
}

bool BenchDesign::knows_restarts() const {
  return stage.ports.in["restart"].bits != 0 ||
         std::ranges::count(stage.ports.frame_ports, "restart_interval", &sim::FramePort::source) !=
             0;
}

bool BenchDesign::takes_restarts() const {
  return knows_restarts() && (has("in_restart_i") || has("restart_interval_i"));
}

std::unique_ptr<Scenario> BenchDesign::random_scenario(std::uint64_t seed) const {
  const std::unique_ptr<Scenario> drawn_case = StreamDesign::random_scenario(seed);
  const auto& any = static_cast<const StreamScenario&>(*drawn_case);
  StreamScenario s = usual;
  s.seed = seed;
  if (s.video.inputs.empty()) {
    s.first_frame = any.first_frame;
    s.video.frames = any.video.frames;
  }
  if (s.rules.gaps == sim::varying) s.rules.gaps = any.rules.gaps;
  if (s.rules.stalls == sim::varying) s.rules.stalls = any.rules.stalls;
  return s.clone();
}

bool BenchDesign::supports(const Scenario& scenario) const {
  const auto& s = static_cast<const StreamScenario&>(scenario);
  const auto keeps = [](int asked, int open, int value) { return asked == open || asked == value; };
  return keeps(usual.video.width, 0, s.video.width) &&
         keeps(usual.video.height, 0, s.video.height) && keeps(usual.quality, 0, s.quality) &&
         keeps(usual.restart_interval, drawn, s.restart_interval) &&
         keeps(usual.rules.gaps, sim::varying, s.rules.gaps) &&
         keeps(usual.rules.stalls, sim::varying, s.rules.stalls) &&
         usual.video.raw == s.video.raw && std::ranges::all_of(usual.own, [&](const auto& setting) {
           return keeps(setting.second, drawn, s.own.at(setting.first));
         });
}

}  // namespace pixlock
