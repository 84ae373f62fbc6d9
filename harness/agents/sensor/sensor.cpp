#include "harness/agents/sensor/sensor.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "cmodel/isp/arithmetic.hpp"
#include "harness/base/random.hpp"

namespace pixlock {
namespace {

constexpr int pedestal = 168, full_scale = (1 << 20) - 1;

// How much of sRGB's red, green and blue each filter passes, at 2800 K and at 6500 K. The ISP's
// reset values are a calibration for these.
using Filters = std::array<double, 9>;
constexpr Filters warm_filters{0.734, 0.188, 0.078, 0.161, 0.748, 0.092, 0.106, 0.325, 0.569};
constexpr Filters cool_filters{0.665, 0.236, 0.099, 0.121, 0.750, 0.129, 0.062, 0.265, 0.672};
// The green signal over that of red, green and blue, for something grey.
constexpr std::array warm_cast{1.15, 1.0, 2.7}, cool_cast{1.9, 1.0, 1.45};

int companded(int signal) {
  if (signal <= 2048) return signal;
  return signal <= 65536 ? 2048 + (signal - 2048 + 32) / 64 : 3040 + (signal - 65536 + 512) / 1024;
}

// Nearly normal: the sum of four even draws.
float standard_noise(Random& random) {
  const std::uint64_t bits = random.next();
  const int sum = (bits & 0xFFFF) + (bits >> 16 & 0xFFFF) + (bits >> 32 & 0xFFFF) + (bits >> 48);
  return float(sum - 2 * 65535) / 37837.0F;
}

}  // namespace

double lens_transmission(int percent, double x, double y, Size size, int colour) {
  const double across = 2 * x + 1 - size.width, down = 2 * y + 1 - size.height;
  const double corner = double(size.width) * size.width + double(size.height) * size.height;
  const double tint = std::array{1.15, 1.0, 1.0, 0.9}[colour];
  return 1 - tint * percent / 100 * std::min((across * across + down * down) / corner, 1.0);
}

int stops_toward_grey(const Scene& scene) {
  std::int64_t sum = 0, count = 0;
  for (std::size_t green = 1; green < scene.rgb.size(); green += 3) {
    if (scene.rgb[green] == 0) continue;
    sum += std::ilogb(scene.rgb[green]) + 3;
    ++count;
  }
  const int off = count != 0 ? int(sum / count) : 0;
  return std::abs(off) > 3 ? -off : 0;
}

void ImageSensor::show(const Scene& scene) {
  scene_ = scene;
  // No lens is as sharp as a rendered or a scaled picture, which would alias into false colours.
  const float spread = float(settings_.blur) / 100;
  const std::ptrdiff_t row = 3 * scene.width, count = std::ssize(scene.rgb);
  for (const std::ptrdiff_t step : {std::ptrdiff_t{3}, row}) {
    const std::vector<float> sharp = scene_.rgb;
    const std::ptrdiff_t length = step == row ? count : row;
    for (std::ptrdiff_t start = 0; start < count; start += length) {
      for (std::ptrdiff_t i = 0; i < length; ++i) {
        const float* p = &sharp[start + i];
        scene_.rgb[start + i] = (1 - 2 * spread) * *p + spread * p[i >= step ? -step : 0] +
                                spread * p[i + step < length ? step : 0];
      }
    }
  }
  light_kelvin_ = 0;
}

void ImageSensor::develop(int kelvin) {
  const double coolness = (1.0 / 2800 - 1.0 / kelvin) / (1.0 / 2800 - 1.0 / 6500);
  const auto blend = [&](double warm, double cool) { return warm + (cool - warm) * coolness; };
  Filters filters{};
  for (int i = 0; i < 9; ++i) {
    filters[i] =
        blend(warm_filters[i], cool_filters[i]) / blend(warm_cast[i / 3], cool_cast[i / 3]);
  }
  light_.resize(scene_.rgb.size() / 3);
  for (int y = 0, pixel = 0; y < scene_.height; ++y) {
    for (int x = 0; x < scene_.width; ++x, ++pixel) {
      const int colour = model::isp::colour_at(x, y, bayer_);
      const double* filter = &filters[(colour + 1) / 2 * 3];
      const float* rgb = &scene_.rgb[3 * pixel];
      light_[pixel] =
          (filter[0] * rgb[0] + filter[1] * rgb[1] + filter[2] * rgb[2]) *
          lens_transmission(settings_.lens, x, y, {scene_.width, scene_.height}, colour);
    }
  }
  light_kelvin_ = kelvin;
}

// The shutter rolls, so each row gathers light over another stretch of time.
double ImageSensor::flicker(int row) const {
  if (settings_.mains_hz == 0 || in_effect_.time == 0) return 1;
  const double turn = 4 * std::numbers::pi * settings_.mains_hz / line_rate;  // in a line
  const double end = turn * (double(frame_) * frame_lines + row), span = turn * in_effect_.time;
  return std::round(4096 * (1 + 0.5 * (std::sin(end) - std::sin(end - span)) / span)) / 4096;
}

void ImageSensor::plant_defects(model::Image& codes) const {
  Random random(seed_, 0xDEFEC7);
  const int width = codes.width, height = codes.height;
  const auto plant = [&](int x, int y, bool hot) {
    codes.at(x, in_effect_.flip ? height - 1 - y : y) = hot ? (compands_ ? 4000 : 4095) << 4 : 0;
  };
  if (settings_.defect_places == DefectPlaces::corners) {
    for (int corner = 0; corner < 4; ++corner)
      plant(corner % 2 * (width - 1), corner / 2 * (height - 1), true);
    return;
  }
  const std::int64_t count =
      (std::int64_t{settings_.defects} * width * height + 999'999) / 1'000'000;
  for (int defect = 0; defect < count; ++defect) {
    int x = random.between(2, width - 5), y = random.between(2, height - 5);
    const bool hot = random.percent(50);
    if (settings_.defect_places == DefectPlaces::borders) {
      (defect % 2 == 0 ? x : y) = defect % 4 < 2 ? 1 : (defect % 2 == 0 ? width : height) - 2;
    } else if (defect % 2 == 1) {
      const int partner = random.between(1, 3);
      plant(x + partner % 2 * 2, y + partner / 2 * 2, hot);
    }
    plant(x, y, hot);
  }
}

model::Image ImageSensor::expose(const SensorControls& controls) {
  written_.push_front(controls);
  written_.resize(std::max(settings_.time_delay, settings_.gain_delay) + 1, controls);
  in_effect_ = {written_[settings_.time_delay].time, written_[settings_.gain_delay].gain,
                controls.flip};
  const int kelvin =
      stepped() && settings_.step_kelvin != 0 ? settings_.step_kelvin : settings_.kelvin;
  if (kelvin != light_kelvin_) develop(kelvin);

  const float gain = float(in_effect_.gain) / 32, noise = float(settings_.noise) / 100;
  const double scale = std::ldexp(2048 / 0.18 * in_effect_.time / 128 * gain,
                                  settings_.stops + (stepped() ? settings_.step_stops : 0));
  Random random(seed_, 0x5E45 + frame_);
  model::Image codes{scene_.width, scene_.height, 1, 16};
  for (int y = 0; y < codes.height; ++y) {
    const float* light =
        &light_[std::size_t(in_effect_.flip ? codes.height - 1 - y : y) * codes.width];
    const float row_scale = scale * flicker(y);
    for (int x = 0; x < codes.width; ++x) {
      const float mean = std::min(light[x] * row_scale, 2.0F * full_scale);
      const float sigma = noise * std::sqrt(gain * (mean / 4 + 4 * gain));  // shot and read noise
      const float half_above = pedestal + mean + sigma * standard_noise(random) + 0.5F;
      const int signal = std::clamp(int(half_above), 1, full_scale);  // 0 is kept for dead pixels
      codes.at(x, y) = (compands_ ? companded(signal) : std::max(signal >> 8, 1)) << 4;
    }
  }
  plant_defects(codes);
  ++frame_;
  return codes;
}

}  // namespace pixlock
