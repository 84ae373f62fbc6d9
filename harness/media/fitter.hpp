// Internal: carries out a FitPlan on the rows of a decoder.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cmodel/picture.hpp"
#include "harness/media/fit.hpp"
#include "harness/media/resampler.hpp"
#include "harness/media/source_picture.hpp"

namespace pixlock {

struct SourceLayout {
  Size size;  // as stored
  bool colour = true;
  Size chroma_step{1, 1};  // pixels to a chroma sample
  int orientation = 1;     // as in EXIF, 1 to 8

  Size plane_size(int plane) const;
};

struct Fitted {
  model::Picture picture;
  std::string how;  // empty if it went in as it was
  // What the planes hold. An unfitted picture's format does not tell.
  SourcePicture::Colours colours = SourcePicture::Colours::ycbcr;
  Size chroma_step{2, 1};

  void add_remark(const std::string& remark);
};

class Fitter {
 public:
  Fitter(const SourceLayout& source, const FitLimits& limits);

  // Of the Y, Cb or Cr plane. See Resampler::add_row.
  void add_row(int plane, int y, const std::uint8_t* row);
  Fitted finish();

 private:
  bool transposed() const { return orientation_ >= 5; }
  model::Plane upright(model::Plane stored) const;
  Fitted as_stored(const SourceLayout& source);

  std::optional<SourceLayout> unfitted_;
  int orientation_;
  FitPlan plan_;
  std::vector<Resampler> planes_;
};

model::Picture fit_picture(const model::Picture& picture, const FitLimits& limits);

}  // namespace pixlock
