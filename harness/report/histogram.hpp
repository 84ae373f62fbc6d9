// How far an inexact design is from the model.
#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace pixlock {

// How often each value of actual - model occurred.
using ErrorCounts = std::map<int, std::uint64_t>;

// A bar for each error, or for each range of them when there are many; then their statistics.
std::string error_histogram(const ErrorCounts& errors);

}  // namespace pixlock
