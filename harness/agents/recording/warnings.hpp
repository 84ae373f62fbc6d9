// What is wrong with a recording, in words for the user. Internal.
#pragma once

#include <string>
#include <vector>

#include "harness/agents/recording/recording.hpp"
#include "harness/agents/recording/timing.hpp"

namespace pixlock {

// If each byte was recorded a whole number of times, keeps one of them. Returns a warning, or "".
std::string drop_repeats(Recording& recording);

// Lines of the wrong length, and bytes that are no picture.
std::vector<std::string> warnings_about(const Recording& recording, const Timing& timing,
                                        bool luma_only);

std::string why_no_frame(const Recording& recording, const Timing& timing);

}  // namespace pixlock
