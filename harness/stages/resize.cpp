#include "cmodel/uvc/video.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/core/image.hpp"

namespace pixlock {

Stage resize_stage(const sim::StagePorts& ports) {
  const auto fill = [ports](StreamFrame& frame, const FillOptions& options) {
    // A size that is too large counts round again in a generated frame, and is the input's in the
    // user's.
    const auto limit = [&](const char* setting, int whole, int step, int most) {
      int& size = frame.own.at(setting);
      if (options.random != nullptr && size > whole) size = size % 5 == 0 ? whole : size % whole;
      const int least = (whole + 16 * step - 1) / (16 * step) * step;
      return size = std::clamp(size / step * step, least, std::min(whole, most));
    };
    const model::Picture& picture = frame.picture;
    const int width = limit("to_width", picture.format.width, 2, 640);  // MAX_WIDTH
    const model::Picture small =
        model::uvc::resize(picture, width, limit("to_height", picture.format.height, 1, 2047));
    const check::ImageFrame both{frame.number, shared(model::uvc::pixel_words(picture)),
                                 shared(model::uvc::pixel_words(small))};
    frame.in = image_items(*both.input, ports.in);
    frame.out = image_items(*both.output, ports.out);
    frame.detail = both;
  };
  return {.ports = ports,
          .fill = fill,
          .checker = image_checker(ports),
          .samplings = {"422"},
          .largest = {2046, 2047},
          .any_size = true,
          .pace = Pace::reset_each};
}

}  // namespace pixlock
