// A simulated HDR image sensor behind a lens: from a scene's light to 12-bit codes on a mosaic.
#pragma once

#include <deque>

#include "cmodel/image.hpp"
#include "harness/media/bayer/isp_input.hpp"

namespace pixlock {

enum class DefectPlaces : std::uint8_t { anywhere, borders, corners };

struct ImageSensorSettings {
  int kelvin = 5000;  // of the light
  int stops = 0;      // added to the light
  int lens = 25;      // percent of the light that is lost in the corners
  int blur = 15;      // percent of the light that reaches each pixel next to the right one
  int noise = 100;    // percent of the usual
  int defects = 50;   // in a million pixels; half come in pairs
  DefectPlaces defect_places = DefectPlaces::anywhere;
  int mains_hz = 0;    // the light flickers at twice this
  int time_delay = 2;  // frames that still have the old value
  int gain_delay = 1;
  int step_frame = 0;  // from which the light is different, if not 0
  int step_stops = 0;
  int step_kelvin = 0;  // 0 for the same
};

// What the ISP writes to it.
struct SensorControls {
  int time = 128;  // in lines
  int gain = 32;   // in 32nds
  bool flip = false;
};

class ImageSensor {
 public:
  static constexpr int line_rate = 45'000, frame_lines = 750;

  // Without `compands` it drops the low 8 of its 20 bits.
  ImageSensor(const ImageSensorSettings& settings, int bayer, bool compands, std::uint64_t seed)
      : settings_(settings), bayer_(bayer), compands_(compands), seed_(seed) {}

  // At the default controls, a grey of 0.18 gives 2^11 above the pedestal.
  void show(const Scene& scene);
  // The next frame, with its codes at the top of 16 bits. The first obeys `controls` at once.
  model::Image expose(const SensorControls& controls);

  // What the last frame was taken with.
  const SensorControls& in_effect() const { return in_effect_; }

 private:
  bool stepped() const { return settings_.step_frame != 0 && frame_ >= settings_.step_frame; }
  void develop(int kelvin);
  double flicker(int row) const;
  void plant_defects(model::Image& codes) const;

  ImageSensorSettings settings_;
  int bayer_;
  bool compands_;
  std::uint64_t seed_;
  int frame_ = 0;
  std::deque<SensorControls> written_;  // the newest first
  SensorControls in_effect_;
  Scene scene_;
  std::vector<float> light_;  // at each pixel, behind the lens and its colour filter
  int light_kelvin_ = 0;
};

// The share of the light that reaches a pixel of this colour through a lens that loses `percent`.
double lens_transmission(int percent, double x, double y, Size size, int colour);

// The whole stops, often none, that bring a scene within easy reach of the exposure loop.
int stops_toward_grey(const Scene& scene);

}  // namespace pixlock
