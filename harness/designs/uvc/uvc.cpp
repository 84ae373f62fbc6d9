// The design `uvc`: pictures go into pixlock_uvc at a camera's pace.
#include "harness/designs/uvc/camera_run.hpp"
#include "harness/designs/uvc/paced_source.hpp"
#include "harness/designs/uvc/scenario.hpp"
#include "harness/media/patterns.hpp"

namespace pixlock {
namespace {

// A line that is short or long, or a frame that is short.
void damage(sim::Words& items, int width, Random& random) {
  const auto line_end =
      items.begin() + std::ptrdiff_t{width} * random.between(1, int(items.size()) / width) - 1;
  const int how = random.between(0, 2);
  if (how == 0) *(line_end - random.between(1, width - 1)) |= check::last_flag;
  if (how == 1) items.insert(line_end, random.between(1, 9), *line_end & ~check::last_flag);
  if (how == 2) items.resize(random.between(1, int(items.size()) - 1));
}

class PictureSide final : public VideoSide {
 public:
  PictureSide(const UvcScenario& scenario, Source& pictures, CameraRun& run)
      : scenario_(scenario),
        pictures_(pictures),
        taps_(run.board().taps()),
        random_(scenario.seed, 0xFA17),
        source_(run.board().rtl(), scenario.gaps, scenario.seed),
        checks_(run.board().checks(), scenario.usb.quality) {
    const auto [width, height, sampling] = pictures.format;
    run.board().rtl()["width_i"].set(width);
    run.board().rtl()["height_i"].set(height);
    checks_.on_frame = [&run](check::Cycle cycle, const check::CodedFrame& frame) {
      run.log().coded(cycle, frame);
    };
    source_.next_frame = [this] { return next_frame(); };
    // As in VGA, a tenth of the frame is blanking. The least blanking is what docs/designs/uvc.md
    // asks for.
    const int period = run.frame_period(), line = period / 10 * 9 / height;
    source_.pace = scenario.eager ? PacedSource::Pace{.period = period}
                                  : PacedSource::Pace{2, std::max(line - 2 * width, 16),
                                                      16 * width + 5000, period};
    // Beyond these limits the encoder may give more bytes than the crossing carries.
    never_waits_ = !scenario.eager && scenario.gaps == 0 && scenario.faults == 0 &&
                   scenario.usb.quality <= 90 && run.board().video_khz() <= 24'000;
  }

  void drive() override { source_.drive(taps_.video.path.streaming()); }
  void sample(check::Cycle cycle) override {
    const check::Link in = source_.sample();
    checks_.clock(cycle, taps_.video, taps_.source.bytes);
    if (in.blocked() && never_waits_)
      checks_.first().fail(check::Fault::wrong, cycle,
                           "s_axis_tready, for a source that cannot wait", "1", "0");
  }
  bool is_done() const override { return source_.ended() && checks_.at_rest(); }
  void finish(check::Cycle cycle) override { checks_.conclude(cycle); }
  std::vector<check::StageCount> counts() const override { return checks_.counts(); }

 private:
  sim::Words next_frame() {
    std::optional<model::Picture> picture = std::exchange(ahead_, pictures_.next());
    if (number_ == 0) picture = std::exchange(ahead_, pictures_.next());
    if (!picture) return {};
    const int width = picture->format.width;
    const model::Image pixels = uvc::pixel_words(*picture);
    sim::Words items(pixels.samples.begin(), pixels.samples.end());
    for (std::size_t end = width; end <= items.size(); end += width)
      items[end - 1] |= check::last_flag;
    items[0] |= check::first_flag;
    // Only the next frame can tell that one was short.
    if (ahead_ && random_.percent(scenario_.faults)) damage(items, width, random_);
    checks_.offer(number_++, std::move(*picture));
    return items;
  }

  const UvcScenario& scenario_;
  Source& pictures_;
  const check::UvcTaps& taps_;
  Random random_;
  PacedSource source_;
  check::VideoChecks checks_;
  std::optional<model::Picture> ahead_;
  int number_ = 0;
  bool never_waits_ = false;
};

class WholeDesign final : public UvcDesign {
 public:
  explicit WholeDesign(const uvc::Camera& its)
      : UvcDesign("uvc", {PIXLOCK_UVC_VIDEO_STAGES}, its) {}

  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override {
    Random random(seed, 0x07C);
    UvcScenario s(*this);
    s.seed = seed;
    s.usb = random_usb_settings(random, camera);
    const uvc::Mode mode = s.usb.modes().front();
    s.video.width =
        mode.width + 2 * random.pick({0, random.between(0, 20), random.between(0, 100)});
    s.video.height = mode.height + random.pick({0, random.between(0, 20), random.between(0, 150)});
    s.video.frames = random.between(2, 6);
    for (int frame = 0; frame < s.video.frames; ++frame) {
      const Pattern pattern = all_patterns()[random.next() % all_patterns().size()];
      s.video.inputs.push_back("pattern:" + std::string(pattern_name(pattern)));
    }
    s.eager = random.percent(30);
    s.gaps = random.pick({0, 0, sim::varying, random.between(0, 50)});
    s.faults = random.pick({0, 0, 40});
    return s.clone();
  }
  bool has_bin(const std::string& bin) const override {
    return (is_usb_bin(bin) || bin.starts_with("uvc video/")) &&
           !bin.ends_with("a reply that fills its packets") && !bin.ends_with("refused data") &&
           !bin.starts_with("usb endings/");  // those are for `uvc_device`
  }
  FieldList source_fields(UvcScenario& s) const override {
    return {flag_field("eager", s.eager, "offer a pixel on every clock, with no blanking")};
  }
  Findings simulate(const UvcScenario& scenario, Source& source, const uvc::Mode& mode,
                    const RunContext& context) const override {
    CameraRun run(scenario.usb, camera, 24'000, scenario.seed, context);
    PictureSide side(scenario, source, run);
    return run.run(side, mode, source.sound);
  }
};

}  // namespace

std::unique_ptr<UvcDesign> uvc_design_for(const uvc::Camera& camera) {
  return std::make_unique<WholeDesign>(camera);
}

const UvcDesign& uvc_design() {
  static const WholeDesign design({});
  return design;
}

}  // namespace pixlock
