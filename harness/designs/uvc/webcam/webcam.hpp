// The design `webcam`: a sensor at the pins of pixlock_webcam, and a host on its USB.
#pragma once

#include "harness/designs/isp/scenario.hpp"
#include "harness/designs/uvc/settings.hpp"

namespace pixlock {

const IspDesign& webcam_design();

// The ISP's keys, and those of a USB camera.
struct WebcamScenario final : IspScenario {
  using IspScenario::IspScenario;
  std::unique_ptr<Scenario> clone() const override {
    return std::make_unique<WebcamScenario>(*this);
  }
  std::vector<Section> sections() override;
  std::string* sound_input() override { return &usb.audio; }
  std::optional<Conflict> conflict() const override;
  std::unique_ptr<Scenario> simplest() const override;
  Source open(const Note& note) const override;
  Findings run(Source source, const RunContext& context) const override;

  UsbSettings usb;
};

}  // namespace pixlock
