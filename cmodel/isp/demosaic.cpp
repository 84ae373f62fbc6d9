// Stage `demosaic`: finds the two colours that each pixel lacks. Colour differences change
// slowly,
// so it interpolates green minus red or blue, along the direction in which that changes
// least.
#include "cmodel/isp/arithmetic.hpp"
#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

namespace {

constexpr int demosaic_margin = 4;

// What one direction says at each pixel, and up to `demosaic_margin - 2` outside the picture.
struct Direction {
  Direction(const Image& mosaic, const Padded& samples, int step, int bayer)
      : gradient(mosaic.width, mosaic.height, demosaic_margin), estimate(gradient) {
    Padded difference = gradient;  // four times green minus the line's other colour
    for (int y = -2; y < mosaic.height + 2; ++y) {
      const int* p = samples.at(-2, y);
      int* d = difference.at(-2, y);
      for (int x = -2; x < mosaic.width + 2; ++x, ++p, ++d) {
        const int other_minus_own = 2 * (p[-step] + p[step] - p[0]) - p[-2 * step] - p[2 * step];
        *d = is_green(colour_at(x, y, bayer)) ? -other_minus_own : other_minus_own;
      }
    }
    for (int y = -2; y < mosaic.height + 2; ++y) {
      const int* d = difference.at(-2, y);
      int *g = gradient.at(-2, y), *k = estimate.at(-2, y);
      for (int x = 0; x < mosaic.width + 4; ++x) {
        g[x] = std::abs(d[x - step] - d[x]) + std::abs(d[x + step] - d[x]);
        k[x] = d[x - step] + 2 * d[x] + d[x + step];
      }
    }
  }

  int energy(int x, int y, int across) const {
    const int* g = gradient.at(x, y);
    return g[-2 * across] + g[-across] + g[0] + g[across] + g[2 * across];
  }

  Padded gradient, estimate;
};

// How many of 5/4, 3/2, 2 and 4 the ratio a / b exceeds.
int steps_above(int a, int b) {
  return (4 * a > 5 * b) + (2 * a > 3 * b) + (a > 2 * b) + (a > 4 * b);
}

}  // namespace

Image demosaic(const Image& mosaic, const Settings& settings) {
  if (settings.demosaic.on == 0) {
    return colour_like(mosaic, 12, [&](int x, int y) {
      return std::array{mosaic.at(x, y), mosaic.at(x, y), mosaic.at(x, y)};
    });
  }
  const int bayer = settings.input.bayer;
  const Padded samples(mosaic, demosaic_margin);
  const int down = samples.stride;
  const Direction row(mosaic, samples, 1, bayer), column(mosaic, samples, down, bayer);

  Padded green_minus(mosaic.width, mosaic.height, demosaic_margin);  // at red and blue sites
  for (int y = -1; y <= mosaic.height; ++y) {
    for (int x = is_green(colour_at(-1, y, bayer)) ? 0 : -1; x <= mosaic.width; x += 2) {
      const int u = mirrored(x, mosaic.width), v = mirrored(y, mosaic.height);
      const int in_row = row.energy(u, v, down), in_column = column.energy(u, v, 1);
      const int weight = 4 + steps_above(in_column, in_row) - steps_above(in_row, in_column);
      *green_minus.at(x, y) =
          up(weight * *row.estimate.at(u, v) + (8 - weight) * *column.estimate.at(u, v), 7);
    }
  }

  return colour_like(mosaic, 12, [&](int x, int y) {
    const int colour = colour_at(x, y, bayer), own = mosaic.at(x, y);
    const int* k = green_minus.at(x, y);
    const int green = own + k[0];
    int of_row = own;  // red in a row of red, and else blue
    int other = green - up(k[-down - 1] + k[-down + 1] + k[down - 1] + k[down + 1], 2);
    if (is_green(colour)) {
      of_row = own - up(k[-1] + k[1], 1);
      other = own - up(k[-down] + k[down], 1);
    }
    if (colour == green_b || colour == blue) std::swap(of_row, other);
    return std::array{clip(of_row, 12), clip(green, 12), clip(other, 12)};
  });
}

}  // namespace pixlock::model::isp
