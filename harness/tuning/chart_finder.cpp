// find_chart(), of chart.hpp: finds flat squares, joins them into grids, and takes the 6x4 part of
// a grid whose colours are most like the chart's. Many patches may be missed.
#include <algorithm>
#include <cmath>
#include <utility>

#include "harness/tuning/chart.hpp"
#include "harness/tuning/perspective.hpp"

namespace pixlock {
namespace {

struct Square {
  Eigen::Vector2d centre;
  double side;
};

// Red, green and blue at half the size, smoothed. Square roots even out the shot noise.
using Roots = std::array<Eigen::ArrayXXd, 3>;

Roots roots_of(const model::Image& mosaic, const RawInfo& raw) {
  Roots roots;
  roots.fill(Eigen::ArrayXXd::Zero(mosaic.width / 2, mosaic.height / 2));
  for (int y = 2; y < mosaic.height - 2; ++y) {
    for (int x = 2; x < mosaic.width - 2; ++x) {
      const int colour = ((y & 1) << 1 | (x & 1)) ^ raw.order;
      roots[(colour + 1) / 2].block<3, 3>(x / 2 - 1, y / 2 - 1) +=
          double(mosaic.at(x, y)) - raw.black;
    }
  }
  for (Eigen::ArrayXXd& plane : roots) plane = (plane.max(0) / std::max(1.0, plane.mean())).sqrt();
  return roots;
}

// Compact regions in which no slope is steeper than `flat`.
std::vector<Square> find_squares(const Roots& roots, double flat) {
  const int width = roots[0].rows();
  const int height = roots[0].cols();
  Eigen::ArrayXX<bool> open = Eigen::ArrayXX<bool>::Zero(width, height);
  for (int y = 1; y < height - 1; ++y) {
    for (int x = 1; x < width - 1; ++x) {
      open(x, y) = std::ranges::all_of(roots, [&](const Eigen::ArrayXXd& p) {
        return std::abs(p(x + 1, y) - p(x - 1, y)) + std::abs(p(x, y + 1) - p(x, y - 1)) < flat;
      });
    }
  }
  std::vector<Square> squares;
  for (int start = 0; start < width * height; ++start) {
    if (!std::exchange(open(start), false)) continue;
    std::vector<int> region{start};
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    for (std::size_t i = 0; i < region.size(); ++i) {
      const int y = region[i] / width;
      const Eigen::Vector3d at(region[i] % width, y, 1);
      moments += at * at.transpose();
      for (const int step : {-1, 1, -width, width}) {
        if (std::exchange(open(region[i] + step), false)) region.push_back(region[i] + step);
      }
    }
    const double area = region.size();
    const Eigen::Vector2d centre = moments.col(2).head<2>() / area;
    const double spread = (moments(0, 0) + moments(1, 1)) / area - centre.squaredNorm();
    // A square's spread is a sixth of its area.
    if (area >= 12 && spread < area / 4) squares.push_back({centre, std::sqrt(area)});
  }
  return squares;
}

// The squares on the grid that `seed` spans with its nearest neighbours in two directions.
std::vector<GridMatch> grow_grid(const Square& seed, std::vector<Square> squares) {
  const auto offset = [&](const Square& square) {
    return Eigen::Vector2d(square.centre - seed.centre);
  };
  std::erase_if(squares, [&](const Square& square) {
    return square.side > 2 * seed.side || seed.side > 2 * square.side ||
           offset(square).norm() > 24 * seed.side;
  });
  if (squares.size() < chart_patches / 2) return {};
  std::ranges::sort(squares, {},
                    [&](const Square& square) { return offset(square).squaredNorm(); });
  const auto across = std::find_if(squares.begin() + 2, squares.end(), [&](const Square& square) {
    return std::abs(offset(square).normalized().dot(offset(squares[1]).normalized())) < 0.5;
  });
  if (across == squares.end()) return {};
  std::vector<GridMatch> grid{
      {{0, 0}, seed.centre}, {{1, 0}, squares[1].centre}, {{0, 1}, across->centre}};
  for (int radius = 1; radius < chart_columns; ++radius) {
    const Eigen::Matrix3d to_cells = fit_perspective(grid, grid.size() < 8).inverse();
    grid.clear();
    for (const Square& square : squares) {
      const Eigen::Vector2d at = project(to_cells, square.centre.x(), square.centre.y());
      const Eigen::Vector2d cell = at.array().round();
      if ((at - cell).norm() < 0.2 && cell.cwiseAbs().maxCoeff() <= radius)
        grid.push_back({cell, square.centre});
    }
  }
  return grid;
}

// The mean correlation of the three colours with the chart's, which white balance does not change.
double chart_likeness(const Roots& roots, const Eigen::Matrix3d& perspective) {
  Eigen::Matrix<double, chart_patches, 3> seen, known;
  for (int i = 0; i < chart_patches; ++i) {
    const int row = i / chart_columns;
    const Eigen::Vector2d at = project(perspective, i % chart_columns, row);
    const bool inside =
        at.x() >= 0 && at.y() >= 0 && at.x() < roots[0].rows() && at.y() < roots[0].cols();
    if (!inside) return 0;
    const LinearRgb rgb = to_linear_rgb(chart_colours[i].lab);
    for (int c = 0; c < 3; ++c) {
      seen(i, c) = roots[c](int(at.x()), int(at.y()));
      known(i, c) = std::sqrt(std::max(0.0, rgb[c]));
    }
  }
  const auto unit = [](const auto& column) {
    return (column.array() - column.mean()).matrix().normalized().eval();
  };
  double sum = 0;
  for (int c = 0; c < 3; ++c) sum += unit(seen.col(c)).dot(unit(known.col(c)));
  return sum / 3;
}

// The matches that lie on the chart, if the seed is its patch `index` and the bits of `pose` swap
// and mirror the axes.
std::vector<GridMatch> lay_chart(std::vector<GridMatch> grid, int index, int pose) {
  for (GridMatch& match : grid) {
    if ((pose & 1) != 0) match.cell.reverseInPlace();
    match.cell = match.cell.cwiseProduct(Eigen::Vector2d(1 - (pose & 2), 1 - (pose >> 1 & 2))) +
                 Eigen::Vector2d(index % chart_columns, index / chart_columns);
  }
  std::erase_if(grid, [](const GridMatch& match) {
    return match.cell.minCoeff() < 0 || match.cell.x() >= chart_columns ||
           match.cell.y() >= chart_rows;
  });
  return grid;
}

}  // namespace

std::optional<ChartCorners> find_chart(const model::Image& mosaic, const RawInfo& raw) {
  constexpr double least_likeness = 0.8;
  const Roots roots = roots_of(mosaic, raw);
  std::optional<ChartCorners> corners;
  double best = 0;
  for (const double flat : {0.02, 0.04, 0.08, 0.16}) {
    const std::vector<Square> squares = find_squares(roots, flat);
    for (const Square& seed : squares) {
      const std::vector<GridMatch> grid = grow_grid(seed, squares);
      for (int way = 0; way < 8 * chart_patches && grid.size() >= chart_patches / 2; ++way) {
        const std::vector<GridMatch> matches = lay_chart(grid, way / 8, way % 8);
        if (matches.size() < chart_patches / 2) continue;
        const Eigen::Matrix3d perspective = fit_perspective(matches);
        const double likeness = chart_likeness(roots, perspective);
        // Of two finds of one chart, that with more patches is placed better.
        const double score = likeness + 0.005 * std::min<int>(matches.size(), chart_patches);
        if (likeness < least_likeness || score <= best) continue;
        best = score;
        corners.emplace();
        std::ranges::transform(corner_cells, corners->begin(), [&](const std::array<int, 2>& cell) {
          const Eigen::Vector2d at = project(perspective, cell[0], cell[1]);
          return Point{2 * at.x() + 0.5, 2 * at.y() + 0.5};
        });
      }
    }
  }
  return corners;
}

}  // namespace pixlock
