// Seeded settings, mosaics and tables for the stages of the ISP, and for the whole of it.
#pragma once

#include "cmodel/isp/stages.hpp"
#include "harness/base/random.hpp"

namespace pixlock {

// Often the usual value or one near it, as a uniform draw would nearly always saturate a stage.
int random_setting(int low, int high, int usual, Random& random);

// One channel of `rgb` at each pixel.
model::Image mosaic_of(const model::Image& rgb, int bayer);
// Darkens all of it, or patches of it, by whole stops.
void spread_over_stops(model::Image& image, Random& random);

// With samples about `usual`, or anywhere in their range.
model::Image random_table(model::Image shape, std::initializer_list<int> usual, Random& random);

}  // namespace pixlock
