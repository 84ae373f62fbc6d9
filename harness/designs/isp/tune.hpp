// `pixlock tune`: white balance and a colour matrix from a raw picture of a ColorChecker.
#pragma once

#include "harness/designs/isp/scenario.hpp"

namespace pixlock {

// `corners` are "X,Y" four times, in the file's pixels, or none to search for the chart. Writes
// settings.toml in `out`, and returns the lines for the terminal. Throws InputError.
std::string tune_to_chart(const IspScenario& scenario, const std::vector<std::string>& corners,
                          const std::string& out, const Note& note);

}  // namespace pixlock
