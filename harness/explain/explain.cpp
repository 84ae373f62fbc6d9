#include "harness/explain/explain.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cmodel/buffer/configuration.hpp"
#include "cmodel/sensor/bt656.hpp"
#include "harness/base/error.hpp"
#include "harness/base/files.hpp"
#include "harness/diagnosis/screen.hpp"
#include "harness/explain/lesson.hpp"
#include "harness/media/input.hpp"

namespace pixlock {
namespace {

// The picture as it reaches the chip from a BT.656 camera.
model::Picture camera_picture(const std::string& input, int frame, const FitLimits& limits,
                              const ExplainOptions& options) {
  const std::string& size = options.size;
  const bool generated = input.starts_with("pattern:");
  VideoInput video({input}, {.limits = limits,
                             .frames = generated ? std::optional(frame + 1) : std::nullopt,
                             .size = size.empty() ? std::nullopt : std::optional(parse_size(size)),
                             .raw = options.raw,
                             .note = [](const auto& line) { fmt::print(stderr, "{}\n", line); }});
  for (int index = 0;; ++index) {
    std::optional<model::Picture> picture = video.next();
    if (!picture) {
      throw InputError(
          fmt::format("--frame {}: the last frame of {} is {}", frame, input, index - 1));
    }
    if (index < frame) continue;
    for (model::Plane& plane : picture->planes) {
      for (std::uint8_t& sample : plane.samples) sample = model::clip_656(sample);
    }
    return *picture;
  }
}

model::JpegSettings chosen_tables(const ExplainOptions& options) {
  const model::TableSet tables = model::quality_tables(options.quality);
  const int first = options.tables == "high" ? 2 : 0;
  return {tables[first], tables[first + 1]};
}

}  // namespace

std::pair<int, int> parse_point(const char* option, std::string text) {
  std::erase(text, ' ');
  const auto read = [](std::string_view digits, int& number) {
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
    return error == std::errc() && end == digits.end();
  };
  const std::size_t comma = text.find(',');
  int x = 0;
  int y = 0;
  if (comma == std::string::npos || !read(text.substr(0, comma), x) ||
      !read(text.substr(comma + 1), y)) {
    throw InputError(
        fmt::format("{} {}: give a pixel's column and row, such as 120,64", option, text));
  }
  return {x, y};
}

std::pair<int, int> parse_pixel(const std::string& text, const model::Format& format,
                                const char* whose) {
  if (text.empty()) return {format.width / 2, format.height / 2};
  const auto [x, y] = parse_point("--at", text);
  if (x < 0 || x >= format.width || y < 0 || y >= format.height) {
    throw InputError(fmt::format("--at {},{}: the picture that {} runs from 0,0 to {},{}", x, y,
                                 whose, format.width - 1, format.height - 1));
  }
  return {x, y};
}

void give_lesson(const explain::Lesson& lesson, const std::string& page, const std::string& out) {
  const std::filesystem::path file = std::filesystem::path(out) / "explain.html";
  make_folder(out);
  write_file(file, page);
  fmt::print("{}\nThe same with pictures: {}\n", lesson_text(lesson, wants_colour(stdout)),
             file.string());
}

void run_explain(const ExplainOptions& options) {
  const int component = options.component == "y" ? 0 : options.component == "cb" ? 1 : 2;
  if (options.mono && component != 0) {
    throw InputError("--component: a mono picture has only y");
  }
  const model::Picture picture =
      camera_picture(options.picture, options.frame, FitLimits::chip(options.mono, false), options);
  const auto [x, y] = parse_pixel(options.at, picture.format, "the chip sees");
  std::optional<model::Picture> reference;
  if (!options.reference.empty()) {
    reference = camera_picture(options.reference, 0, FitLimits::exactly(picture.format), options);
  }

  const explain::Journey journey =
      explain::follow_block(picture, reference, chosen_tables(options), component, x, y);
  const explain::Lesson lesson = make_lesson(journey);
  const int width = component == 0 ? 8 : 16;
  const explain::Subject block{"block",
                               options.picture,
                               journey.picture,
                               journey.place.x / 8 * width,
                               journey.place.y,
                               width,
                               8};
  give_lesson(lesson, lesson_page(lesson, block, &journey), options.out);
}

}  // namespace pixlock
