#include "harness/designs/uvc/scenario.hpp"

#include <fmt/format.h>

#include "harness/designs/uvc/camera_run.hpp"
#include "harness/sim/stream.hpp"
#include "ports/stages.hpp"

namespace pixlock {
namespace {

// In the middle of a black one.
model::Picture padded(const model::Picture& picture, const model::Format& format) {
  if (picture.format == format) return picture;
  model::Picture result = model::blank_picture(format);
  std::ranges::fill(result.planes[0].samples, 0);
  const int left = (format.width - picture.format.width) / 4 * 2,
            top = (format.height - picture.format.height) / 2;
  for (std::size_t c = 0; c < result.planes.size(); ++c) {
    const model::Plane& plane = picture.planes[c];
    for (int y = 0; y < plane.height; ++y)
      std::copy_n(&plane.at(0, y), plane.width,
                  &result.planes[c].at(c == 0 ? left : left / 2, top + y));
  }
  return result;
}

// The smallest that holds the picture, or else the largest.
uvc::Mode mode_for(const UsbSettings& usb, const model::Format& format) {
  const std::vector<uvc::Mode> modes = usb.modes();
  const auto holds = [&](const uvc::Mode& mode) {
    return mode.width >= format.width && mode.height >= format.height;
  };
  const auto found = std::find_if(modes.rbegin(), modes.rend(), holds);
  return found != modes.rend() ? *found : modes.front();
}

}  // namespace

UvcDesign::UvcDesign(const std::string& its_name, std::vector<std::string> first_stages,
                     uvc::Camera its_camera)
    : camera(std::move(its_camera)) {
  name = its_name;
  stages = std::move(first_stages);
  stages.insert(stages.end(), {PIXLOCK_UVC_DEVICE_STAGES});
  generated_input = name + " on the generated scene";
}

std::unique_ptr<Scenario> UvcDesign::default_scenario() const { return UvcScenario(*this).clone(); }

std::vector<Section> UvcScenario::sections() {
  FieldList source{number_field("gaps", gaps, sim::varying, 95,
                                "percentage of cycles on which the source pauses; -1 varies it"),
                   number_field("faults", faults, 0, 100, "percentage of frames that are damaged")};
  std::ranges::move(its_design().source_fields(*this), std::back_inserter(source));
  std::vector<Section> all{{"video", video_fields(video)}, {"source", source}};
  std::ranges::move(usb.sections(), std::back_inserter(all));
  return all;
}

std::vector<Scenario::Change> UvcScenario::simplifications() const {
  const auto of = [](Scenario& s) -> UsbSettings& { return static_cast<UvcScenario&>(s).usb; };
  return {[](Scenario& s) { s.video.frames -= s.video.frames > 1 ? 1 : 0; },
          [of](Scenario& s) { of(s).mischief.resize(of(s).mischief.size() / 2); },
          [of](Scenario& s) { of(s).controls.clear(); }};
}

std::unique_ptr<Scenario> UvcScenario::simplest() const {
  UvcScenario plain(its_design());
  plain.video = {.inputs = video.inputs, .frames = 1, .width = 128, .height = 96};
  plain.usb.size = "128x96";
  plain.usb.frame_us = 0;
  plain.bytes = std::min(bytes, 1);
  return plain.clone();
}

Source UvcScenario::open(const Note& note) const {
  InputOptions options = input_options(video);
  options.limits.step = {2, 1};
  options.seed = seed;
  options.note = note;
  Source source = open_pictures(video.inputs, options);
  source.sound = usb.open_sound(seed, note);
  if (names_a_file(usb.audio) || usb.audio == "-")
    source.repeatable &= std::filesystem::is_regular_file(usb.audio);
  return source;
}

Findings UvcScenario::run(Source source, const RunContext& context) const {
  usb.note_unused(context);
  const model::Format given = source.format;
  const uvc::Mode mode = mode_for(usb, given);
  source.format = {std::max(given.width, mode.width), std::max(given.height, mode.height)};
  if (source.format != given && bytes == 0) {
    context.note(fmt::format("the host asks for {}x{}, so the picture of {}x{} gets a black border",
                             mode.width, mode.height, given.width, given.height));
  }
  source.next = [next = source.next, format = source.format] {
    const std::optional<model::Picture> picture = next();
    return picture ? std::optional(padded(*picture, format)) : std::nullopt;
  };
  if (context.model != nullptr) return its_design().simulate(*this, source, mode, context);
  if (bytes != 0)
    throw InputError(
        "frames of random bytes are for `run`: the golden model alone makes only pictures");
  ModelCamera camera(usb, mode, context);
  for (int number = 0; const std::optional<model::Picture> picture = source.next(); ++number)
    camera.add(number, *picture);
  return camera.finish();
}

}  // namespace pixlock
