// White balance and a colour matrix, from a raw picture of a 24-patch ColorChecker.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "cmodel/image.hpp"
#include "harness/media/bayer/isp_input.hpp"

namespace pixlock {

struct Point {
  double x, y;
};

// The centres of the patches dark skin, bluish green, white and black, in mosaic pixels. The chart
// may be turned, mirrored or seen in perspective.
using ChartCorners = std::array<Point, 4>;

// Empty if none is found. The patches must be about 20 pixels apart or more.
std::optional<ChartCorners> find_chart(const model::Image& mosaic, const RawInfo& raw);

struct ChartFit {
  std::array<double, 2> gains;   // red and blue, which make the grey patches grey
  std::array<double, 9> matrix;  // its rows sum to 1, so grey stays grey
  // Multiplies (sample - black) / 65536, after the gains, to reach the chart's own luminance.
  double brightness;
  std::array<double, 24> errors;  // CIEDE2000, row by row from dark skin
  // Of the patches that are not clipped. The second is at the brightness that suits it best.
  double mean_error, mean_error_with_gains_alone;
  std::vector<std::string> warnings;  // such as clipped patches, which are left out of the fit
};

// Minimizes the mean error, with the results clipped to sRGB's gamut as a camera's are. Throws
// InputError if the corners are off the picture, or the patches are plainly no chart in that order.
ChartFit fit_chart(const model::Image& mosaic, const RawInfo& raw, const ChartCorners& corners);

}  // namespace pixlock
