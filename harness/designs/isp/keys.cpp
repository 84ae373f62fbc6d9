// The keys of an ISP scenario, its random cases, and how a failing one is made small.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/base/text.hpp"
#include "harness/designs/isp/scenario.hpp"
#include "harness/media/patterns.hpp"
#include "harness/run/output_folder.hpp"
#include "harness/sim/stream.hpp"
#include "ports/stages.hpp"

namespace pixlock {
namespace {

FieldList sensor_fields(IspScenario& scenario) {
  ImageSensorSettings& s = scenario.sensor;
  return {
      number_field("kelvin", s.kelvin, 2000, 10'000, "the colour temperature of the light"),
      number_field("stops", s.stops, -20, 20, "makes the light brighter or darker"),
      number_field("lens", s.lens, 0, 70, "percentage of the light that is lost in the corners"),
      number_field("blur", s.blur, 0, 33,
                   "percentage of the light that the lens spreads to either side, and up and down"),
      number_field("noise", s.noise, 0, 10'000, "percentage of the usual shot and read noise"),
      number_field("defects", s.defects, 0, 100'000,
                   "hot and dead pixels in a million; half get a partner"),
      choice_field(
          "defect_places", s.defect_places, {"anywhere", "borders", "corners"},
          "or only the second and second last row and column; or a hot pixel in each corner"),
      number_field("mains_hz", s.mains_hz, 0, 400,
                   "the light flickers at twice this; 0 for steady light"),
      number_field("time_delay", s.time_delay, 0, 4, "frames before a new exposure time shows"),
      number_field("gain_delay", s.gain_delay, 0, 4, "frames before a new gain shows"),
      number_field("step_frame", s.step_frame, 0, most_frames,
                   "the frame at which the light changes; 0 for never"),
      number_field("step_stops", s.step_stops, -20, 20, "by how much"),
      number_field("step_kelvin", s.step_kelvin, 0, 10'000,
                   "and to which colour temperature; 0 for the same"),
      number_field("clock_percent", scenario.pixel_clock_percent, 20, 100,
                   "the pixel clock, against that of the chip"),
  };
}

FieldList bench_fields(IspScenario& s) {
  return {
      texts_field("stages", s.stages, "the stages that are on; none for all"),
      automatic(number_field(
          "lens", s.lens, 0, 70,
          "fills the shading grid for a lens that loses this percentage in the corners")),
      flag_field("dump", s.dump, "write each stage's output"),
      number_field("gaps", s.gaps, sim::varying, 95,
                   "percentage of cycles with no input; -1 varies it"),
      number_field("stalls", s.stalls, sim::varying, 95,
                   "percentage of cycles with backpressure; -1 varies it"),
      flag_field("hostile", s.hostile,
                 "random settings, register accesses and faults from frame to frame"),
      choice_field("fault", s.fault,
                   {"none", "short-line", "long-line", "short-frame", "stray-pixels", "reset"},
                   "what happens to one frame"),
      number_field("fault_frame", s.fault_frame, 0, most_frames, "which one"),
  };
}

}  // namespace

const std::vector<std::string>& switchable_stages() {
  static const std::vector<std::string> names{PIXLOCK_ISP_STAGES};
  return names;
}

IspDesign::IspDesign(const std::string& its_name, const std::vector<std::string>& more_stages) {
  name = its_name;
  stages = {PIXLOCK_ISP_STAGES};
  stages.insert(stages.end(), more_stages.begin(), more_stages.end());
  generated_input = name + " on the generated scene";
}

std::unique_ptr<Scenario> IspDesign::default_scenario() const { return IspScenario(*this).clone(); }

std::unique_ptr<Scenario> IspDesign::random_scenario(std::uint64_t seed) const {
  Random random(seed, 0x15B);
  IspScenario s(*this);
  s.seed = seed;
  s.hostile = true;
  s.video.frames = random.between(3, 7);
  const int shape = random.between(0, 19);
  s.video.width = shape == 0 ? largest.width : 2 * random.between(8, shape < 5 ? 100 : 40);
  s.video.height = shape == 1 ? largest.height
                              : 2 * random.between(8, shape == 0  ? 10
                                                      : shape < 5 ? 80
                                                                  : 24);
  if (shape == 1) s.video.width = 16;
  for (int frame = 0; frame < s.video.frames; ++frame) {
    const Pattern pattern = all_patterns()[random.next() % all_patterns().size()];
    s.video.inputs.push_back("pattern:" + std::string(pattern_name(pattern)));
  }
  s.bayer = bayer_names[random.between(0, 3)];
  s.sensor.kelvin = random.between(2500, 8000);
  s.sensor.stops = random.between(-6, 8);
  s.sensor.blur = random.pick({0, 0, 15});
  s.sensor.noise = random.pick({0, 100, 1000});
  s.sensor.defects = random.pick({0, 1000, 30'000});
  s.pixel_clock_percent = random.pick({100, 100, random.between(40, 100)});
  for (int* percent : {&s.gaps, &s.stalls})
    *percent = random.pick({sim::varying, 0, 0, random.between(0, 60)});
  return s.clone();
}

bool IspDesign::writes(const std::string& file) const {
  const auto dumped = [&](const std::string& stage) {
    return is_numbered_file(file, stage, ".pnm") || is_numbered_file(file, stage, ".npy");
  };
  return file == "video.y4m" || file == "picture.png" || file == "loops.csv" ||
         is_numbered_file(file, "frame", ".png") || is_numbered_file(file, "frame", ".jpg") ||
         std::ranges::any_of(stages, dumped);
}

IspScenario::IspScenario(const IspDesign& its) : Scenario(its) {
  for (std::size_t i = 0; i < registers.size(); ++i) registers[i] = isp::fields[i].least - 1;
}

std::optional<int> IspScenario::value_of(const isp::Field& field) const {
  const int value = registers[&field - isp::fields.data()];
  return value >= field.least ? std::optional(value) : std::nullopt;
}

std::vector<Section> IspScenario::sections() {
  FieldList pictures = video_fields(video);
  std::erase_if(pictures, [](const Field& field) { return field.key == "raw"; });
  std::vector<std::string> orders{"auto"};
  orders.insert(orders.end(), bayer_names.begin(), bayer_names.end());
  std::vector<Section> all{
      {"video", pictures},
      {"raw",
       {text_field("bayer", bayer, "the order of a raw file, or of the sensor", orders),
        number_field("bits", bits, 0, 16, "of a raw file's samples; 0 to find out"),
        text_field("packing", packing, "how they are stored",
                   {"auto", "plain", "big-endian", "mipi"})}},
      {"sensor", sensor_fields(*this)},
      {"bench", bench_fields(*this)}};
  for (std::size_t i = 0; i < registers.size(); ++i) {
    const isp::Field& field = isp::fields[i];
    if (!field.is_setting()) continue;
    std::string_view name = field.key;
    const std::string block(take_until(name, '.'));
    if (all.back().name != block) all.push_back({block});
    all.back().fields.push_back(automatic(number_field(std::string(name).c_str(), registers[i],
                                                       field.least, field.most(), field.help)));
  }
  return all;
}

std::optional<Conflict> IspScenario::conflict() const {
  for (const std::string& stage : stages) {
    if (std::ranges::count(switchable_stages(), stage) != 0) continue;
    return Conflict{"bench.stages",
                    fmt::format("the ISP has no stage {}; choose from {}", excerpt(stage),
                                fmt::join(switchable_stages(), ", "))};
  }
  if (bits != 0 && bits < 8) return Conflict{"raw.bits", "bits must be from 8 to 16"};
  if (sensor.step_kelvin != 0 && sensor.step_kelvin < 2000) {
    return Conflict{"sensor.step_kelvin", "step_kelvin must be 0, or at least 2000"};
  }
  if (video.width != 0 && std::min(video.width, video.height) < isp::least_side) {
    return Conflict{"video.width", "the size must be at least 16x16"};
  }
  return std::nullopt;
}

std::vector<Scenario::Change> IspScenario::simplifications() const {
  return {[](Scenario& s) { s.video.frames -= s.video.frames > 1 ? 1 : 0; }};
}

std::unique_ptr<Scenario> IspScenario::simplest() const {
  IspScenario plain(isp_design());
  plain.video = {
      .inputs = video.inputs, .frames = 1, .width = isp::least_side, .height = isp::least_side};
  plain.sensor.noise = plain.sensor.defects = 0;
  return plain.clone();
}

}  // namespace pixlock
