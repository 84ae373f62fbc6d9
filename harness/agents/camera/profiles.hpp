// Cameras from data sheets, by name.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "cmodel/picture.hpp"
#include "harness/agents/camera/settings.hpp"
#include "harness/agents/camera/setup.hpp"

namespace pixlock {

struct SensorRegister {
  std::uint16_t address = 0;
  std::uint16_t value = 0;
};

struct CameraProfile {
  std::string_view name;
  std::string_view summary;
  int width = 0;  // of all that it sends
  int height = 0;
  std::uint8_t control_address = 0;  // on the sensor control bus, in the 8-bit form
  int subaddress_bytes = 1;
  CameraSettings settings;
  std::span<const SensorRegister> identity;  // what a driver reads to recognise the sensor
};

std::span<const CameraProfile> camera_profiles();

// Throws InputError, with the names that there are.
const CameraProfile& camera_profile(std::string_view name);

// The profile's settings, with margins that put a picture in the middle of what it sends. Throws
// InputError if the picture is larger than that.
CameraSettings camera_showing(const CameraProfile& profile, const model::Format& picture);

// The middle of a picture: as much of it as the chip takes, VGA at most.
Framing middle_of(const model::Format& picture);

// The AP0101CS's test patterns. The values are those of its CAM_MODE_TEST_PATTERN_SELECT.
enum class TestPattern : std::uint8_t {
  flat_field = 1,
  colour_bars = 2,
  pseudo_random = 5,
  fade_to_grey = 8,
  linear_ramp = 9,
};

// Takes "ap0101cs-" and flat-field, colour-bars, pseudo-random, fade-to-grey or linear-ramp.
std::optional<TestPattern> test_pattern_named(std::string_view name);

// 4:2:2, full range: the camera limits it.
model::Picture test_pattern(TestPattern pattern, int width = 1280, int height = 720);

}  // namespace pixlock
