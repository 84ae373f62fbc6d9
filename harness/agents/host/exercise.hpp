// Random firmware for the peripherals, for benches and the regression.
#pragma once

#include <cstdint>
#include <optional>

#include "harness/agents/host/host.hpp"
#include "harness/agents/host/sensor_slave.hpp"
#include "scoreboards/core/mismatch.hpp"

namespace pixlock {

// Writes and reads back a few registers of one of the two slaves, whose settings it chooses, and
// stirs the GPIO, LED and analog registers. The LED stays set up, so that later frames act on it.
// It leaves video and audio alone, and takes about 10,000 clocks on a fast SPI port.
//
// The scoreboards check each clock meanwhile. This checks the outcome: it returns what did not
// arrive, as a mismatch whose cycle the caller fills in.
std::optional<check::Mismatch> exercise_peripherals(Host& host, SensorSlave& sensor,
                                                    SensorSlave& second, std::uint64_t seed);

}  // namespace pixlock
