// AXI4-Stream video with faults in its markers, for the framer and the encoder.
#pragma once

#include "cmodel/encoder/framer.hpp"
#include "harness/stages/stages.hpp"

namespace pixlock {

// Makes the frame's inputs, spoilt so that they raise `error`: a model::framing_error, or 0. After
// a short frame another must follow. `detail` gets the model::FramedSamples.
void fill_beats(StreamFrame& frame, int error, Random* random);

}  // namespace pixlock
