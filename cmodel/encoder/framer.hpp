// Stage `framer` of pixlock_encoder: AXI4-Stream video, whatever its markers say, becomes a whole
// frame of samples.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cmodel/picture.hpp"

namespace pixlock::model {

// One transfer of the stream.
struct Beat {
  std::uint8_t luma = 0;
  std::uint8_t chroma = 0;  // Cb for even pixels, Cr for odd ones
  bool first = false;       // TUSER: starts a frame
  bool last = false;        // TLAST: ends a line
};

// The bits of error_o.
namespace framing_error {
inline constexpr int short_line = 1;
inline constexpr int long_line = 2;
inline constexpr int short_frame = 4;
inline constexpr int stray_pixel = 8;
inline constexpr int bad_settings = 16;

// Of a line of `length` pixels, which TLAST `ended` or else the next frame cut off.
constexpr int of_line(int length, int width, bool ended) {
  if (length < width) return ended ? short_line : short_frame;
  return length > width || !ended ? long_line : 0;
}
}  // namespace framing_error

struct FramedSamples {
  Bytes samples;  // lines of Y Cb Y Cr or of Y alone, each padded to a multiple of 8 pixels
  int errors = 0;
};

constexpr Format padded_format(Format format) {
  format.width = (format.width + 7) / 8 * 8;
  return format;
}

// A mono or 4:2:2 picture with its markers in place.
std::vector<Beat> beats_of(const Picture& picture);

// `beats` run from one first pixel up to the next. A pixel that is missing repeats the last Y and
// the last Cb or Cr; one too many is dropped.
FramedSamples frame_beats(const Format& format, std::span<const Beat> beats);

}  // namespace pixlock::model
