// pixlock_uvc equals the model with other parameters too.
#include <gtest/gtest.h>

#include "harness/designs/uvc/scenario.hpp"

PIXLOCK_MODEL(uvc_smallest);
PIXLOCK_MODEL(uvc_unusual);

namespace pixlock {
namespace {

const uvc::Camera smallest{
    .with_resize = false, .with_yuy2 = false, .with_microphone = false, .with_button = false};
const uvc::Camera unusual{0xABCD, 0x1234, "x",   400,  300,  60,   16'384, 32'000,
                          true,   true,   false, true, true, true, 99};

Findings run(const uvc::Camera& camera, sim::Model model, const std::vector<std::string>& keys) {
  const std::unique_ptr<UvcDesign> design = uvc_design_for(camera);
  const std::unique_ptr<Scenario> scenario = design->default_scenario();
  for (const char* key : {"host.errors=2", "host.jitter=100", "video.frames=3"})
    scenario->assign(key);
  for (const std::string& key : keys) scenario->assign(key);
  const RunContext context{model};
  return scenario->run(scenario->open(context.note), context);
}

std::string verdict(const Findings& found) {
  return found.mismatch ? check::MismatchError(*found.mismatch).what() : "match";
}

TEST(UvcVariants, TheSmallestStreamsVga) {
  const Findings found =
      run(smallest, pixlock_model_uvc_smallest, {"host.errors=0", "host.every_length=true"});
  EXPECT_EQ(verdict(found), "match");
  EXPECT_EQ(found.frames, 3);
}

TEST(UvcVariants, TheSmallestRefusesWhatItLacks) {
  const Findings found = run(smallest, pixlock_model_uvc_smallest,
                             {"video.frames=1", "host.mischief=unknown", "host.mischief_ms=1"});
  EXPECT_EQ(verdict(found), "match");
}

TEST(UvcVariants, OtherNumbersReachTheDescriptorsTheRateAndTheQueue) {
  const std::vector<std::string> keys{"usb.transfer=bulk",
                                      "usb.size=320x240",
                                      "video.width=400",
                                      "video.height=300",
                                      "usb.frame_us=16666",
                                      "usb.audio=pattern:sound",
                                      "usb.controls=exposure_time=166"};
  const Findings found = run(unusual, pixlock_model_uvc_unusual, keys);
  EXPECT_EQ(verdict(found), "match");
  EXPECT_GE(found.frames, 2);
  EXPECT_GT(found.audio_samples, 32 * 50);

  std::vector<std::string> hostile = keys;
  hostile.insert(hostile.end(),
                 {"host.mischief=unknown,mode,halt", "host.mischief_ms=2", "video.frames=8"});
  EXPECT_EQ(verdict(run(unusual, pixlock_model_uvc_unusual, hostile)), "match");
}

TEST(UvcVariants, AModelWithOtherParametersDisagrees) {
  const Findings found = run({}, pixlock_model_uvc_smallest, {});
  EXPECT_TRUE(verdict(found).find("request") != std::string::npos) << verdict(found);
}

}  // namespace
}  // namespace pixlock
