// A chart, seen by a camera whose gains and matrix are known.
#include "harness/tuning/chart.hpp"

#include <cmath>

#include "harness/base/random.hpp"
#include "harness/tuning/colorimetry.hpp"
#include "tests/bayer/isp_scratch.hpp"

namespace pixlock::test {
namespace {

// The two are inverses, and the rows of both sum to 1.
constexpr std::array<double, 9> crosstalk{0.7, 0.2, 0.1, 0.1, 0.8, 0.1, 0.1, 0.3, 0.6};
constexpr std::array<double, 9> correction{1.5,  -0.3,     -0.2,       -1 / 6.0, 41 / 30.0,
                                           -0.2, -1 / 6.0, -19 / 30.0, 1.8};
constexpr std::array<double, 3> sensitivity{1 / 1.9, 1, 1 / 1.4};

struct Shot {
  double turn = 0;  // radians
  double tilt = 0;  // the change of scale from patch to patch
  double exposure = 0.5;
  int noise = 0;
  RawInfo raw{.order = 1, .black = 2048, .white = 60'000};

  static constexpr double pitch = 26;
  static constexpr int middle = 130;

  Point place(double column, double row) const {
    const double u = column - 2.5, v = row - 1.5, scale = pitch / (1 + tilt * u);
    return {middle + scale * (u * std::cos(turn) - v * std::sin(turn)),
            middle + scale * (u * std::sin(turn) + v * std::cos(turn))};
  }
  ChartCorners corners() const { return {place(0, 0), place(5, 0), place(0, 3), place(5, 3)}; }

  model::Image mosaic() const {
    std::vector<LinearRgb> colours(chart_patches);
    for (int i = 0; i < chart_patches; ++i) colours[i] = to_linear_rgb(chart_colours[i].lab);
    Random random(1);
    return mosaic_of({2 * middle, 2 * middle}, [&](int x, int y) {
      const double a = ((x - middle) * std::cos(turn) + (y - middle) * std::sin(turn)) / pitch;
      const double b = ((y - middle) * std::cos(turn) - (x - middle) * std::sin(turn)) / pitch;
      const double u = a / (1 - tilt * a) + 3, v = b / (1 - tilt * a) + 2;
      const bool on_patch = u > 0 && u < 6 && v > 0 && v < 4 && std::abs(u - int(u) - 0.5) < 0.42 &&
                            std::abs(v - int(v) - 0.5) < 0.42;
      const LinearRgb rgb = on_patch ? colours[6 * int(v) + int(u)] : LinearRgb{0.01, 0.01, 0.01};
      const int c = (((y % 2 * 2 + x % 2) ^ raw.order) + 1) / 2;
      double light = 0;
      for (int i = 0; i < 3; ++i) light += crosstalk[3 * c + i] * rgb[i];
      return std::min<int>(raw.white, raw.black + 65536 * exposure * sensitivity[c] * light +
                                          random.between(-noise, noise));
    });
  }
};

void expect_true_camera(const ChartFit& fit, const Shot& shot) {
  EXPECT_NEAR(fit.gains[0], 1.9, 0.025);  // the chart's greys are not quite grey
  EXPECT_NEAR(fit.gains[1], 1.4, 0.025);
  EXPECT_NEAR(fit.brightness * shot.exposure, 1, 0.01);
  for (int i = 0; i < 9; ++i) EXPECT_NEAR(fit.matrix[i], correction[i], 0.04);
  for (int i = 0; i < 9; i += 3)
    EXPECT_NEAR(fit.matrix[i] + fit.matrix[i + 1] + fit.matrix[i + 2], 1, 1e-12);
  EXPECT_LT(fit.mean_error, 0.6);
  EXPECT_GT(fit.mean_error_with_gains_alone, 4);
}

// From Sharma, Wu and Dalal, "The CIEDE2000 color-difference formula" (2005), table I.
TEST(Colorimetry, DifferencesAreThePublishedOnes) {
  for (const auto& [first, second, difference] : std::vector<std::tuple<Lab, Lab, double>>{
           {{50, 2.6772, -79.7751}, {50, 0, -82.7485}, 2.0425},
           {{50, 0, 0}, {50, -1, 2}, 2.3669},
           {{50, 2.49, -0.001}, {50, -2.49, 0.0009}, 7.1792},
           {{50, 2.49, -0.001}, {50, -2.49, 0.0011}, 7.2195},
           {{50, 2.5, 0}, {73, 25, -18}, 27.1492},
           {{50, 2.5, 0}, {56, -27, -3}, 31.9030},
           {{60.2574, -34.0099, 36.2677}, {60.4626, -34.1751, 39.4387}, 1.2644},
           {{2.0776, 0.0795, -1.135}, {0.9033, -0.0636, -0.5514}, 0.9082}}) {
    EXPECT_NEAR(ciede2000(first, second), difference, 1e-4);
    EXPECT_NEAR(ciede2000(second, first), difference, 1e-4);
  }
}

TEST(Colorimetry, RedIsWhereItBelongs) {
  EXPECT_LT(ciede2000(to_lab({1, 0, 0}), {54.29, 80.81, 69.89}), 0.02);
  EXPECT_NEAR(to_linear_rgb(to_lab({0.002, 0.001, 0.004}))[2], 0.004, 1e-12);
}

TEST(Chart, IsFoundAndFittedInAnyPose) {
  for (int pose = 0; pose < 8; ++pose) {
    SCOPED_TRACE(pose);
    Shot shot{.turn = 0.83 * pose, .tilt = pose % 3 * 0.03, .noise = 40 * pose};
    shot.raw.order = pose % 4;
    const ChartCorners found = find_chart(shot.mosaic(), shot.raw).value();
    for (int i = 0; i < 4; ++i)
      EXPECT_LT(std::hypot(found[i].x - shot.corners()[i].x, found[i].y - shot.corners()[i].y), 2);
    shot.noise = 0;
    const ChartFit fit = fit_chart(shot.mosaic(), shot.raw, shot.corners());
    expect_true_camera(fit, shot);
    EXPECT_TRUE(fit.warnings.empty());
  }
}

TEST(Chart, ClippedPatchesAreLeftOut) {
  const Shot shot{.exposure = 1.55};
  const ChartFit fit = fit_chart(shot.mosaic(), shot.raw, shot.corners());
  expect_true_camera(fit, shot);
  EXPECT_PRED2(has, fit.warnings.at(0), "white, neutral 8");
}

TEST(Chart, WhatIsNoChartIsRefused) {
  const Shot shot;
  const model::Image mosaic = shot.mosaic();
  const auto [a, b, c, d] = shot.corners();
  const auto why = [&](const model::Image& picture, const ChartCorners& corners, int order = 1) {
    return refusal(
        [&] { fit_chart(picture, {.order = order, .black = 2048, .white = 60'000}, corners); });
  };
  EXPECT_PRED2(has, why(mosaic, {a, b, c, {260, 5}}), "outside");
  EXPECT_PRED2(has, why(mosaic, {a, b, c, {NAN, 5}}), "outside");
  for (const ChartCorners& wrong :
       {ChartCorners{a, b, d, c}, {d, c, b, a}, {b, a, d, c}, {a, c, b, d}, {a, a, a, a}})
    EXPECT_PRED2(has, why(mosaic, wrong), "no ColorChecker");
  EXPECT_PRED2(has, why(mosaic, {a, b, c, d}, 2), "Bayer order");
  EXPECT_PRED2(has, why(Shot{.exposure = 9}.mosaic(), {a, b, c, d}), "expose it less");
  const model::Image ramp =
      mosaic_of({260, 260}, [](int x, int /*y*/) { return 55'000 - 200 * x; });
  EXPECT_PRED2(has, why(ramp, {a, b, c, d}), "the best fit leaves");

  Random random(1);
  std::vector<int> levels(400);
  for (int& level : levels) level = random.between(0, 60'000);
  EXPECT_FALSE(find_chart(
      mosaic_of({260, 260},
                [&](int x, int y) { return levels[(y / 26 * 10 + x / 26) * 4 + y % 2 + x % 2]; }),
      {}));
}

}  // namespace
}  // namespace pixlock::test
