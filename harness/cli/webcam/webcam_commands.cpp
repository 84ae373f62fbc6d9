// The module that gives `pixlock` the design webcam, with the options of both its halves.
#include "harness/cli/commands.hpp"
#include "harness/cli/usb_options.hpp"
#include "harness/designs/uvc/webcam/webcam.hpp"

namespace pixlock {

extern "C" const DesignModule* pixlock_isp_designs();

namespace {

ScenarioMaker add_webcam_options(CLI::App& command, const Design& design) {
  const ScenarioMaker make = pixlock_isp_designs()->add_options(command, design);
  command.remove_option(command.get_option("--dump"));
  return [make, apply_usb = add_usb_options(command)] {
    std::unique_ptr<Scenario> scenario = make();
    apply_usb(*scenario, static_cast<WebcamScenario&>(*scenario).usb);
    return scenario;
  };
}

}  // namespace

extern "C" const DesignModule* pixlock_webcam_designs() {
  static const DesignModule module{{&webcam_design()}, add_webcam_options};
  return &module;
}

}  // namespace pixlock
