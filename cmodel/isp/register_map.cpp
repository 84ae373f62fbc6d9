#include "cmodel/isp/register_map.hpp"

#include <algorithm>

namespace pixlock::model::isp {

const Field* find_field(std::string_view key) {
  const auto* found = std::ranges::find(fields, key, &Field::key);
  return found != fields.end() ? found : nullptr;
}

SettingWords words_of(const Settings& settings) {
  SettingWords words{};
  for (const Field& field : fields) {
    if (!field.is_setting()) continue;
    const std::uint32_t bits = (field.of(settings) & ((1U << field.bits) - 1)) << field.low;
    const int word = (field.address - Field::first_setting) / 2;
    words[word] |= bits & 0xFFFF;
    if (field.bits > 16) words[word - 1] |= bits >> 16;
  }
  return words;
}

Settings settings_of(const SettingWords& words) {
  Settings settings;
  for (const Field& field : fields) {
    if (!field.is_setting()) continue;
    const int word = (field.address - Field::first_setting) / 2;
    const std::uint32_t high = field.bits > 16 ? words[word - 1] : 0;
    field.in(settings) = field.from_register(high << 16 | words[word]);
  }
  return settings;
}

}  // namespace pixlock::model::isp
