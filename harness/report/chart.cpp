#include "harness/report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/report/page.hpp"

namespace pixlock {
namespace {

// 1, 2 or 5 times a power of ten, such that five steps reach `highest`.
std::uint64_t grid_step(double highest) {
  for (std::uint64_t decade = 1;; decade *= 10) {
    for (const int digit : {1, 2, 5}) {
      if (5.0 * digit * double(decade) >= highest) return digit * decade;
    }
  }
}

}  // namespace

std::string bar_chart(const std::string& title, const std::vector<Bar>& bars) {
  constexpr double left = 52;
  constexpr double width = 460;
  constexpr double base = 150;
  constexpr double height = 140;
  double highest = 1;
  for (const Bar& bar : bars) {
    if (std::isfinite(bar.value)) highest = std::max(highest, bar.value);
  }
  const std::uint64_t step = grid_step(highest);
  const double top = std::ceil(highest / double(step)) * double(step);
  std::string svg;
  for (std::uint64_t level = 0; double(level) <= top; level += step) {
    const double y = base - height * double(level) / top;
    svg += fmt::format(
        R"(<line x1="{0}" x2="{1}" y1="{2:.1f}" y2="{2:.1f}"/><text x="{3}" y="{2:.1f}" dy="4" text-anchor="end">{4}</text>)",
        left, left + width, y, left - 6, with_commas(level));
  }
  const double pitch = width / double(bars.size());
  for (std::size_t i = 0; i < bars.size(); ++i) {
    const Bar& bar = bars[i];
    const double centre = left + pitch * (double(i) + 0.5);
    if (i % ((bars.size() + 9) / 10) == 0)
      svg += fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", centre,
                         base + 15, bar.label);
    if (std::isnan(bar.value)) continue;
    const double length = height * std::min(bar.value, top) / top;
    const double thickness = std::min(pitch < 4 ? pitch : 0.8 * pitch, 40.0);
    svg += fmt::format(
        R"(<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"><title>{}</title></rect>)",
        bar.style, centre - thickness / 2, base - length, thickness, length, bar.tooltip);
  }
  return fmt::format(
      "<figure class=\"chart\"><figcaption>{0}</figcaption><svg role=\"img\" aria-label=\"{0}\" "
      "viewBox=\"0 0 520 170\">{1}</svg></figure>\n",
      title, svg);
}

}  // namespace pixlock
