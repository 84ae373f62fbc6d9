#include "harness/agents/usbredir/layout.hpp"

#include <algorithm>

namespace pixlock {

// USB 2.0, tables 9-12 and 9-13.
UsbLayout::UsbLayout(const model::Bytes& configuration, std::map<int, int> alternates) {
  constexpr int interface_type = 4, endpoint_type = 5;
  bool chosen = false;
  for (std::size_t at = 0; at < configuration.size(); at += std::max<int>(configuration[at], 1)) {
    const auto byte = [&](int offset) { return configuration.at(at + offset); };
    if (byte(1) == interface_type) {
      chosen = alternates[byte(2)] == byte(3);
      if (chosen) interfaces.push_back({byte(2), byte(5), byte(6), byte(7)});
    } else if (byte(1) == endpoint_type && chosen) {
      endpoints[byte(2)] = {Endpoint::Type(byte(3) % 4), interfaces.back().number,
                            byte(4) | byte(5) << 8, byte(6)};
    }
  }
}

}  // namespace pixlock
