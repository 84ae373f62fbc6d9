// The scenario that the ISP's three designs share: the core, the chip, and the chip before
// pixlock_chip.
#pragma once

#include <map>

#include "cmodel/isp/processor.hpp"
#include "harness/agents/sensor/sensor.hpp"
#include "harness/base/random.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {

namespace isp = model::isp;

struct IspScenario;
class IspLog;
class Shoot;

class IspDesign : public Design {
 public:
  explicit IspDesign(const std::string& its_name, const std::vector<std::string>& more_stages = {});
  std::unique_ptr<Scenario> default_scenario() const override;
  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override;
  bool has_bin(const std::string& bin) const override { return bin.starts_with("isp frames/"); }
  bool writes(const std::string& file) const override;

  // What this design needs of the settings, before the scenario has its say.
  virtual void prefer(isp::Settings& /*settings*/) const {}
  // Throws InputError if it cannot run with these.
  virtual void require(const isp::Settings& /*settings*/) const {}
  // Sends the frames through the RTL, and gives each one's trace to the log.
  virtual Findings simulate(const IspScenario& scenario, Shoot& shoot, IspLog& log,
                            const RunContext& context) const = 0;

  Size largest{isp::max_width, isp::max_height};
  Size crop_step{2, 2};
  bool has_pins = false;  // which carry 12 bits of a sample
};

const IspDesign& isp_design();
const IspDesign& isp_chip_design();
const IspDesign& isp_to_chip_design();

enum class InputFault : std::uint8_t {
  none,
  short_line,
  long_line,
  short_frame,
  stray_pixels,
  reset
};

struct IspScenario : Scenario {
  explicit IspScenario(const IspDesign& its);
  std::unique_ptr<Scenario> clone() const override { return std::make_unique<IspScenario>(*this); }
  std::vector<Section> sections() override;
  std::optional<Conflict> conflict() const override;
  std::vector<Change> simplifications() const override;
  std::unique_ptr<Scenario> simplest() const override;
  Source open(const Note& note) const override;
  Findings run(Source source, const RunContext& context) const override;

  const IspDesign& isp_design() const { return *static_cast<const IspDesign*>(design); }
  // Of a field of the registers, if the scenario gives it one.
  std::optional<int> value_of(const isp::Field& field) const;

  std::string bayer = "auto";
  int bits = 0;
  std::string packing = "auto";
  ImageSensorSettings sensor;
  int pixel_clock_percent = 100;

  std::vector<std::string> stages;  // that are on; none for all
  int lens = -1;
  bool dump = false;
  int gaps = 0;
  int stalls = 0;
  bool hostile = false;
  InputFault fault = InputFault::none;
  int fault_frame = 0;

  // For each of isp::fields. One below the field's least value is "auto".
  std::array<int, isp::fields.size()> registers{};
};

// Those that `stages` can turn off.
const std::vector<std::string>& switchable_stages();
IspInputOptions isp_input_options(const IspScenario& scenario, const Note& note);

}  // namespace pixlock
