#include "cmodel/uvc/camera.hpp"

#include <algorithm>

namespace pixlock::model::uvc {

std::vector<Mode> Camera::sizes(bool yuy2) const {
  std::vector<Mode> all{{yuy2, width, height}, {yuy2, 352, 288}, {yuy2, 320, 240},
                        {yuy2, 176, 144},      {yuy2, 160, 120}, {yuy2, 128, 96}};
  if (!yuy2) return {all.begin(), with_resize ? all.end() : all.begin() + 1};
  all.erase(all.begin(), with_yuy2 ? all.begin() + 3 : all.end());
  constexpr int bytes_a_second = 1'000'000;
  for (Mode& mode : all) {
    for (const int divider : dividers(mode)) {
      mode.divider = divider;
      if (largest_frame(mode) * frame_rate <= bytes_a_second * divider) break;
    }
  }
  return all;
}

std::vector<int> Camera::dividers(const Mode& fastest) {
  std::vector<int> all{1, 2, 3, 6};
  std::erase_if(all, [&](int divider) { return divider < fastest.divider; });
  return all;
}

Mode negotiate(const Camera& camera, const Bytes& probe) {
  const std::vector<Mode> sizes = camera.sizes(camera.with_yuy2 && probe.at(2) == 2);
  const std::size_t index = probe.at(3) - 1;
  Mode mode = sizes[index < sizes.size() ? index : 0];
  // An interval is judged without its low 16 bits, which are 6.5 ms.
  for (const int slower : Camera::dividers(mode)) {
    const int halfway = 5'000'000 * (mode.divider + slower) / camera.frame_rate;
    if (usb::number_at(probe, 6, 2) >= halfway >> 16) mode.divider = slower;
  }
  return mode;
}

Bytes probe_of(const Camera& camera, const Mode& mode) {
  const std::vector<Mode> sizes = camera.sizes(mode.yuy2);
  const auto same_size = [&](const Mode& other) {
    return other.width == mode.width && other.height == mode.height;
  };
  const int index = int(std::ranges::find_if(sizes, same_size) - sizes.begin()) + 1;
  const int alternate = Camera::alternate_for(mode);
  Bytes probe{0, 0, std::uint8_t(mode.yuy2 ? 2 : 1), std::uint8_t(index)};
  usb::append_number(probe, camera.interval(mode.divider), 4);
  probe.resize(18);
  usb::append_number(probe, camera.largest_frame(mode), 4);
  // On bulk it is more than any payload, so a host never ends one by counting.
  usb::append_number(probe,
                     camera.bulk ? camera.queue_bytes + 4 : isochronous_packet_bytes(alternate), 4);
  usb::append_number(probe, usb_clock_hz, 4);
  probe.push_back(0b11);  // FID and EOF are in use
  probe.resize(probe_bytes);
  return probe;
}

}  // namespace pixlock::model::uvc
