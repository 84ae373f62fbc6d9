#include "harness/tuning/colorimetry.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <cmath>
#include <numbers>

namespace pixlock {
namespace {

// From sRGB, adapted to D50 by Bradford's method, to X/Xn, Y/Yn and Z/Zn.
const Eigen::Matrix3d& to_relative_xyz() {
  static const Eigen::Matrix3d matrix = [] {
    const Eigen::Matrix3d to_xyz{{0.4360747, 0.3850649, 0.1430804},
                                 {0.2225045, 0.7168786, 0.0606169},
                                 {0.0139322, 0.0971045, 0.7141733}};
    return Eigen::Matrix3d(to_xyz.rowwise().sum().cwiseInverse().asDiagonal() * to_xyz);
  }();
  return matrix;
}

// Below this, CIELAB's cube root gives way to a line.
constexpr double lab_knee = 6.0 / 29;
constexpr double lab_slope = 3 * lab_knee * lab_knee;

}  // namespace

Lab to_lab(const LinearRgb& rgb) {
  Eigen::Vector3d f = to_relative_xyz() * Eigen::Vector3d(rgb.data());
  for (double& t : f)
    t = t > lab_knee * lab_knee * lab_knee ? std::cbrt(t) : t / lab_slope + 4.0 / 29;
  return {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
}

LinearRgb to_linear_rgb(const Lab& lab) {
  const double y = (lab[0] + 16) / 116;
  Eigen::Vector3d xyz(y + lab[1] / 500, y, y - lab[2] / 200);
  for (double& f : xyz) f = f > lab_knee ? f * f * f : (f - 4.0 / 29) * lab_slope;
  const Eigen::Vector3d rgb = to_relative_xyz().inverse() * xyz;
  return {rgb[0], rgb[1], rgb[2]};
}

// CIE 142-2001, with angles in degrees.
double ciede2000(const Lab& first, const Lab& second) {
  constexpr double degree = std::numbers::pi / 180;
  const auto square = [](double x) { return x * x; };
  const auto cosine = [](double angle) { return std::cos(angle * degree); };
  const auto vividness = [](double chroma) {
    return std::sqrt(1 / (1 + std::pow(25 / chroma, 7)));
  };
  const double stretch =
      1.5 - vividness((std::hypot(first[1], first[2]) + std::hypot(second[1], second[2])) / 2) / 2;
  const auto polar = [&](const Lab& lab) {
    const double hue = std::atan2(lab[2], stretch * lab[1]) / degree;
    return std::pair(std::hypot(stretch * lab[1], lab[2]), hue < 0 ? hue + 360 : hue);
  };
  const auto [chroma1, hue1] = polar(first);
  const auto [chroma2, hue2] = polar(second);
  const double turn = std::remainder(hue2 - hue1, 360);
  const double hue = std::fmod(hue1 + turn / 2 + 360, 360);
  const double chroma = (chroma1 + chroma2) / 2;
  const double from_grey = square((first[0] + second[0]) / 2 - 50);
  const double hue_weight = 1 - 0.17 * cosine(hue - 30) + 0.24 * cosine(2 * hue) +
                            0.32 * cosine(3 * hue + 6) - 0.2 * cosine(4 * hue - 63);

  const double l = (second[0] - first[0]) / (1 + 0.015 * from_grey / std::sqrt(20 + from_grey));
  const double c = (chroma2 - chroma1) / (1 + 0.045 * chroma);
  const double h = 2 * std::sqrt(chroma1 * chroma2) * std::sin(turn / 2 * degree) /
                   (1 + 0.015 * chroma * hue_weight);
  const double rotation =
      -2 * vividness(chroma) * std::sin(60 * degree * std::exp(-square((hue - 275) / 25)));
  return std::sqrt(l * l + c * c + h * h + rotation * c * h);
}

}  // namespace pixlock
