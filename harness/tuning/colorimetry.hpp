// CIELAB, its colour difference, and the colours of the ColorChecker.
#pragma once

#include <array>

namespace pixlock {

using Lab = std::array<double, 3>;        // under D50
using LinearRgb = std::array<double, 3>;  // sRGB's primaries; white is 1

Lab to_lab(const LinearRgb& rgb);
// Not clipped: cyan lies outside the gamut.
LinearRgb to_linear_rgb(const Lab& lab);

double ciede2000(const Lab& first, const Lab& second);

constexpr int chart_columns = 6;
constexpr int chart_rows = 4;
constexpr int chart_patches = chart_columns * chart_rows;

struct ChartColour {
  const char* name;
  Lab lab;
};

// X-Rite's values for the ColorChecker Classic made after November 2014, from "New color
// specifications for ColorChecker SG and Classic Charts" (2016), as Colour Science 0.4.7 lists
// them.
constexpr std::array<ChartColour, chart_patches> chart_colours{{
    {"dark skin", {37.54, 14.37, 14.92}},     {"light skin", {64.66, 19.27, 17.5}},
    {"blue sky", {49.32, -3.82, -22.54}},     {"foliage", {43.46, -12.74, 22.72}},
    {"blue flower", {54.94, 9.61, -24.79}},   {"bluish green", {70.48, -32.26, -0.37}},
    {"orange", {62.73, 35.83, 56.5}},         {"purplish blue", {39.43, 10.75, -45.17}},
    {"moderate red", {50.57, 48.64, 16.67}},  {"purple", {30.1, 22.54, -20.87}},
    {"yellow green", {71.77, -24.13, 58.19}}, {"orange yellow", {71.51, 18.24, 67.37}},
    {"blue", {28.37, 15.42, -49.8}},          {"green", {54.38, -39.72, 32.27}},
    {"red", {42.43, 51.05, 28.62}},           {"yellow", {81.8, 2.67, 80.41}},
    {"magenta", {50.63, 51.28, -14.12}},      {"cyan", {49.57, -29.71, -28.32}},
    {"white", {95.19, -1.03, 2.93}},          {"neutral 8", {81.29, -0.57, 0.44}},
    {"neutral 6.5", {66.89, -0.75, -0.06}},   {"neutral 5", {50.76, -0.13, 0.14}},
    {"neutral 3.5", {35.63, -0.46, -0.48}},   {"black", {20.64, 0.07, -0.46}},
}};

}  // namespace pixlock
