// Inputs that are a camera's own: a capture of its pins, or one of its test patterns.
#pragma once

#include <optional>

#include "harness/designs/chip/scenario.hpp"

namespace pixlock {

// Empty if the scenario's inputs are of another kind. Throws InputError.
std::optional<Source> open_camera_source(const ChipScenario& scenario, const Note& note);

}  // namespace pixlock
