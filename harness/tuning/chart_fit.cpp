// fit_chart(), of chart.hpp.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/base/error.hpp"
#include "harness/tuning/chart.hpp"
#include "harness/tuning/minimize.hpp"
#include "harness/tuning/perspective.hpp"

namespace pixlock {
namespace {

constexpr int first_grey = 18;
constexpr int most_clipped_patches = 8;
// Mean errors: above the first a fit is doubtful, and above the second it is of no chart.
constexpr double doubtful_error = 6;
constexpr double impossible_error = 12;

constexpr const char* corner_advice =
    "give the centres of the patches dark skin, bluish green, white and black, in that order";

struct Patch {
  Eigen::Vector3d rgb;  // (sample - black) / 65536
  bool clipped = false;
};
using Patches = std::array<Patch, chart_patches>;
using ColourMatrix = Eigen::Matrix<double, 3, 3, Eigen::RowMajor>;

[[noreturn]] void refuse_chart(const std::string& cause) {
  throw InputError(fmt::format("this is no ColorChecker: {}; {}", cause, corner_advice));
}

Eigen::Matrix3d chart_perspective(const model::Image& mosaic, const ChartCorners& corners) {
  std::vector<GridMatch> matches;
  for (int i = 0; i < 4; ++i) {
    const auto [x, y] = corners[i];
    const bool inside = x >= 0 && x < mosaic.width && y >= 0 && y < mosaic.height;
    if (!inside)
      throw InputError(fmt::format("the chart's corner {},{} is outside the {}x{} picture", x, y,
                                   mosaic.width, mosaic.height));
    matches.push_back({{corner_cells[i][0], corner_cells[i][1]}, {x, y}});
  }
  Eigen::Matrix3d perspective = fit_perspective(matches);
  const bool convex = std::ranges::all_of(matches, [&](const GridMatch& match) {
    return perspective.row(2).dot(match.cell.homogeneous()) > 0.1;
  });
  if (!convex || !perspective.allFinite()) refuse_chart("its corners cross or lie in a line");
  return perspective;
}

// Of the middle half, so that defects and glints do not count.
double trimmed_mean(std::vector<double>& samples) {
  std::ranges::sort(samples);
  const std::size_t cut = samples.size() / 4;
  return std::accumulate(samples.begin() + cut, samples.end() - cut, 0.0) /
         (samples.size() - 2 * cut);
}

// Looks at the middle of the patch: half the distance between patches, each way.
Patch measure_patch(const model::Image& mosaic, const RawInfo& raw,
                    const Eigen::Matrix3d& perspective, int index) {
  constexpr double reach = 0.25;
  const Eigen::Vector2d cell(index % chart_columns, index / chart_columns);
  Eigen::AlignedBox2d box;
  for (const double x : {-reach, reach}) {
    for (const double y : {-reach, reach})
      box.extend(project(perspective, cell.x() + x, cell.y() + y));
  }
  box.clamp({Eigen::Vector2d(0, 0), Eigen::Vector2d(mosaic.width - 1, mosaic.height - 1)});
  const Eigen::Matrix3d to_cells = perspective.inverse();
  std::array<std::vector<double>, 3> samples;
  for (int y = box.min().y(); y <= box.max().y(); ++y) {
    for (int x = box.min().x(); x <= box.max().x(); ++x) {
      const int colour = ((y & 1) << 1 | (x & 1)) ^ raw.order;
      if ((project(to_cells, x, y) - cell).cwiseAbs().maxCoeff() <= reach)
        samples[(colour + 1) / 2].push_back(double(mosaic.at(x, y)) - raw.black);
    }
  }
  Patch patch;
  for (int c = 0; c < 3; ++c) {
    if (samples[c].empty()) refuse_chart("its patches are too small to measure");
    patch.rgb[c] = trimmed_mean(samples[c]) / 65536;
    patch.clipped |= samples[c][samples[c].size() * 3 / 4] >= 0.98 * (raw.white - raw.black);
  }
  return patch;
}

// Of the greys between white, which is yellowish, and black, which is mostly flare.
Eigen::Vector3d grey_sum(const Patches& patches) {
  Eigen::Vector3d sum = Eigen::Vector3d::Zero();
  for (int i = first_grey + 1; i < chart_patches; ++i) {
    if (!patches[i - 1].clipped && patches[i].rgb[1] >= patches[i - 1].rgb[1])
      refuse_chart("its last row does not darken from white to black");
    if (!patches[i].clipped && i < chart_patches - 1) sum += patches[i].rgb;
  }
  if (sum.minCoeff() <= 0) refuse_chart("its greys are clipped, or below the black level");
  return sum;
}

// The parameters are the logarithm of the brightness and, if there are more, the cells off the
// diagonal.
ColourMatrix matrix_of(const Eigen::VectorXd& p) {
  if (p.size() == 1) return ColourMatrix::Identity();
  return ColourMatrix{
      {1 - p[1] - p[2], p[1], p[2]}, {p[3], 1 - p[3] - p[4], p[4]}, {p[5], p[6], 1 - p[5] - p[6]}};
}

double patch_error(const Patches& patches, int index, const Eigen::VectorXd& parameters) {
  const Eigen::Vector3d rgb = (std::exp(parameters[0]) * matrix_of(parameters) * patches[index].rgb)
                                  .cwiseMax(0)
                                  .cwiseMin(1);
  return ciede2000(to_lab({rgb[0], rgb[1], rgb[2]}), chart_colours[index].lab);
}

}  // namespace

ChartFit fit_chart(const model::Image& mosaic, const RawInfo& raw, const ChartCorners& corners) {
  const Eigen::Matrix3d perspective = chart_perspective(mosaic, corners);
  Patches patches;
  std::vector<std::string> clipped;
  for (int i = 0; i < chart_patches; ++i) {
    patches[i] = measure_patch(mosaic, raw, perspective, i);
    if (patches[i].clipped) clipped.emplace_back(chart_colours[i].name);
  }
  if (clipped.size() > most_clipped_patches)
    throw InputError(
        fmt::format("{} of the chart's patches are clipped; expose it less", clipped.size()));

  const Eigen::Vector3d grey = grey_sum(patches);
  for (Patch& patch : patches) patch.rgb = patch.rgb.cwiseProduct(grey[1] * grey.cwiseInverse());
  // A matrix could swap them back, and so hide the mistake.
  if (const Eigen::Vector3d& blue = patches[12].rgb, &red = patches[14].rgb;
      blue[0] > blue[2] && red[2] > red[0])
    throw InputError("the chart's red and blue patches are swapped; check the Bayer order");

  const auto mean_error = [&](const Eigen::VectorXd& parameters) {
    double sum = 0;
    for (int i = 0; i < chart_patches; ++i)
      sum += patches[i].clipped ? 0 : patch_error(patches, i, parameters);
    return sum / (chart_patches - clipped.size());
  };
  constexpr double grey_luminance = 1.2;  // of the four together: only a start
  const Eigen::VectorXd plain =
      minimize(mean_error, Eigen::VectorXd::Constant(1, std::log(grey_luminance / grey[1])), 0.2);
  const Eigen::VectorXd best = minimize(mean_error, plain[0] * Eigen::VectorXd::Unit(7, 0), -0.2);

  ChartFit fit{.gains = {grey[1] / grey[0], grey[1] / grey[2]},
               .brightness = std::exp(best[0]),
               .mean_error = mean_error(best),
               .mean_error_with_gains_alone = mean_error(plain)};
  ColourMatrix::Map(fit.matrix.data()) = matrix_of(best);
  for (int i = 0; i < chart_patches; ++i) fit.errors[i] = patch_error(patches, i, best);
  if (fit.mean_error > impossible_error)
    refuse_chart(fmt::format("the best fit leaves a mean error of {:.1f}", fit.mean_error));
  if (!clipped.empty())
    fit.warnings.push_back(
        fmt::format("clipped, and left out of the fit: {}", fmt::join(clipped, ", ")));
  if (fit.mean_error > doubtful_error)
    fit.warnings.emplace_back(
        "the fit is poor: check the black level, and that the chart is lit evenly and without "
        "glare");
  return fit;
}

}  // namespace pixlock
