// What the ISP's streams look like.
#pragma once

#include "cmodel/isp/processor.hpp"
#include "cmodel/picture.hpp"

namespace pixlock {

// The output in the full range and 8 bits, whatever its format: as RGB, and as 4:2:2.
model::Image output_rgb(const model::isp::Trace& trace);
model::Picture output_picture(const model::isp::Trace& trace);

// A stage's output as a screen would show it, at most `widest` pixels wide.
model::Image stage_preview(const model::isp::Trace& trace, const std::string& stage, int widest);

}  // namespace pixlock
