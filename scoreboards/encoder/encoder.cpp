#include "scoreboards/encoder/encoder.hpp"

#include <utility>

namespace pixlock::check {

void EncoderChecks::start(const Frame& frame, model::FramedSamples framed) {
  const bool refused = framed.samples.empty();
  framer_.start(frame.number, frame.format, std::move(framed));
  if (refused) return;
  blocks_.start(frame.number, model::padded_format(frame.format));
  coder_.start(frame.number, frame.format, frame.settings.luma, frame.settings.chroma,
               frame.settings.restart_interval);
  jfif_.start(frame);
}

void EncoderChecks::reset() {
  Pipeline::reset();
  under_way_ = false;
}

void EncoderChecks::reject_busy(Cycle cycle, bool busy) const {
  framer_.fail(Fault::wrong, cycle, "busy_o", busy ? "0" : "1", busy ? "1" : "0");
}

}  // namespace pixlock::check
