// Stage `port` of pixlock_isp_chip: the core's output as it stands on the pins.
#pragma once

#include "cmodel/isp/stages.hpp"

namespace pixlock::model::isp {

bool gives_smpte(const Settings& settings);
int clocks_per_pixel(const Settings& settings);
inline int port_blanking(const Settings& settings) { return std::max(settings.port.blanking, 16); }

// Of 10-bit chroma and luma in SMPTE 296M: {GPIO[5:2], DOUT}.
constexpr std::uint32_t smpte_word(int chroma, int luma) {
  return (chroma % 4 << 2 | luma % 4) << 16 | chroma / 4 << 8 | luma / 4;
}

// A sample for each clock on which LV_OUT is high.
Image port(const Image& output, const Settings& settings);

}  // namespace pixlock::model::isp
