// The module that gives `pixlock` the ISP's designs, its `explain`, and `tune`.
#include <fmt/format.h>

#include "harness/cli/commands.hpp"
#include "harness/cli/stream_options.hpp"
#include "harness/cli/terminal.hpp"
#include "harness/designs/isp/explain.hpp"
#include "harness/designs/isp/tune.hpp"

namespace pixlock {
namespace {

// Options are applied over the file of --settings, wherever they stand.
class IspOptions {
 public:
  IspOptions(CLI::App& command, const Design& design)
      : command_(command), design_(static_cast<const IspDesign&>(design)) {
    command
        .add_option("input", inputs_,
                    "Scenes (pictures, videos, OpenEXR, pattern:NAME) or Bayer raws")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    change("--size", "WxH",
           "Size of a headerless raw or a pattern; other inputs are fitted inside it",
           [](IspScenario& s, const std::string& text) {
             const Size size = parse_size(text);
             s.video.width = size.width;
             s.video.height = size.height;
           });
    change(
        "--bayer", "ORDER", "rggb, grbg, gbrg or bggr",
        [](IspScenario& s, const std::string& text) { s.assign("raw.bayer=" + lower_case(text)); });
    key("--bits", "N", "raw.bits", "Bits in a raw's samples, 8 to 16");
    key("--packing", "NAME", "raw.packing", "plain, big-endian or mipi (default: by the content)");
    command.add_option("--settings", file_, "A scenario file to take the settings from")
        ->type_name("FILE");
    command
        .add_option("--set", assignments_,
                    "A register or another key of a scenario, such as effect.saturation=80; may be "
                    "repeated")
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->allow_extra_args(false)
        ->type_name("KEY=N");
  }

  void add_run_options() {
    change("--frames", "N",
           "Number of frames (default: all of a video, or a still until the loops have settled)",
           [](IspScenario& s, const std::string& text) {
             s.assign("video.frames=" + text);
             if (s.video.frames == 0) throw InputError("--frames must be at least 1");
           });
    command_
        .add_option("--seed", seed_,
                    "Seed for noise, defects, timing and power-on values (default: 1)")
        ->check(CLI::NonNegativeNumber.description(""))
        ->type_name("N");
    change("--stages", "LIST",
           "The stages that are on, with commas between; the others only move the binary point",
           [](IspScenario& s, const std::string& text) {
             s.stages.clear();
             for (std::string_view rest = text; !rest.empty() || s.stages.empty();)
               s.stages.emplace_back(take_until(rest, ','));
           });
  }

  void add_simulation_options() {
    command_.add_flag("--dump", dump_, "Write each stage's output at full depth");
    if (&design_ != &isp_design()) return;
    key("--gaps", "N", "bench.gaps", "Percentage of cycles with no input");
    key("--stalls", "N", "bench.stalls", "Percentage of cycles with backpressure");
  }

  // Of the design's own kind, which may have more keys.
  std::unique_ptr<Scenario> make() const {
    std::unique_ptr<Scenario> made = design_.default_scenario();
    auto& s = static_cast<IspScenario&>(*made);
    if (!file_.empty()) {
      s = static_cast<IspScenario&>(*read_scenario(
          [](const std::string& name) -> auto& { return find_design(isp_designs(), name); },
          file_));
      s.design = &design_;
      s.digest.clear();
      // What the file says of its own input does not hold for another.
      if (!inputs_.empty()) s.video = {};
    }
    if (!inputs_.empty()) s.video.inputs = inputs_;
    s.seed = seed_.value_or(s.seed);
    s.dump = s.dump || dump_;
    for (const Change& apply : changes_) apply(s);
    for (const std::string& assignment : assignments_) s.assign(assignment);
    return made;
  }
  IspScenario scenario() const { return static_cast<IspScenario&>(*make()); }

  static Designs isp_designs() {
    return {&isp_design(), &isp_chip_design(), &isp_to_chip_design()};
  }

 private:
  using Change = std::function<void(IspScenario&)>;

  void change(const char* name, const char* type, const char* help,
              const std::function<void(IspScenario&, const std::string&)>& apply) {
    add_text(command_, name, type, help, [this, apply](const std::string& text) {
      changes_.emplace_back([apply, text](IspScenario& s) { apply(s, text); });
    });
  }
  void key(const char* name, const char* type, const std::string& its_key, const char* help) {
    change(name, type, help,
           [its_key](IspScenario& s, const std::string& text) { s.assign(its_key + "=" + text); });
  }

  CLI::App& command_;
  const IspDesign& design_;
  std::vector<std::string> inputs_, assignments_;
  std::string file_;
  std::optional<std::uint64_t> seed_;
  bool dump_ = false;
  std::vector<Change> changes_;
};

ScenarioMaker add_isp_options(CLI::App& command, const Design& design) {
  const auto options = std::make_shared<IspOptions>(command, design);
  options->add_run_options();
  options->add_simulation_options();
  return [options] { return options->make(); };
}

struct PixelArguments {
  std::vector<std::string> points;
  std::string out = "pixlock-out";
};

std::function<int()> add_explain_options(CLI::App& command) {
  const auto options = std::make_shared<IspOptions>(command, isp_design());
  const auto arguments = std::make_shared<PixelArguments>();
  options->add_run_options();
  command.add_option("--at", arguments->points, "The pixel, in the output (default: the middle)")
      ->expected(1)
      ->allow_extra_args(false)
      ->type_name("X,Y");
  add_out_option(command, arguments->out);
  return [options, arguments] {
    explain_pixel(options->scenario(), arguments->points.empty() ? "" : arguments->points[0],
                  arguments->out, print_note);
    return exit_match;
  };
}

std::function<int()> add_tune_options(CLI::App& command) {
  const auto options = std::make_shared<IspOptions>(command, isp_design());
  const auto arguments = std::make_shared<PixelArguments>(PixelArguments{.out = "pixlock-tuned"});
  command
      .add_option("--corners", arguments->points,
                  "The centres of the patches dark skin, bluish green, white and black, in the "
                  "file (default: found by itself)")
      ->expected(4)
      ->allow_extra_args(false)
      ->type_name("X,Y");
  add_out_option(command, arguments->out);
  return [options, arguments] {
    fmt::print("{}",
               tune_to_chart(options->scenario(), arguments->points, arguments->out, print_note));
    return exit_match;
  };
}

}  // namespace

extern "C" const DesignModule* pixlock_isp_designs() {
  static const DesignModule module{IspOptions::isp_designs(),
                                   add_isp_options,
                                   {{"explain", add_explain_options}, {"tune", add_tune_options}}};
  return &module;
}

}  // namespace pixlock
