// Internal: what the options, the name and the samples tell of a raw that lacks metadata.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/media/bayer/isp_input.hpp"

namespace pixlock {

// What a name such as x_1920x1080_12bit_bggr.raw states.
struct NamedFacts {
  explicit NamedFacts(const std::string& path);

  std::optional<Size> size;
  std::optional<int> bits;
  std::optional<int> order;
};

// The given order, or the named one, or RGGB. A guess is added to `remarks`.
int choose_order(const IspInputOptions& options, const NamedFacts& named,
                 std::vector<std::string>& remarks);

// The least usual depth that holds samples whose bitwise OR is `used`.
int depth_of(unsigned used);

// Why such samples do not fit `bits`, and the cure.
std::string explain_excess(unsigned used, int bits);

}  // namespace pixlock
