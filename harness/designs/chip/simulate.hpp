// The chip's run, with the RTL or without.
#pragma once

#include "harness/designs/chip/scenario.hpp"

namespace pixlock {

// The pins against the model of the input.
constexpr const char* end_to_end_stage = "end_to_end";

struct Observer : RunContext, Listener {};

// The scenario's [video] and the input of its [audio] count only through `source`.
Findings simulate(const ChipScenario& scenario, Source source, const Observer& observer);

// The same blocks and audio from the golden model alone. It knows no events or upsets, and makes no
// digest.
Findings encode_with_model(const ChipScenario& scenario, const Source& source,
                           const Observer& observer);

}  // namespace pixlock
