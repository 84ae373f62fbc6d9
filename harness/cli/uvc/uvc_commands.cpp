// The module that gives `pixlock` the designs uvc and uvc_device.
#include "harness/cli/commands.hpp"
#include "harness/cli/usb_options.hpp"
#include "harness/designs/uvc/scenario.hpp"

namespace pixlock {
namespace {

ScenarioMaker add_uvc_options(CLI::App& command, const Design& design) {
  const auto scenario = std::make_shared<UvcScenario>(static_cast<const UvcDesign&>(design));
  const auto assignments = std::make_shared<std::vector<std::string>>();
  add_input_options(command, *scenario,
                    "Pictures, videos or pattern:NAME; with none, a generated scene");
  const auto apply_usb = add_usb_options(command);
  command
      .add_option("--set", *assignments,
                  "A key of the scenario, such as host.jitter=100; may be repeated")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->allow_extra_args(false)
      ->type_name("KEY=N");
  return [=] {
    apply_usb(*scenario, scenario->usb);
    for (const std::string& assignment : *assignments) scenario->assign(assignment);
    return scenario->clone();
  };
}

}  // namespace

extern "C" const DesignModule* pixlock_uvc_designs() {
  static const DesignModule module{{&uvc_design(), &uvc_device_design()}, add_uvc_options};
  return &module;
}

}  // namespace pixlock
