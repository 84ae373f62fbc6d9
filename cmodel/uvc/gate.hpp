// Stage `gate`: which pixels go on. It takes every divider-th frame, and gives one up at the first
// marker that does not suit its size.
#pragma once

#include "cmodel/encoder/framer.hpp"
#include "cmodel/uvc/camera.hpp"

namespace pixlock::model::uvc {

// One for each stream.
class Gate {
 public:
  struct Verdict {
    int given_up = 0;  // frames: the one that a first pixel cuts short, and perhaps its own
    bool passes = false;
  };

  Gate(int width, int height, const Mode& mode, bool can_resize)
      : width_(width),
        pixels_(width * height),
        divider_(mode.divider),
        suits_(!can_resize ? width == mode.width && height == mode.height
                           : width % 2 == 0 && width >= mode.width && height >= mode.height &&
                                 height <= 16 * mode.height) {}

  Verdict take(const Beat& beat) {
    Verdict verdict;
    if (beat.first) {
      verdict.given_up = int(left_ != 0);
      left_ = frames_++ % divider_ == 0 ? pixels_ : 0;
    }
    if (left_ == 0) return verdict;
    verdict.passes = suits_ && beat.last == (--left_ % width_ == 0);
    if (verdict.passes) return verdict;
    left_ = 0;
    return {verdict.given_up + 1};
  }

 private:
  int width_, pixels_, divider_;
  bool suits_;
  int frames_ = 0;
  int left_ = 0;  // pixels of the frame that is passing
};

}  // namespace pixlock::model::uvc
