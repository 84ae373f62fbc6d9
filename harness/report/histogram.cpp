#include "harness/report/histogram.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace pixlock {
namespace {

constexpr int histogram_rows = 21;
constexpr int histogram_columns = 50;

}  // namespace

std::string error_histogram(const ErrorCounts& errors) {
  const int lowest = errors.begin()->first;
  const int highest = errors.rbegin()->first;
  const int step = (highest - lowest) / histogram_rows + 1;
  std::vector<std::uint64_t> rows((highest - lowest) / step + 1);
  double items = 0;
  double sum = 0;
  double squares = 0;
  for (const auto& [error, count] : errors) {
    rows[(error - lowest) / step] += count;
    items += static_cast<double>(count);
    sum += static_cast<double>(count) * error;
    squares += static_cast<double>(count) * error * error;
  }
  const std::uint64_t tallest = *std::ranges::max_element(rows);
  std::string text = fmt::format("{:>14}{:>11}\n", "actual - model", "items");
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const int from = lowest + static_cast<int>(row) * step;
    const std::string label =
        step == 1 ? std::to_string(from) : fmt::format("{}..{}", from, from + step - 1);
    const std::size_t bar = (rows[row] * histogram_columns + tallest - 1) / tallest;
    text += fmt::format("{:>14}{:>11}{}{}\n", label, rows[row], bar == 0 ? "" : " ",
                        std::string(bar, '#'));
  }
  return text + fmt::format("largest error {}, mean {:+.4f}, RMS {:.4f}\n",
                            std::max(-lowest, highest), sum / items, std::sqrt(squares / items));
}

}  // namespace pixlock
