// What a host needs to know of a camera: the registers that suit it, what the chip then sees, and
// why it sees nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cmodel/picture.hpp"
#include "cmodel/sensor/settings.hpp"
#include "harness/agents/camera/settings.hpp"

namespace pixlock {

// The part of the picture to capture, and how.
struct Framing {
  int x = 0;  // even
  int y = 0;
  int width = 0;  // in pixels before the scaler, a multiple of 8; 0 is up to the picture's edge
  int height = 0;
  bool mono = false;  // implied by a mono picture, or a camera that sends luma alone
  bool half = false;
  bool black_edges = false;

  bool operator==(const Framing&) const = default;
};

// Throws InputError if the framing leaves the picture, or the registers cannot express it.
model::SensorSettings suitable_registers(const CameraSettings& camera, const model::Format& picture,
                                         const Framing& framing = {});

// Address and value of each register but SI_CFG_2, which starts the capture.
std::vector<std::pair<std::uint8_t, std::uint8_t>> register_writes(
    const model::SensorSettings& registers);

// What leaves the scaler when the camera sends `picture` to a chip with suitable registers.
model::Picture seen_picture(const CameraSettings& camera, const model::Picture& picture,
                            const Framing& framing = {});

// One or two sentences on why these registers get no whole frame from this camera, and what to
// change. Empty if they do get one. It runs the model on a frame, so call it only after a failure.
std::optional<std::string> why_no_frame(const CameraSettings& camera, const model::Format& picture,
                                        const model::SensorSettings& registers);

// Camera clocks from send_frame() to the last byte, pauses included: an upper bound, for timeouts.
std::uint64_t frame_clocks(const CameraSettings& camera, const model::Format& picture);

}  // namespace pixlock
