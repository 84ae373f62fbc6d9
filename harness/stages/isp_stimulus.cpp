#include "harness/stages/isp_stimulus.hpp"

#include "cmodel/isp/arithmetic.hpp"

namespace pixlock {

int random_setting(int low, int high, int usual, Random& random) {
  const int any = random.between(low, high);
  const int small = any >> random.between(0, std::bit_width(unsigned(high)));
  const int near = std::clamp(usual * random.between(50, 150) / 100, low, high);
  return random.pick({usual, usual, usual, near, near, small, small, any, low, high});
}

model::Image mosaic_of(const model::Image& rgb, int bayer) {
  return model::isp::mosaic_like(rgb, rgb.bits, [&](int x, int y) {
    return rgb.at(x, y, (model::isp::colour_at(x, y, bayer) + 1) / 2);
  });
}

void spread_over_stops(model::Image& image, Random& random) {
  const int most = image.bits - 6, patch = random.pick({8, 40, 4096, 4096});
  const std::uint64_t seed = random.next();
  if (random.percent(20)) return;
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const int stops = Random(seed, y / patch * 1024 + x / patch).between(0, most);
      for (int c = 0; c < image.channels; ++c) image.at(x, y, c) >>= stops;
    }
  }
}

model::Image random_table(model::Image shape, std::initializer_list<int> usual, Random& random) {
  const int white = shape.white(), stray = random.pick({white / 16, white / 4, 2 * white});
  for (std::size_t i = 0; i < shape.samples.size(); ++i) {
    shape.samples[i] =
        std::clamp(usual.begin()[i % usual.size()] + random.between(-stray, stray), 0, white);
  }
  return shape;
}

}  // namespace pixlock
