// How a picture of any size becomes one that the hardware takes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cmodel/picture.hpp"

namespace pixlock {

struct Size {
  int width = 0;
  int height = 0;

  bool operator==(const Size&) const = default;
};

// "640x480". Throws InputError.
Size parse_size(std::string_view text);
std::string to_string(Size size);

// An unfitted picture is held whole.
constexpr std::int64_t max_unfitted_pixels = 8192 * 8192;

// The pictures that may reach the pins.
struct FitLimits {
  Size largest{640, 480};
  Size step{16, 8};  // sizes are multiples of this, and at least this
  model::Sampling sampling = model::Sampling::yuv422;
  // The size that must come out. A picture that the limits above take to it is fitted by them, so
  // that all frames of a video are fitted alike.
  std::optional<Size> required;
  // Nothing is resized, turned or converted. Only VideoInput::next_source() gives such pictures.
  bool unfitted = false;
  // An unfitted picture is turned all the same, as its EXIF data asks.
  bool upright = false;

  // `half` is the 2:1 scaler, whose output must be a size that the encoder takes.
  static FitLimits chip(bool mono, bool half);
  // Exactly this format.
  static FitLimits exactly(const model::Format& format);
};

// Shrink, keeping the shape, if too large; then trim evenly to a multiple of the step, or pad
// evenly if smaller than one step. Nothing is ever enlarged.
struct FitPlan {
  Size source;
  Size scaled;
  Size kept;  // the middle of `scaled`
  model::Format format;
};

FitPlan plan_fit(Size source, const FitLimits& limits);

// "1920x1080 scaled to 640x360", or empty when the size is unchanged.
std::string describe(const FitPlan& plan);

}  // namespace pixlock
