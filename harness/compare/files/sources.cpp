#include "harness/compare/files/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <memory>

#include "harness/agents/camera/profiles.hpp"
#include "harness/agents/recording/playback.hpp"
#include "harness/base/error.hpp"
#include "harness/base/text.hpp"
#include "harness/media/raw_layout.hpp"

namespace pixlock {
namespace {

constexpr std::string_view generated_prefix = "pattern:";

Sources counted_sources(int count, std::function<SourcePicture(int)> picture) {
  return {[count, picture = std::move(picture), frame = 0]() mutable {
    return frame < count ? std::optional(picture(frame++)) : std::nullopt;
  }};
}

// As much as can be read of it. The first reading stops at the size, and so finds that out.
FileHeader header_of(FileBytes file) {
  FileHeader header;
  for (int reading = 0; reading < 2 && header.components.empty(); ++reading) {
    try {
      std::size_t at = 0;
      compare::read_segments(file, at, header.size, {}, header);
    } catch (const compare::Break&) {
      continue;
    }
  }
  return header;
}

bool is_raw(const std::string& name, const InputOptions& input) {
  const std::string extension = lower_case(name.substr(name.rfind('.') + 1));
  return find_raw_layout(input.raw) != nullptr || find_raw_layout(extension) != nullptr ||
         contains(" yuv raw hex mem coe mif ", " " + extension + " ");
}

Sources pattern_sources(const std::string& name, InputOptions input, const FileHeader& header) {
  if (const auto pattern = test_pattern_named(name.substr(generated_prefix.size()))) {
    const Size size = input.size.value_or(Size{1280, 720});
    if (size.width > 1280 || size.height > 960 || size.width % 2 != 0)
      throw InputError("the AP0101CS's patterns have an even width, and are 1280x960 at most");
    return counted_sources(
        1, [=](int) { return source_of(test_pattern(*pattern, size.width, size.height)); });
  }
  if (header.components.size() == 1) input.limits.sampling = model::Sampling::mono;
  if (!header.components.empty()) {
    const auto aim = [](model::QuantTable& table, const FileHeader::Component& component) {
      for (int k = 0; k < 64; ++k) table[k] = std::clamp<int>(component.steps[k], 1, 255);
    };
    aim(input.aim.luma, header.components.front());
    if (header.components.size() > 1) aim(input.aim.chroma, header.components.back());
  }
  input.frames = INT_MAX;
  const auto video = std::make_shared<VideoInput>(std::vector{name}, input);
  return {[video] { return video->next_source(); }, true};
}

Sources capture_sources(const CompareOptions& options, const FileHeader& header) {
  const InputOptions& input = options.input;
  PlaybackOptions how{.mono = header.components.size() == 1,
                      .width = input.size.value_or(Size{}).width};
  if (!input.raw.empty()) how.take_layout(input.raw);
  const auto playback = std::make_shared<Playback>(
      read_recording(options.source, {options.pins, how.counted_line_bytes()}), how);
  for (const std::string& line : playback->report()) input.note(line);
  return counted_sources(playback->frames(),
                         [playback](int frame) { return source_of(playback->picture(frame)); });
}

}  // namespace

Sources open_sources(const CompareOptions& options, FileBytes first_file) {
  const std::vector<SourcePicture>& pictures = options.pictures;
  if (!pictures.empty())
    return counted_sources(pictures.size(), [&](int frame) { return pictures[frame]; });
  const std::string& name = options.source;
  InputOptions input = options.input;
  input.limits.unfitted = true;
  if (name.starts_with(generated_prefix))
    return pattern_sources(name, input, header_of(first_file));
  if (name != "-" && (!options.pins.empty() || is_recording(name, input.size.has_value())))
    return capture_sources(options, header_of(first_file));
  if (const Size size = header_of(first_file).size;
      !input.size && is_raw(name, input) && size.width * std::int64_t{size.height} != 0) {
    input.size = size;
    input.note(fmt::format("{}: taken to be {}, as the JPEG header says", name, to_string(size)));
  }
  const auto video = std::make_shared<VideoInput>(std::vector{name}, input);
  return {[video] { return video->next_source(); }};
}

}  // namespace pixlock
