// Internal: a Fitter for the interleaved pixels of still pictures.
#pragma once

#include <array>
#include <cstdint>

#include "harness/media/fitter.hpp"

namespace pixlock {

enum class PixelKind : std::uint8_t {
  grey,
  grey_alpha,
  rgb,
  rgba,
  premultiplied_rgba,
  ycbcr,
  cmyk,
  inverted_cmyk
};

int pixel_bytes(PixelKind kind);

// Transparent pixels are laid over white, as a viewer shows them.
class PixelFitter {
 public:
  PixelFitter(Size size, PixelKind kind, int orientation, const FitLimits& limits);

  // The pixels at x = first, first + step, ... of row y.
  void add_row(int y, const std::uint8_t* pixels, int first = 0, int step = 1);
  Fitted finish();

 private:
  PixelKind kind_;
  bool converts_;
  Fitter fitter_;
  std::array<model::Bytes, 3> rows_;
  bool transparent_ = false;
};

}  // namespace pixlock
