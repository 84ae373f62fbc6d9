#include "harness/stages/stages.hpp"

namespace pixlock {

const Designs& stage_designs() {
#define PIXLOCK_DEFINE(name) StreamDesign(name##_stage(sim::name##_ports())),
  static const std::vector<StreamDesign> all{PIXLOCK_EACH_STAGE(PIXLOCK_DEFINE)};
#undef PIXLOCK_DEFINE
  static const Designs designs = [] {
    Designs pointers;
    for (const StreamDesign& design : all) pointers.push_back(&design);
    return pointers;
  }();
  return designs;
}

const StreamDesign& stage_design(const std::string& name) {
  return static_cast<const StreamDesign&>(find_design(stage_designs(), name));
}

}  // namespace pixlock
