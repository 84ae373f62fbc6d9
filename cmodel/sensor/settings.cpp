#include "cmodel/sensor/settings.hpp"

namespace pixlock::model {

std::optional<std::uint8_t> SensorSettings::read(std::uint8_t address) const {
  switch (address) {
    case reg::si_cfg_1:
      return sync.vref_falling << 5 | sync.href_falling << 4 | static_cast<int>(order) << 2 |
             y_only << 1 | int{chroma_off};
    case reg::si_cfg_3:
      return sync.embedded << 6 | frame_count;
    case reg::h_act:
      return h_active;
    case reg::h_cap_dly:
      return h_delay;
    case reg::h_cap_width:
      return h_width;
    case reg::v_act:
      return v_active;
    case reg::v_cap_dly:
      return v_delay;
    case reg::v_cap_height:
      return v_height;
    case reg::filt_cfg:
      return spare_filter_bits << 2 | black_edges << 1 | int{half};
    case reg::si_ext:
      return sync.correct_codes << 2 | sync.no_line_signal << 1 | int{sync.falling_edge};
    case reg::line_len_0:
      return line_bytes & 0xFF;
    case reg::line_len_1:
      return line_bytes >> 8;
    default:
      return std::nullopt;
  }
}

void SensorSettings::write(std::uint8_t address, std::uint8_t data) {
  const auto bit = [data](int index) { return (data >> index & 1) != 0; };
  switch (address) {
    case reg::si_cfg_1:
      sync.vref_falling = bit(5);
      sync.href_falling = bit(4);
      order = static_cast<ByteOrder>(data >> 2 & 3);
      y_only = bit(1);
      chroma_off = bit(0);
      break;
    case reg::si_cfg_3:
      sync.embedded = bit(6);
      frame_count = data & 0x3F;
      break;
    case reg::h_act:
      h_active = data;
      break;
    case reg::h_cap_dly:
      h_delay = data;
      break;
    case reg::h_cap_width:
      h_width = data & 0x7F;
      break;
    case reg::v_act:
      v_active = data;
      break;
    case reg::v_cap_dly:
      v_delay = data;
      break;
    case reg::v_cap_height:
      v_height = data & 0x3F;
      break;
    case reg::filt_cfg:
      spare_filter_bits = data >> 2 & 3;
      black_edges = bit(1);
      half = bit(0);
      break;
    case reg::si_ext:
      sync.correct_codes = bit(2);
      sync.no_line_signal = bit(1);
      sync.falling_edge = bit(0);
      break;
    case reg::line_len_0:
      line_bytes = (line_bytes & 0xF00) | data;
      break;
    case reg::line_len_1:
      line_bytes = (data & 0x0F) << 8 | (line_bytes & 0xFF);
      break;
    default:
      break;
  }
}

Format SensorSettings::window_format() const {
  return {8 * h_width, 8 * v_height, y_only || chroma_off ? Sampling::mono : Sampling::yuv422};
}

Format SensorSettings::output_format() const {
  const Format window = window_format();
  return half ? Format{window.width / 2, window.height / 2, window.sampling} : window;
}

bool SensorSettings::size_ok() const {
  const auto [width, height, sampling] = output_format();
  const int mcu_width = sampling == Sampling::mono ? 8 : 16;
  return width > 0 && width <= 640 && width % mcu_width == 0 && height > 0 && height <= 480 &&
         height % 8 == 0;
}

}  // namespace pixlock::model
