// What a host writes to the ISP before the first frame, and in a hostile run before later ones.
#pragma once

#include "harness/designs/isp/scenario.hpp"

namespace pixlock {

// How much more light a picture needs when `tone` is off.
constexpr int untoned_stops = 6;

struct IspSetup {
  isp::Settings settings;
  model::Image grid;  // for `shading`; empty to leave it as it is
};

// The reset values; then what suits the input, and the design; then what the scenario says.
// `first_raw` is null for a scene. Throws InputError.
IspSetup setup_for(const IspScenario& scenario, const IspInput& input,
                   const model::Image* first_raw, const Note& note);

// Other settings for the same input, and perhaps another grid. Those of the pins stay.
IspSetup random_setup(const isp::Settings& usual, Size crop_step, Random& random);

struct RegisterWrite {
  int address;
  int value;
};
// Each list ends with Change-Config, whose doorbell must clear before the next is written. The grid
// takes writes only while `shading` is off, so there may be two.
std::vector<std::vector<RegisterWrite>> writes_for(const IspSetup& setup,
                                                   const isp::Settings& before);

// The same for the model.
void apply_setup(const IspSetup& setup, isp::Processor& processor);

}  // namespace pixlock
