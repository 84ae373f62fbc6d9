// Stage `exposure`: sets the sensor's exposure time and gain from the mean level of a
// frame.
//
// A sensor obeys a frame or two late. So the loop takes one full step, and then
// waits until that
// shows before it measures again. Levels are in 256ths of a stop.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

namespace {

struct Exposure {
  int time, gain;
};

// 2^(stops / 256) in 8192ths. A Padé approximation gives the sixteenth root.
std::int64_t exposure_factor(int stops) {
  constexpr int two = 11818;  // 2 * 16 * 256 / ln 2
  std::int64_t factor = 8192 * (two + stops) / (two - stops);
  for (int squaring = 0; squaring < 4; ++squaring) factor = factor * factor / 8192;
  return factor;
}

// As much as may be goes into time, which adds no noise.
Exposure split_exposure(std::int64_t product, const Settings& settings) {
  const auto& s = settings.exposure;
  std::int64_t time = std::max({std::min<int>(product / 32, s.longest), s.shortest, 1});
  if (s.mains != 0) {
    const int hertz = 80 + 20 * s.mains,
              rate = std::max(s.line_rate, 1);  // a lamp flickers twice a cycle
    const std::int64_t periods = std::max<std::int64_t>(time * hertz / rate, s.indoor);
    if (periods != 0) time = (periods * rate + hertz - 1) / hertz;
  }
  return {int(time),
          int(std::max<std::int64_t>(std::min<std::int64_t>(product / time, s.most_gain), 32))};
}

// 64 sqrt(gain / 32), by Newton's method.
int root_of_gain(int gain) {
  int root = 128;
  for (int step = 0; step < 3; ++step) root = (root + 128 * gain / root) / 2;
  return root;
}

}  // namespace

Image exposure(const Image& stats, const Settings& settings, bool trigger) {
  const auto& s = settings.exposure;
  const auto& now = settings.exposure_now;
  const std::array weights{s.weights0, s.weights1, s.weights2, s.weights3, s.weights4};
  std::int64_t count = 0, sum = 0;
  for (int window = 0; window < 25; ++window) {
    const std::int64_t weight = weights[window / 5] >> 3 * (window % 5) & 7;
    count += weight * stats.samples[word::windows + 2 * window];
    sum += weight * stats.samples[word::windows + 2 * window + 1];
  }
  const bool seen = count != 0, measures = seen && now.countdown == 0;
  const int luma = seen ? 16 * sum / count : now.luma;
  const int fade = seen ? std::clamp((luma + 512 - 16 * s.dark) / 2, 0, 256) : now.fade;

  // The filter only decides whether to act, so it adds no lag to the step itself.
  const int target = 16 * s.target;
  int filtered = measures ? (now.filtered * s.filter + luma * (16 - s.filter)) / 16 : now.filtered;
  const bool off_target = std::abs(luma - target) > 16 * s.dead_band;
  const bool steps = measures && off_target && std::abs(filtered - target) > 16 * s.dead_band;
  const int stops = steps ? std::clamp(target - luma, -1280, 1280) * (s.speed + 1) / 16 : 0;

  Exposure wanted{s.time, s.gain};
  if (s.mode == manual) wanted = split_exposure(s.time * s.gain, settings);
  if (s.mode == automatic || s.mode == triggered) {
    wanted =
        split_exposure(now.sensor_time * now.next_gain * exposure_factor(stops) / 8192, settings);
  }
  const bool differs = wanted.time != now.sensor_time || wanted.gain != now.next_gain;
  const bool changes = differs && (s.mode != triggered || trigger);
  const Exposure next = changes ? wanted : Exposure{now.sensor_time, now.next_gain};
  const int gain = seen && s.late_gain != 0 ? now.next_gain : next.gain;
  const int countdown = changes && seen ? s.delay : std::max(now.countdown - seen, 0);
  if (changes) filtered = target;
  const int noise_slope = std::min(settings.denoise.slope * root_of_gain(gain) / 64, 4095);
  const bool settled = measures && !differs && (steps || !off_target);

  const std::array<int, 11> words{luma,      fade,     wanted.time, wanted.gain, next.time, gain,
                                  next.gain, filtered, countdown,   noise_slope, settled};
  return {words.size(), 1, 1, 16, {words.begin(), words.end()}};
}

}  // namespace pixlock::model::isp
