// Stage `controls` of the webcam: which of the ISP's settings a UVC control sets, and to what.
#pragma once

#include "cmodel/isp/settings.hpp"

namespace pixlock::model::uvc {

// `number` is the control's place in controls(). `line_rate` is the sensor's lines in a second.
inline void apply_control(isp::Settings& settings, int number, int value, int line_rate) {
  constexpr int automatic = 0, manual = 2, host = 3;
  const int lines_in_100_us = (256 * line_rate + 5000) / 10'000;  // in 256ths
  if (number == 0) settings.effect.brightness = 4 * value;
  if (number == 1) settings.effect.contrast = value;
  if (number == 2) settings.effect.saturation = value;
  if (number == 3) settings.balance.temperature = value;
  if (number == 4) settings.balance.mode = value != 0 ? automatic : manual;
  if (number == 5) settings.exposure.mode = value == 2 ? automatic : host;
  if (number == 6) settings.exposure.time = (value * lines_in_100_us + 255) / 256;
}

}  // namespace pixlock::model::uvc
