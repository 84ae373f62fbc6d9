// The stage `encoder` of pixlock_add_bench: pixels in, JPEG files out, and nothing seen between.
#pragma once

#include "harness/testbench/stage.hpp"

namespace pixlock {

// An item of 8 bits is a sample of Y Cb Y Cr, one of 16 is {chroma, luma}, and one of 24 is
// {R, G, B} or else {Y, Cb, Cr}. Each frame's `detail` is its SourcePicture. It has no checker yet.
Stage whole_encoder(int bits, bool ycbcr);

}  // namespace pixlock
