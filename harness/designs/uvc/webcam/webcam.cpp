#include "harness/designs/uvc/webcam/webcam.hpp"

#include <fmt/format.h>

#include "cmodel/uvc/controls.hpp"
#include "harness/designs/isp/pictures.hpp"
#include "harness/designs/uvc/webcam/sensor_side.hpp"
#include "ports/stages.hpp"

namespace pixlock {
namespace {

const uvc::Camera webcam{.with_controls = true};

// The largest that the crop fills.
std::optional<uvc::Mode> filled_mode(const std::vector<uvc::Mode>& modes, const isp::Settings& s) {
  const auto fits = [&](const uvc::Mode& mode) {
    return mode.width <= s.crop.width && mode.height <= s.crop.height;
  };
  const auto found = std::ranges::find_if(modes, fits);
  return found != modes.end() ? std::optional(*found) : std::nullopt;
}

uvc::Mode mode_for(const UsbSettings& usb, const isp::Settings& s) {
  if (const auto mode = filled_mode(usb.modes(), s)) return *mode;
  throw InputError(fmt::format(
      "the picture has {}x{} pixels, and the camera cannot enlarge it to {}x{}", s.crop.width,
      s.crop.height, usb.modes().back().width, usb.modes().back().height));
}

// Just enough for the frame rate, as each of the ISP's clocks is slow to simulate.
int video_khz_for(const isp::Settings& s) {
  constexpr int line_blanking = 24, blank_lines = 24, loops = 40'000, slowest = 10'000;
  const int clocks = 2 * (s.input.width + line_blanking) * (s.input.height + blank_lines) + loops;
  return std::max(clocks * webcam.frame_rate / 1000, slowest);
}

class WebcamDesign final : public IspDesign {
 public:
  WebcamDesign()
      : IspDesign("webcam", {"sensor_writer", "controls", PIXLOCK_UVC_VIDEO_STAGES,
                             PIXLOCK_UVC_DEVICE_STAGES}) {
    std::erase(stages, "block_stats");
    *std::find(stages.rbegin(), stages.rend(), "framer") = second_framer;
    largest = {1280, 720};
    has_pins = true;
  }

  std::unique_ptr<Scenario> default_scenario() const override {
    return WebcamScenario(*this).clone();
  }
  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override {
    Random random(seed, 0x3EB);
    WebcamScenario s(*this);
    static_cast<IspScenario&>(s) = static_cast<IspScenario&>(*IspDesign::random_scenario(seed));
    s.usb = random_usb_settings(random, webcam);
    s.usb.mischief.emplace_back("control");
    s.hostile = false;
    s.gaps = s.stalls = 0;
    s.pixel_clock_percent = 100;
    s.video.width = 176 + 2 * random.between(8, 30);
    s.video.height = 144 + 2 * random.between(0, 20);
    s.video.frames = std::min(s.video.frames, 4);
    return s.clone();
  }
  bool has_bin(const std::string& /*bin*/) const override {
    return false;
  }  // its two halves have their own regressions
  bool writes(const std::string& file) const override { return is_camera_file(file); }

  // The middle of the picture, in the shape of the size that it fills.
  void prefer(isp::Settings& s) const override {
    prefer_for_pins(s);
    const std::optional<uvc::Mode> mode = filled_mode(webcam.sizes(false), s);
    if (!mode) return;
    const int width = std::min(s.crop.width, s.crop.height * mode->width / mode->height / 2 * 2);
    const int height = std::min(s.crop.height, s.crop.width * mode->height / mode->width / 2 * 2);
    s.crop = {width, height, (s.crop.width - width) / 4 * 2, (s.crop.height - height) / 4 * 2};
  }
  void require(const isp::Settings& s) const override {
    require_for_pins(s);
    if (s.mode.source != isp::from_sensor || s.ycbcr.on == 0 || s.format.on == 0 ||
        s.format.deep != 0 || s.format.limited != 0 || s.format.swap_chroma != 0)
      throw InputError("the webcam needs the reset values of `mode`, `ycbcr` and `format`");
  }
  Findings simulate(const IspScenario& scenario, Shoot& shoot, IspLog& /*log*/,
                    const RunContext& context) const override {
    const UsbSettings& usb = static_cast<const WebcamScenario&>(scenario).usb;
    const isp::Settings& settings = shoot.setup().settings;

    CameraRun run(usb, webcam, video_khz_for(settings), scenario.seed, context);
    SensorSide side(shoot, run, usb.quality);
    return run.run(side, mode_for(usb, settings),
                   usb.open_sound(scenario.seed, [](const std::string&) {}));
  }
};

}  // namespace

const IspDesign& webcam_design() {
  static const WebcamDesign design;
  return design;
}

std::vector<Section> WebcamScenario::sections() {
  std::vector<Section> all = IspScenario::sections();
  std::ranges::move(usb.sections(), std::inserter(all, all.begin() + 1));
  return all;
}

std::optional<Conflict> WebcamScenario::conflict() const {
  if (hostile || dump || fault != InputFault::none)
    return Conflict{"bench.hostile",
                    "hostile frames, faults and dumps are for the designs isp and isp_chip"};
  if (usb.audio == "-")
    return Conflict{"usb.audio", "the webcam's sound cannot be a pipe, as a replay reads it again"};
  const std::optional<Conflict> own = usb.conflict(webcam);
  return own ? own : IspScenario::conflict();
}

std::unique_ptr<Scenario> WebcamScenario::simplest() const {
  WebcamScenario plain(isp_design());
  plain.video = {.inputs = video.inputs, .frames = 1, .width = 200, .height = 150};
  plain.sensor.noise = plain.sensor.defects = 0;
  plain.usb.frame_us = 0;
  return plain.clone();
}

Source WebcamScenario::open(const Note& note) const {
  Source source = IspScenario::open(note);
  const isp::Settings& s = std::any_cast<std::shared_ptr<Shoot>>(source.own)->setup().settings;
  const uvc::Mode mode = mode_for(usb, s);
  if (s.input.width != mode.width || s.input.height != mode.height) {
    note(fmt::format(
        "the host asks for {}x{}, which the camera makes of {}x{} of the sensor's {}x{}",
        mode.width, mode.height, s.crop.width, s.crop.height, s.input.width, s.input.height));
  }
  usb.open_sound(seed, note);
  return source;
}

Findings WebcamScenario::run(Source source, const RunContext& context) const {
  usb.note_unused(context);
  Shoot& shoot = *std::any_cast<std::shared_ptr<Shoot>>(source.own);
  if (context.model != nullptr) {
    IspLog unused(*this, source.info, context);
    return isp_design().simulate(*this, shoot, unused, context);
  }
  ModelCamera camera(usb, mode_for(usb, shoot.setup().settings), context);
  model_frames(
      shoot, [&](int number, const auto& trace) { camera.add(number, output_picture(*trace)); },
      [&](isp::Settings& settings) {
        for (const auto& [number, value] : usb.control_values())
          uvc::apply_control(settings, number, value, webcam_line_rate);
      });
  return camera.finish();
}

}  // namespace pixlock
