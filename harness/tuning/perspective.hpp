// Internal: where the chart's grid lies in the picture.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <Eigen/LU>
#include <array>
#include <vector>

#include "harness/tuning/colorimetry.hpp"

namespace pixlock {

// The column and row of each of ChartCorners.
constexpr std::array<std::array<int, 2>, 4> corner_cells{
    {{0, 0}, {chart_columns - 1, 0}, {0, chart_rows - 1}, {chart_columns - 1, chart_rows - 1}}};

struct GridMatch {
  Eigen::Vector2d cell;  // column and row
  Eigen::Vector2d place;
};

inline Eigen::Vector2d project(const Eigen::Matrix3d& perspective, double x, double y) {
  return (perspective * Eigen::Vector3d(x, y, 1)).hnormalized();
}

// From cells to places, by least squares. An affine one needs three matches, and others four.
inline Eigen::Matrix3d fit_perspective(const std::vector<GridMatch>& matches, bool affine = false) {
  using Terms = Eigen::Matrix<double, 8, 1>;
  Eigen::Matrix<double, 8, 8> normal = Eigen::Matrix<double, 8, 8>::Zero();
  Terms target = Terms::Zero();
  for (const auto& [cell, place] : matches) {
    for (int axis = 0; axis < 2; ++axis) {
      Terms terms = Terms::Zero();
      terms.segment<3>(3 * axis) = cell.homogeneous();
      if (!affine) terms.tail<2>() = -place[axis] * cell;
      normal += terms.lazyProduct(terms.transpose());
      target += terms * place[axis];
    }
  }
  if (affine) normal(6, 6) = normal(7, 7) = 1;
  const Terms h = normal.partialPivLu().solve(target);
  return Eigen::Matrix3d{{h[0], h[1], h[2]}, {h[3], h[4], h[5]}, {h[6], h[7], 1}};
}

}  // namespace pixlock
