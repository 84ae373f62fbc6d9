#include "harness/media/pixel_fitter.hpp"

#include <algorithm>

#include "cmodel/colour.hpp"

namespace pixlock {
namespace {

int sample_product(int a, int b) { return (a * b + 127) / 255; }

int over_white(int sample, int alpha) { return 255 - sample_product(255 - sample, alpha); }

model::Colour colour_of(int first, int second, int third) {
  return {std::uint8_t(first), std::uint8_t(second), std::uint8_t(third)};
}

bool gives_rgb(PixelKind kind) { return pixel_bytes(kind) > 2 && kind != PixelKind::ycbcr; }

// As RGB or as YCbCr: see gives_rgb().
model::Colour pixel_colour(PixelKind kind, const std::uint8_t* p) {
  switch (kind) {
    case PixelKind::grey:
      return {p[0], 128, 128};
    case PixelKind::grey_alpha:
      return colour_of(over_white(p[0], p[1]), 128, 128);
    case PixelKind::rgba:
      return colour_of(over_white(p[0], p[3]), over_white(p[1], p[3]), over_white(p[2], p[3]));
    case PixelKind::premultiplied_rgba: {
      const auto lit = [p](int i) { return std::min(p[i] + 255 - p[3], 255); };
      return colour_of(lit(0), lit(1), lit(2));
    }
    case PixelKind::cmyk:
      return colour_of(sample_product(255 - p[0], 255 - p[3]),
                       sample_product(255 - p[1], 255 - p[3]),
                       sample_product(255 - p[2], 255 - p[3]));
    case PixelKind::inverted_cmyk:
      return colour_of(sample_product(p[0], p[3]), sample_product(p[1], p[3]),
                       sample_product(p[2], p[3]));
    default:
      return {p[0], p[1], p[2]};
  }
}

}  // namespace

int pixel_bytes(PixelKind kind) {
  if (kind == PixelKind::grey) return 1;
  if (kind == PixelKind::grey_alpha) return 2;
  return kind == PixelKind::rgb || kind == PixelKind::ycbcr ? 3 : 4;
}

PixelFitter::PixelFitter(Size size, PixelKind kind, int orientation, const FitLimits& limits)
    : kind_(kind),
      converts_(gives_rgb(kind) && !limits.unfitted),
      fitter_({size, pixel_bytes(kind) > 2, {1, 1}, orientation}, limits) {
  rows_.fill(model::Bytes(size.width));
}

void PixelFitter::add_row(int y, const std::uint8_t* pixels, int first, int step) {
  const int bytes = pixel_bytes(kind_);
  const bool has_alpha = kind_ == PixelKind::grey_alpha || kind_ == PixelKind::rgba ||
                         kind_ == PixelKind::premultiplied_rgba;
  for (model::Bytes& row : rows_) std::ranges::fill(row, 0);
  for (std::size_t x = first; x < rows_[0].size(); x += step, pixels += bytes) {
    model::Colour colour = pixel_colour(kind_, pixels);
    if (converts_) colour = model::to_ycbcr(colour[0], colour[1], colour[2]);
    for (int plane = 0; plane < 3; ++plane) rows_[plane][x] = colour[plane];
    transparent_ |= has_alpha && pixels[bytes - 1] != 255;
  }
  for (int plane = 0; plane < 3; ++plane) fitter_.add_row(plane, y, rows_[plane].data());
}

Fitted PixelFitter::finish() {
  Fitted fitted = fitter_.finish();
  if (gives_rgb(kind_) && !converts_) fitted.colours = SourcePicture::Colours::rgb;
  if (kind_ == PixelKind::ycbcr) fitted.colours = SourcePicture::Colours::decoded_jpeg;
  if (transparent_) fitted.add_remark("transparent parts laid over white");
  return fitted;
}

}  // namespace pixlock
