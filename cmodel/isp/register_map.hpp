// The ISP's registers as a host sees them: commands, and settings as words.
#pragma once

#include <array>
#include <cstdint>

#include "cmodel/isp/settings.hpp"

namespace pixlock::model::isp {

namespace command {
inline constexpr int doorbell = 0x8000, set_state = 0x8100, get_state = 0x8101, trigger = 0x8180;
// In the high byte of the parameter.
inline constexpr int change_config = 0x28, enter_standby = 0x50, leave_standby = 0x54;
inline constexpr int idle = 0x20, streaming = 0x31, standby = 0x52;
// Results.
inline constexpr int success = 0, busy = 9, invalid = 12, unsupported = 15;
}  // namespace command

// From Field::first_setting on.
using SettingWords = std::array<std::uint16_t, 512>;
SettingWords words_of(const Settings& settings);
Settings settings_of(const SettingWords& words);

}  // namespace pixlock::model::isp
