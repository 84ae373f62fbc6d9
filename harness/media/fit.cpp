#include "harness/media/fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "harness/base/error.hpp"

namespace pixlock {

Size parse_size(std::string_view text) {
  const auto number = [](std::string_view digits) {
    int value = 0;
    const char* last = digits.data() + digits.size();
    return std::from_chars(digits.data(), last, value).ptr == last ? value : 0;
  };
  if (const std::size_t cross = text.find_first_of("xX"); cross != std::string_view::npos) {
    const Size size{number(text.substr(0, cross)), number(text.substr(cross + 1))};
    if (size.width > 0 && size.height > 0) return size;
  }
  throw InputError(fmt::format("\"{}\" is not a size; write it as 640x480", text));
}

std::string to_string(Size size) { return fmt::format("{}x{}", size.width, size.height); }

FitLimits FitLimits::chip(bool mono, bool half) {
  const int scale = half ? 2 : 1;
  return {.step = {scale * (mono ? 8 : 16), scale * 8},
          .sampling = mono ? model::Sampling::mono : model::Sampling::yuv422};
}

FitLimits FitLimits::exactly(const model::Format& format) {
  const Size size{format.width, format.height};
  return {size, size, format.sampling};
}

FitPlan plan_fit(Size source, const FitLimits& limits) {
  if (limits.unfitted) {
    if (std::int64_t(source.width) * source.height <= max_unfitted_pixels)
      return {source, source, source, {source.width, source.height, limits.sampling}};
    throw InputError(fmt::format("a source of {} is too large: the limit is {} pixels",
                                 to_string(source), max_unfitted_pixels));
  }
  const auto scale = [](std::int64_t side, std::int64_t to, std::int64_t from) {
    return std::max(1, int((side * to + from / 2) / from));
  };
  const Size largest = limits.largest;
  Size scaled = source;
  if (source.width > largest.width || source.height > largest.height) {
    const bool wide =
        std::int64_t(source.width) * largest.height > std::int64_t(source.height) * largest.width;
    scaled = wide ? Size{largest.width, scale(source.height, largest.width, source.width)}
                  : Size{scale(source.width, largest.height, source.height), largest.height};
  }
  const int width = std::max(1, scaled.width / limits.step.width) * limits.step.width;
  const int height = std::max(1, scaled.height / limits.step.height) * limits.step.height;
  if (limits.required && *limits.required != Size{width, height}) {
    return plan_fit(source, {*limits.required, *limits.required, limits.sampling});
  }
  return {source,
          scaled,
          {std::min(width, scaled.width), std::min(height, scaled.height)},
          {width, height, limits.sampling}};
}

std::string describe(const FitPlan& plan) {
  std::string text;
  const auto step = [&](const char* verb, Size from, Size to) {
    if (from == to) return;
    text += fmt::format("{} {} to {}", text.empty() ? to_string(from) : ",", verb, to_string(to));
  };
  step("scaled", plan.source, plan.scaled);
  step("trimmed", plan.scaled, plan.kept);
  step("padded", plan.kept, {plan.format.width, plan.format.height});
  return text;
}

}  // namespace pixlock
