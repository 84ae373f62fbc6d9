// Which wires of a trace are which of the camera's pins. Internal.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/agents/recording/recording.hpp"
#include "harness/agents/recording/trace.hpp"

namespace pixlock {

// A pin that is empty was not recorded.
struct Wiring {
  std::vector<Tap> data;  // eight, from bit 0 up
  std::optional<Tap> href;
  std::optional<Tap> vref;
  std::optional<Tap> clock;
};

// What `--pins` says. A pin that it leaves open is empty; one that it calls "none" is an empty
// list.
struct GivenPins {
  std::optional<std::vector<Tap>> data, href, vref, clock;
};

// Both throw InputError.
GivenPins parse_pins(const Trace& trace, std::string_view list);
// By the probes' names and by how they behave: of all that could be, what gives the best picture.
Wiring find_wiring(const Trace& trace, const RecordingOptions& options);

// The pins at each clock.
Recording sample(const Trace& trace, const Wiring& wiring);

std::string describe_wiring(const Trace& trace, const Wiring& wiring);

}  // namespace pixlock
