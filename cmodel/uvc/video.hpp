// From a 4:2:2 picture to the bytes of a frame: the stages `resize`, `rate` and `yuy2`, and the
// encoder.
#pragma once

#include "cmodel/image.hpp"
#include "cmodel/jpeg/encoder.hpp"
#include "cmodel/uvc/camera.hpp"

namespace pixlock::model::uvc {

// The pixels as they stream: Y in the low byte of each, and Cb or Cr in the high one.
Image pixel_words(const Picture& picture);

// Each output sample is the mean of the area that it covers, to a 16th of its own width. Lines come
// first, and are rounded. It makes nothing larger, and nothing more than 16 times smaller.
Picture resize(const Picture& picture, int width, int height);

// Y Cb Y Cr, in the limited range that hosts expect of it.
Bytes yuy2(const Picture& picture);

// What the encoder gets.
Picture with_contrast(Picture picture, int halvings);

// Picks each frame's quality from the size of the frame before.
class Rate {
 public:
  // `fixed` is a quality that overrides the rule, or 0. `budget` is in bytes a millisecond.
  Rate(const Camera& camera, int fixed, int budget, int divider);

  // Whether to drop a file, as it would hold up the next ones. A stream's first is always sent.
  bool sheds(std::size_t file_bytes) const {
    return fixed_ == 0 && !first_ && int(file_bytes) > 2 * period_ * unit_;
  }
  void saw(std::size_t file_bytes);

  int quality() const { return fixed_ != 0 ? fixed_ : quality_; }
  // Of the contrast: the last resort, for noise that is too large at any quality.
  int halvings() const { return fixed_ == 0 ? halvings_ : 0; }
  JpegSettings settings() const { return {luma_table(quality()), chroma_table(quality())}; }

 private:
  int fixed_, period_, unit_;
  int quality_ = 50;
  int halvings_ = 0;
  bool first_ = true;
};

}  // namespace pixlock::model::uvc
