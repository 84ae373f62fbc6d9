// Makes a failing scenario small.
#pragma once

#include <functional>

#include "harness/scenario/scenario.hpp"

namespace pixlock {

// Makes the design's simplifications, and moves each key toward its simplest value, for as long as
// `fails` accepts the result. It is only asked about valid scenarios, and at most a few hundred.
// The last one that it accepted is returned.
std::unique_ptr<Scenario> shrink(const Scenario& scenario,
                                 const std::function<bool(const Scenario&)>& fails);

}  // namespace pixlock
