// The frames of an ISP run: the user's raws, or what the sensor makes of their scenes.
#pragma once

#include "harness/designs/isp/setup.hpp"

namespace pixlock {

class Shoot {
 public:
  // Throws InputError, as next() may too.
  Shoot(const IspScenario& scenario, const Note& note);

  const IspInput& input() const { return input_; }
  const IspSetup& setup() const { return setup_; }

  // Whether next() has a frame. A still goes on until the loops have settled.
  bool has_next() const;
  // With its fault, if it has one.
  isp::RawStream next(const SensorControls& controls, InputFault fault);
  // The number of the frame that next() gives, and what the scenario has in store for it.
  int number() const { return number_; }
  InputFault next_fault();
  // What became of the last frame.
  void saw(const isp::Trace& trace);
  // Whether a still stopped because it had settled.
  bool settled() const { return settled_; }

 private:
  void read_ahead();

  const IspScenario& scenario_;
  IspInput input_;
  std::optional<model::Image> raw_;  // read ahead, or a still
  std::optional<Scene> scene_;
  IspSetup setup_;
  std::optional<ImageSensor> sensor_;
  Random random_;
  int number_ = 0;
  bool settled_ = false;
  std::shared_ptr<const model::Image> last_grid_;
};

SensorControls controls_of(const isp::Settings& settings);

// Runs the model alone on the frames that are left. `adjust` changes the settings after the set-up.
void model_frames(
    Shoot& shoot,
    const std::function<void(int number, const std::shared_ptr<const isp::Trace>&)>& take,
    const std::function<void(isp::Settings&)>& adjust = {});

}  // namespace pixlock
