#include "harness/report/error_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cmodel/colour.hpp"
#include "harness/report/page.hpp"

namespace pixlock {
namespace {

struct Shade {
  int least;  // error
  const char* label;
  int rgb;
};

// Darker with each, so that the order shows without colour too.
constexpr std::array<Shade, 6> shades{{{-1, "not read", 0x9DB4CC},
                                       {0, "exact", 0xFFFFFF},
                                       {1, "1 step", 0xFFDD66},
                                       {2, "2 to 3", 0xF79A3E},
                                       {4, "4 to 15", 0xDD3B32},
                                       {16, "16 or more", 0x7A1040}}};

// Two pixels a block, as they share their chroma.
model::Picture shaded(const ErrorPlane& plane) {
  model::Picture picture =
      model::blank_picture({2 * plane.columns, int(plane.errors.size()) / plane.columns});
  for (std::size_t i = 0; i < plane.errors.size(); ++i) {
    const int rgb = (std::ranges::upper_bound(shades, plane.errors[i], {}, &Shade::least) - 1)->rgb;
    const auto [y, cb, cr] = model::to_ycbcr(rgb >> 16, rgb >> 8 & 255, rgb & 255);
    picture.planes[0].samples[2 * i] = picture.planes[0].samples[2 * i + 1] = y;
    picture.planes[1].samples[i] = cb;
    picture.planes[2].samples[i] = cr;
  }
  return picture;
}

std::string stretched_image(const model::Picture& picture, Size size, const char* attributes) {
  return fmt::format(R"(<image {} width="{}" height="{}" preserveAspectRatio="none" href="{}"/>)",
                     attributes, size.width, size.height, picture_uri(picture));
}

// With cross hairs, as a block of a large picture is smaller than a dot.
std::string block_marker(const ErrorPlane& plane, const check::Place& place) {
  return fmt::format(
      R"(<g class="marker" style="stroke:#1558d6"><rect x="{0}" y="{1}" width="{2}" height="{3}" vector-effect="inherit"/>)"
      R"(<path stroke-dasharray="3 5" d="M0 {4}H{0}M{5} 0V{1}" vector-effect="inherit"/></g>)",
      place.x, place.y, plane.block.width, plane.block.height, place.y + plane.block.height / 2,
      place.x + plane.block.width / 2);
}

}  // namespace

std::string error_map_html(const ErrorMap& map, const model::Picture* backdrop,
                           const check::Place& marked) {
  if (map.empty()) return "";
  std::string html = R"(<div class="pictures" id="error-map">)";
  for (int i = 0; i < std::ssize(map); ++i) {
    const ErrorPlane& plane = map[i];
    const model::Picture blocks = shaded(plane);
    std::string svg = stretched_image(
        blocks, {plane.columns * plane.block.width, blocks.format.height * plane.block.height},
        R"(class="coarse")");
    if (backdrop != nullptr) {
      svg += i == 0 ? stretched_image(*backdrop, plane.picture, R"(id="backdrop" opacity=".2")")
                    : R"(<use href="#backdrop"/>)";
    }
    if (i == marked.component) svg += block_marker(plane, marked);
    html += fmt::format(
        R"(<figure><svg role="img" aria-label="{0}" viewBox="0 0 {1} {2}">{3}</svg><figcaption>{0}</figcaption></figure>)",
        fmt::format("{}: {} of {} blocks differ", escape_markup(plane.name),
                    with_commas(std::ranges::count_if(plane.errors, [](int e) { return e > 0; })),
                    with_commas(plane.errors.size())),
        plane.picture.width, plane.picture.height, svg);
  }
  html += "</div>\n<p class=\"dim\">The largest error in each block:";
  for (const Shade& shade : shades) {
    html += fmt::format(
        R"( &nbsp;<span style="background:#{:06x};border:1px solid;padding:0 .55em"></span>&nbsp;{})",
        shade.rgb, shade.label);
  }
  return html + "</p>\n";
}

}  // namespace pixlock
