// The Verilated sensor interface with a camera, a register bus and its scoreboards.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "harness/agents/camera/camera.hpp"
#include "harness/agents/camera/setup.hpp"
#include "scoreboards/sensor/sensor_checks.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/part_bench.hpp"

PIXLOCK_MODEL(sensor);

namespace pixlock {

constexpr std::uint8_t si_cfg_2 = 0xA1, en_lfc = 0x80, en_cfc = 0x40, code_error = 0x10;

inline int sensor_rounds(int in_ci) { return nightly() ? 40 * in_ci : in_ci; }

// Different pictures, rich in 00 and FF.
inline std::vector<model::Picture> noise_pictures(Random& random, const model::Format& format,
                                                  int count) {
  std::vector<model::Picture> pictures(count, model::blank_picture(format));
  for (model::Picture& picture : pictures) {
    for (model::Plane& plane : picture.planes) {
      for (std::uint8_t& sample : plane.samples) {
        sample = random.pick<std::uint8_t>({0x00, 0xFF, random.byte(), random.byte()});
      }
    }
  }
  return pictures;
}

class SensorBench : public test::PartBench<SensorBench, check::SensorChecks> {
 public:
  explicit SensorBench(std::uint64_t seed)
      : PartBench({pixlock_model_sensor, seed}, {"reg_write_i", "reg_fetch_i"}, "spclk_i"),
        random_(seed, 1) {
    set("has_room_i", 1);
    reset();
  }

  void attach(const CameraSettings& settings, std::vector<model::Picture> pictures) {
    auto next = [pictures = std::move(pictures), index = std::size_t{0}]() mutable {
      return index < pictures.size() ? std::optional(pictures[index++]) : std::nullopt;
    };
    attach(Camera(settings, std::move(next), random_.next()));
  }
  void attach(Camera attached) {
    camera = std::make_unique<Camera>(std::move(attached));
    rest_side_clock(!camera->active_level());
  }
  void configure(const model::SensorSettings& registers) {
    for (const auto& [address, data] : register_writes(registers)) write(address, data);
  }

  // Until the camera has stopped, and the last sample has left.
  void drain() {
    while (!camera->idle()) run_clocks();
    run_clocks(40);
    checks.finish(cycle());
  }
  // Lets the camera send all its pictures.
  void play() {
    camera->run(now());
    drain();
  }

  Picoseconds next_side_edge() const { return camera ? camera->next_edge() : sim::never; }
  sim::SidePulse prepare_side() {
    pins_ = camera->pins();
    camera->advance();
    return {camera->active_level(), camera->period() / 2, true};
  }
  // The pins are right only on the sampling edge, so that sampling on the other cannot work.
  void side_moved(bool level) {
    if (level != camera->active_level())
      pins_ = {random_.byte(), random_.percent(50), random_.percent(50)};
    data_.set(pins_.data);
    href_.set(pins_.href);
    vref_.set(pins_.vref);
    checks.pixel_edge(level, pins_);
  }
  void check(const check::ChipTaps& all) {
    collect(all.sensor.stages);
    checks.clock(cycle(), all.sensor);
  }

  std::unique_ptr<Camera> camera;
  std::vector<model::Picture> frames;  // whole, as they left the scaler
  int cuts = 0;
  int finals = 0;

 private:
  void collect(check::SensorTap tap) {
    cuts += (tap.control() & tap.cut) != 0;
    finals += (tap.control() & tap.final) != 0;
    if ((tap.control() & tap.start) != 0) {
      format_ = checks.settings().output_format();
      samples_.clear();
    }
    if (!tap.scaler_valid()) return;
    samples_.push_back(tap.scaler_data());
    const int per_pixel = format_.sampling == model::Sampling::mono ? 1 : 2;
    if (std::ssize(samples_) == per_pixel * format_.width * format_.height) {
      frames.push_back(model::deinterleave(format_, samples_));
    }
  }

  Random random_;
  sim::Port data_ = rtl_["sdata_i"], href_ = rtl_["shref_i"], vref_ = rtl_["svref_i"];
  model::Pins pins_;
  model::Format format_;
  model::Bytes samples_;
};

// A bench with pictures in its camera, and registers that suit it.
struct Shoot : SensorBench {
  Shoot(const CameraSettings& used, int count, std::uint64_t seed = 1,
        const model::Format& format = {16, 8}, const Framing& framing = {})
      : SensorBench(seed), registers(suitable_registers(used, format, framing)) {
    Random random(seed);
    const std::vector<model::Picture> pictures = noise_pictures(random, format, count);
    for (const model::Picture& picture : pictures)
      seen.push_back(seen_picture(used, picture, framing));
    attach(used, pictures);
    configure(registers);
  }

  // The numbers of the pictures that came out; -1 for a frame that is none of them.
  std::vector<int> taken() const {
    std::vector<int> numbers;
    for (const model::Picture& frame : frames) {
      const auto found = std::find(seen.begin(), seen.end(), frame);
      numbers.push_back(found == seen.end() ? -1 : found - seen.begin());
    }
    return numbers;
  }

  std::vector<int> take_all() {
    write(si_cfg_2, en_cfc);
    play();
    return taken();
  }

  model::SensorSettings registers;
  std::vector<model::Picture> seen;
};

using Numbers = std::vector<int>;

}  // namespace pixlock
