#include "harness/media/reader.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pixlock {

std::string describe_guess(const RawLayout& layout, const std::string& why) {
  std::string text = fmt::format("taken as {}, {}", layout.name(), why);
  if (layout.swapped.empty()) return text;
  return fmt::format("{} (--raw {} if red and blue are swapped)", text, layout.swapped);
}

double luma_share(const model::Picture& picture, int low, int high) {
  const model::Bytes& luma = picture.planes[0].samples;
  return std::ranges::count_if(luma, [&](int y) { return y >= low && y <= high; }) /
         double(luma.size());
}

Size checked_size(const ByteSource& source, std::int64_t width, std::int64_t height) {
  if (width < 1 || height < 1)
    source.refuse(fmt::format("its size, {}x{}, is empty", width, height));
  if (width > max_input_side || height > max_input_side || width * height > max_input_pixels) {
    source.refuse(
        fmt::format("{}x{} is too large: the limit is {} pixels a side and {} million in all",
                    width, height, max_input_side, max_input_pixels / 1'000'000));
  }
  return {int(width), int(height)};
}

std::optional<std::size_t> tiff_tag(std::span<const std::uint8_t> tiff, std::size_t tag) {
  constexpr std::size_t entry_bytes = 12;
  const auto number = [&](std::size_t at, std::size_t bytes) {
    std::size_t value = 0;
    if (at + bytes > tiff.size()) return value;
    for (std::size_t i = 0; i < bytes; ++i)
      value = value << 8 | tiff[at + (tiff[0] == 'M' ? i : bytes - 1 - i)];
    return value;
  };
  if (number(2, 2) != 42) return {};
  const std::size_t directory = number(4, 4);
  for (std::size_t i = 0; i < number(directory, 2); ++i) {
    const std::size_t entry = directory + 2 + i * entry_bytes;
    if (number(entry, 2) != tag) continue;
    const bool is_long = number(entry + 2, 2) == 4;
    return number(entry + 8, is_long ? 4 : 2);
  }
  return {};
}

int exif_orientation(std::span<const std::uint8_t> tiff) {
  constexpr std::size_t orientation_tag = 0x0112;
  const std::size_t value = tiff_tag(tiff, orientation_tag).value_or(1);
  return value >= 1 && value <= 8 ? int(value) : 1;
}

}  // namespace pixlock
