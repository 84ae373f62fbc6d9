// Stage `gamma`: a curve through 33 knees, which lie closer together in the dark.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

Image knees_of(const Settings& settings) {
  Image knees{33, 1, 1, 10};
  const Field* first = find_field("gamma.knee0");
  for (int i = 0; i < knees.width; ++i) knees.samples[i] = first[i].of(settings);
  return knees;
}

Image gamma(const Image& rgb, const Settings& settings, const Image& knees) {
  if (settings.gamma.on == 0) return at_depth(rgb, 10);
  std::array<std::uint32_t, 4096> curve{};
  for (unsigned x = 0; x < curve.size(); ++x) {
    const int span_bits = std::max(int(std::bit_width(x)) - 3, 3);
    const int knee = 4 * (span_bits - 3) + (x >> span_bits);
    const int from = knees.samples[knee], to = knees.samples[knee + 1];
    const int y = from + up((to - from) * int(x % (1 << span_bits)), span_bits);
    curve[x] = up(y * std::min(settings.exposure_now.fade, 256), 8);
  }
  Image out = rgb;
  out.bits = 10;
  for (std::uint32_t& sample : out.samples) sample = curve[sample];
  return out;
}

}  // namespace pixlock::model::isp
