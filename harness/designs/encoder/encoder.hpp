// pixlock_encoder as a design: every stage against the model on every clock, and every file
// against libjpeg-turbo's.
#pragma once

#include "harness/stages/beats.hpp"

namespace pixlock {

// The tables that pixlock_encoder powers up with, by default.
constexpr int power_up_quality = 75;

const StreamDesign& encoder_design();

// Its Stage::fill, with a chosen fault: see fill_beats().
void fill_encoder(StreamFrame& frame, const FillOptions& options, int error);

}  // namespace pixlock
