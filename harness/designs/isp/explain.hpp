// `pixlock explain --design isp`: one pixel, through every stage of the golden model.
#pragma once

#include "harness/designs/isp/scenario.hpp"

namespace pixlock {

// Of the last frame. `at` is "X,Y", or empty for the middle. Prints the lesson, and writes it to
// explain.html in `out`. Throws InputError.
void explain_pixel(const IspScenario& scenario, const std::string& at, const std::string& out,
                   const Note& note);

}  // namespace pixlock
