#include "harness/media/fitter.hpp"

#include <algorithm>
#include <utility>

namespace pixlock {
namespace {

constexpr const char* turned_remark = "turned upright, as its EXIF data asks";

int divide_up(int value, int by) { return (value + by - 1) / by; }

Size swap_sides(Size size, bool swap) { return swap ? Size{size.height, size.width} : size; }

Size chroma_step_of(model::Sampling sampling) {
  return {2, sampling == model::Sampling::yuv420 ? 2 : 1};
}

// Half of `spare`, made even so that chroma samples stay whole.
int even_margin(int spare) { return spare / 4 * 2; }

// On this scale a source pixel is `scaled` long, and an output pixel `source`.
ResampleAxis axis_for(int source, int scaled, int kept, int source_step, int output_step) {
  return {.sources = divide_up(source, source_step),
          .outputs = divide_up(kept, output_step),
          .source_span = std::int64_t(scaled) * source_step,
          .output_span = std::int64_t(source) * output_step,
          .origin = std::int64_t(source) * even_margin(scaled - kept)};
}

// The edge samples repeat.
void pad_into(model::Plane& padded, const model::Plane& plane, int left, int top) {
  for (int y = 0; y < padded.height; ++y) {
    for (int x = 0; x < padded.width; ++x) {
      padded.at(x, y) = plane.at(std::clamp(x - left, 0, plane.width - 1),
                                 std::clamp(y - top, 0, plane.height - 1));
    }
  }
}

}  // namespace

Size SourceLayout::plane_size(int plane) const {
  if (plane != 1 && plane != 2) return size;
  return {divide_up(size.width, chroma_step.width), divide_up(size.height, chroma_step.height)};
}

void Fitted::add_remark(const std::string& remark) { how += (how.empty() ? "" : "; ") + remark; }

Fitter::Fitter(const SourceLayout& source, const FitLimits& limits)
    : unfitted_(limits.unfitted ? std::optional(source) : std::nullopt),
      orientation_(unfitted_ && !limits.upright ? 1 : source.orientation),
      plan_(plan_fit(swap_sides(source.size, transposed()), limits)) {
  // The planes are resized as stored, and turned once they are small.
  const Size scaled = swap_sides(plan_.scaled, transposed());
  const Size kept = swap_sides(plan_.kept, transposed());
  const int count = source.colour && limits.sampling != model::Sampling::mono ? 3 : 1;
  for (int plane = 0; plane < count; ++plane) {
    const Size in = plane == 0 ? Size{1, 1} : source.chroma_step;
    const Size out =
        plane == 0 || unfitted_ ? in : swap_sides(chroma_step_of(limits.sampling), transposed());
    planes_.emplace_back(
        axis_for(source.size.width, scaled.width, kept.width, in.width, out.width),
        axis_for(source.size.height, scaled.height, kept.height, in.height, out.height));
  }
}

void Fitter::add_row(int plane, int y, const std::uint8_t* row) {
  if (plane < int(planes_.size())) planes_[plane].add_row(y, row);
}

model::Plane Fitter::upright(model::Plane stored) const {
  if (orientation_ == 1) return stored;
  const bool from_right = orientation_ == 2 || orientation_ == 3 || orientation_ >= 7;
  const bool from_bottom =
      orientation_ == 3 || orientation_ == 4 || orientation_ == 6 || orientation_ == 7;
  model::Plane turned = stored;
  if (transposed()) std::swap(turned.width, turned.height);
  for (int y = 0; y < stored.height; ++y) {
    for (int x = 0; x < stored.width; ++x) {
      (transposed() ? turned.at(y, x) : turned.at(x, y)) =
          stored.at(from_right ? stored.width - 1 - x : x, from_bottom ? stored.height - 1 - y : y);
    }
  }
  return turned;
}

Fitted Fitter::as_stored(const SourceLayout& source) {
  Fitted fitted{.picture = {plan_.format}, .chroma_step = source.chroma_step};
  for (Resampler& plane : planes_) fitted.picture.planes.push_back(upright(plane.finish()));
  if (source.orientation != 1)
    fitted.add_remark(orientation_ != 1 ? turned_remark
                                        : "taken as stored, not turned as its EXIF data asks");
  return fitted;
}

Fitted Fitter::finish() {
  if (unfitted_) return as_stored(*unfitted_);
  const model::Format& format = plan_.format;
  Fitted fitted{model::blank_picture(format)};
  const bool padded = plan_.kept != Size{format.width, format.height};
  for (std::size_t i = 0; i < planes_.size(); ++i) {
    model::Plane plane = upright(planes_[i].finish());
    if (padded) {
      const Size step = i == 0 ? Size{1, 1} : chroma_step_of(format.sampling);
      pad_into(fitted.picture.planes[i], plane,
               even_margin(format.width - plan_.kept.width) / step.width,
               even_margin(format.height - plan_.kept.height) / step.height);
    } else {
      fitted.picture.planes[i] = std::move(plane);
    }
  }
  if (orientation_ != 1) fitted.add_remark(turned_remark);
  if (const std::string sizes = describe(plan_); !sizes.empty()) fitted.add_remark(sizes);
  return fitted;
}

model::Picture fit_picture(const model::Picture& picture, const FitLimits& limits) {
  const model::Format& format = picture.format;
  Fitter fitter({{format.width, format.height},
                 format.sampling != model::Sampling::mono,
                 chroma_step_of(format.sampling)},
                limits);
  for (int i = 0; i < int(picture.planes.size()); ++i) {
    const model::Plane& plane = picture.planes[i];
    for (int y = 0; y < plane.height; ++y) fitter.add_row(i, y, &plane.at(0, y));
  }
  return fitter.finish().picture;
}

}  // namespace pixlock
