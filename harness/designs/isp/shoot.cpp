#include "harness/designs/isp/shoot.hpp"

#include <fmt/format.h>

namespace pixlock {
namespace {

constexpr int most_settling_frames = 24;

void damage(isp::RawStream& stream, InputFault fault, Random& random) {
  auto& samples = stream.samples;
  auto& ends = stream.line_ends;
  const int width = ends[0], line = random.between(0, ends.size() - 1);
  const auto resize_line = [&](int change) {
    const auto end = samples.begin() + ends[line];
    change < 0 ? samples.erase(end + change, end) : samples.insert(end, change, random.next());
    for (std::size_t later = line; later < ends.size(); ++later) ends[later] += change;
  };
  if (fault == InputFault::short_line) resize_line(-random.between(1, width - 1));
  if (fault == InputFault::long_line) resize_line(random.between(1, 12));
  if (fault == InputFault::short_frame) {
    samples.resize(random.between(3, samples.size() - 1));
    std::erase_if(ends, [&](std::size_t end) { return end > samples.size(); });
  }
  if (fault == InputFault::stray_pixels) {
    samples.resize(samples.size() + random.between(1, width));
    ends.push_back(samples.size());
  }
}

// In 256ths of a stop.
int mean_change(const model::Image& grid, const model::Image& before) {
  int sum = 0;
  for (std::size_t i = 1; i < grid.samples.size(); i += 2)
    sum += std::abs(int(grid.samples[i] - before.samples[i]));
  return sum / (grid.width * grid.height);
}

}  // namespace

IspInputOptions isp_input_options(const IspScenario& scenario, const Note& note) {
  const InputOptions usual = input_options(scenario.video);
  IspInputOptions options{.largest = scenario.isp_design().largest,
                          .size = usual.size,
                          .packing = scenario.packing,
                          .frames = usual.frames,
                          .seed = scenario.seed,
                          .note = note};
  const auto* order = std::ranges::find(bayer_names, scenario.bayer);
  if (order != bayer_names.end()) options.bayer = order - bayer_names.begin();
  if (scenario.bits != 0) options.bits = scenario.bits;
  return options;
}

SensorControls controls_of(const isp::Settings& settings) {
  return {settings.exposure_now.sensor_time, settings.exposure_now.sensor_gain,
          settings.flip.vertical != 0};
}

Shoot::Shoot(const IspScenario& scenario, const Note& note)
    : scenario_(scenario),
      input_(scenario.video.inputs, isp_input_options(scenario, note)),
      random_(scenario.seed, 0x5407) {
  read_ahead();
  setup_ = setup_for(scenario, input_, raw_ ? &*raw_ : nullptr, note);
  if (!scene_) return;
  const isp::Settings& settings = setup_.settings;
  ImageSensorSettings sensor = scenario.sensor;
  if (const int stops = stops_toward_grey(*scene_); stops != 0 && !scenario.hostile) {
    note(fmt::format("the scene is very {}, so the lens {} {} stops", stops > 0 ? "dark" : "bright",
                     stops > 0 ? "opens by" : "stops down by", std::abs(stops)));
    sensor.stops += stops;
  }
  if (settings.tone.on == 0) sensor.stops += untoned_stops;
  sensor_.emplace(sensor, isp_input_options(scenario, {}).bayer.value_or(0),
                  settings.decompand.on != 0, scenario.seed);
}

void Shoot::read_ahead() {
  if (input_.raw()) {
    raw_ = input_.next_raw();
  } else {
    scene_ = input_.next_scene();
  }
}

bool Shoot::has_next() const {
  const int frames = scenario_.video.frames, step = scenario_.sensor.step_frame;
  if (frames != 0 && number_ >= frames) return false;
  if (!input_.is_still()) return raw_ || scene_;
  return frames != 0 || number_ <= step || (!settled_ && number_ < step + most_settling_frames);
}

InputFault Shoot::next_fault() {
  if (scenario_.hostile && random_.percent(25))
    return InputFault(random_.between(1, int(InputFault::reset)));
  return number_ == scenario_.fault_frame ? scenario_.fault : InputFault::none;
}

isp::RawStream Shoot::next(const SensorControls& controls, InputFault fault) {
  model::Image frame;
  if (raw_) {
    frame = *raw_;
    // A sensor would have read the rows from the bottom up.
    for (int y = 0; controls.flip && y < frame.height; ++y) {
      std::copy_n(&raw_->at(0, y), frame.width, &frame.at(0, frame.height - 1 - y));
    }
  } else if (sensor_ && scene_) {
    if (number_ == 0 || !input_.is_still()) sensor_->show(*scene_);
    frame = sensor_->expose(controls);
  }
  ++number_;
  if (!input_.is_still()) read_ahead();
  isp::RawStream stream = isp::stream_of(frame);
  damage(stream, fault, random_);
  return stream;
}

void Shoot::saw(const isp::Trace& trace) {
  const isp::Settings& s = trace.after;
  const auto rests = [&](int mode, int flag) {
    return mode != isp::automatic || flag != 0 || s.mode.source == isp::from_pattern;
  };
  const bool measured = trace.outputs.contains("smoother");
  const auto grid = measured ? trace.outputs.at("smoother") : nullptr;
  const bool grid_rests =
      s.tone.on == 0 || s.tone.local == 0 ||
      (grid && trace.used.tone.local != 0 && last_grid_ && mean_change(*grid, *last_grid_) <= 4);
  settled_ = measured && grid_rests && rests(s.exposure.mode, s.exposure_now.settled) &&
             rests(s.balance.mode, s.balance_now.settled);
  last_grid_ = grid;
}

void model_frames(Shoot& shoot,
                  const std::function<void(int, const std::shared_ptr<const isp::Trace>&)>& take,
                  const std::function<void(isp::Settings&)>& adjust) {
  isp::Processor processor;
  processor.reset();
  apply_setup(shoot.setup(), processor);
  if (adjust) {
    IspSetup adjusted{shoot.setup().settings};
    adjust(adjusted.settings);
    apply_setup(adjusted, processor);
  }
  while (shoot.has_next()) {
    const int number = shoot.number();
    const auto trace = std::make_shared<const isp::Trace>(
        processor.process(shoot.next(controls_of(processor.settings()), shoot.next_fault())));
    shoot.saw(*trace);
    take(number, trace);
  }
}

}  // namespace pixlock
