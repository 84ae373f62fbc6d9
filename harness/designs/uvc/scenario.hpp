// The scenario of the designs `uvc` and `uvc_device`.
#pragma once

#include "harness/designs/uvc/settings.hpp"

namespace pixlock {

struct UvcScenario;

class UvcDesign : public Design {
 public:
  UvcDesign(const std::string& its_name, std::vector<std::string> first_stages,
            uvc::Camera its_camera);
  std::unique_ptr<Scenario> default_scenario() const override;
  bool has_bin(const std::string& bin) const override { return is_usb_bin(bin); }
  bool writes(const std::string& file) const override { return is_camera_file(file); }

  // The keys of [source] that this design alone has.
  virtual FieldList source_fields(UvcScenario& scenario) const = 0;
  // The pictures of `source` are no smaller than the mode's.
  virtual Findings simulate(const UvcScenario& scenario, Source& source, const uvc::Mode& mode,
                            const RunContext& context) const = 0;

  uvc::Camera camera;  // as its top is built
};

const UvcDesign& uvc_design();
// The same for RTL that was built with other parameters.
std::unique_ptr<UvcDesign> uvc_design_for(const uvc::Camera& camera);
const UvcDesign& uvc_device_design();

struct UvcScenario final : Scenario {
  explicit UvcScenario(const UvcDesign& its) : Scenario(its) {}
  std::unique_ptr<Scenario> clone() const override { return std::make_unique<UvcScenario>(*this); }
  std::vector<Section> sections() override;
  std::string* sound_input() override { return &usb.audio; }
  std::optional<Conflict> conflict() const override { return usb.conflict(its_design().camera); }
  std::vector<Change> simplifications() const override;
  std::unique_ptr<Scenario> simplest() const override;
  Source open(const Note& note) const override;
  Findings run(Source source, const RunContext& context) const override;

  const UvcDesign& its_design() const { return *static_cast<const UvcDesign*>(design); }

  UsbSettings usb;
  int gaps = 0;
  int faults = 0;
  // Of `uvc`.
  bool eager = false;
  // Of `uvc_device`.
  int bytes = 0;
  int bytes_step = 0;
};

}  // namespace pixlock
