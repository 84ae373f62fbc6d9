#include "harness/agents/recording/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cmodel/sensor/bt656.hpp"
#include "harness/agents/recording/contents.hpp"

namespace pixlock {
namespace {

constexpr const char* dead_data = "the data pins never change. Is the camera running?";

struct CodeCount {
  int all = 0;
  int right = 0;
  int active = 0;    // of those, outside vertical blanking
  int mirrored = 0;  // right if the data wires were the other way round
};

CodeCount count_codes(std::span<const model::Pins> pins) {
  const auto is_code = [](std::uint8_t xy) { return model::code_byte(model::read_code(xy)) == xy; };
  CodeCount count;
  for (std::size_t i = 3; i < pins.size(); ++i) {
    if (pins[i - 3].data != 0xFF || pins[i - 2].data != 0 || pins[i - 1].data != 0) continue;
    ++count.all;
    count.right += is_code(pins[i].data);
    count.mirrored += is_code(mirrored_bits(pins[i].data));
    count.active += is_code(pins[i].data) && !model::read_code(pins[i].data).vertical_blank;
  }
  return count;
}

std::string too_little(const Timing& timing, const char* vertical_sync) {
  const std::string lines =
      fmt::format("{} lines of {} bytes", timing.lines_seen, timing.line_bytes);
  if (timing.frames_started == 0) {
    return fmt::format("it has {}, but no frame starts in it. Trigger on {}, or record for longer",
                       lines, vertical_sync);
  }
  if (timing.line_bytes < 8) return fmt::format("it has {}, too short for a picture", lines);
  return fmt::format(
      "it has {}, but only {} whole ones in a row after the start of a frame, and 8 are needed. "
      "Record for longer after {}",
      lines, timing.frame_lines, vertical_sync);
}

// "3, 5 and 9 to 12"
std::string list_lines(const std::vector<int>& lines) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < lines.size(); first = ++last) {
    while (last + 1 < lines.size() && lines[last + 1] == lines[last] + 1) ++last;
    text += first == 0 ? "" : last + 1 == lines.size() ? " and " : ", ";
    text += first == last ? std::to_string(lines[first])
                          : fmt::format("{} to {}", lines[first], lines[last]);
  }
  return text;
}

void add_wrong_lines(const Timing& timing, std::vector<std::string>& warnings) {
  const std::vector<WrongLine>& wrong = timing.wrong_lines;
  std::map<std::pair<int, int>, std::vector<int>> alike;  // by frame and length
  for (const WrongLine& line : wrong) alike[{line.frame, line.bytes}].push_back(line.line);
  const bool many = wrong.size() > 3 && 5 * std::ssize(wrong) > timing.lines_seen;
  if (many) {
    const auto [least, most] = std::ranges::minmax(wrong, {}, &WrongLine::bytes);
    warnings.push_back(
        fmt::format("{} of {} lines are not {} bytes long, but {} to {}. The sample rate may be "
                    "wrong: record each "
                    "pixel clock once, or record the clock too, at four times its rate or more",
                    wrong.size(), timing.lines_seen, timing.line_bytes, least.bytes, most.bytes));
  }
  if (many && alike.size() > 100) return;  // noise, in which no line matters
  for (const auto& [where, lines] : alike) {
    warnings.push_back(fmt::format(
        "{}, line{} {} ha{} {} bytes, not {}",
        where.first < 0 ? "before the first frame" : fmt::format("in frame {}", where.first),
        lines.size() == 1 ? "" : "s", list_lines(lines), lines.size() == 1 ? "s" : "ve",
        where.second, timing.line_bytes));
  }
}

std::size_t unknown_bytes(const Recording& recording, const Timing& timing) {
  std::size_t count = 0;
  for (const std::size_t start : timing.line_starts) {
    if (start + timing.line_bytes > recording.unknown.size()) break;
    const auto line = recording.unknown.begin() + start;
    count += std::count(line, line + timing.line_bytes, true);
  }
  return count;
}

std::string still_wire(const Recording& recording) {
  int high = 0, low = 0;
  for (const model::Pins& pins : recording.pins) {
    high |= pins.data;
    low |= ~pins.data;
  }
  for (int bit = 0; bit < 8; ++bit) {
    if (((high & low) >> bit & 1) == 0) return fmt::format("Data bit {} never changes. ", bit);
  }
  return "";
}

}  // namespace

std::string drop_repeats(Recording& recording) {
  const Repetition found = repetition(recording.pins);
  if (found.rows == 1) return "";
  const std::string how_often = found.rows == 2 ? "twice" : fmt::format("{:.3g} times", found.rows);
  std::string warning = fmt::format(
      "every row comes {}: the sample rate is above the pixel clock's{}. Record each pixel clock "
      "once, or record that clock too",
      how_often, found.exact ? fmt::format(", so one row in {} is taken", found.rows) : "");
  if (!found.exact) return warning;
  const auto thin = [step = std::size_t(found.rows)](auto& rows) {
    for (std::size_t i = 0; i < rows.size(); i += step) rows[i / step] = rows[i];
    rows.resize((rows.size() + step - 1) / step);
  };
  thin(recording.pins);
  thin(recording.unknown);
  recording.clock_hz /= found.rows;
  return warning;
}

std::vector<std::string> warnings_about(const Recording& recording, const Timing& timing,
                                        bool luma_only) {
  std::vector<std::string> warnings;
  add_wrong_lines(timing, warnings);
  if (timing.has_frame() && timing.line_bytes % 2 != 0 && !luma_only) {
    warnings.push_back(fmt::format(
        "a line has {} bytes, and that count is odd: SHREF may come a clock early or late, which "
        "moves the bytes, so that the order above may be wrong",
        timing.line_bytes));
  }
  if (const std::size_t unknown = unknown_bytes(recording, timing); unknown > 0) {
    warnings.push_back(fmt::format("{} bytes of the picture are unknown (x or z)", unknown));
  }
  if (timing.has_frame() && !ever_changes(recording.pins, &model::Pins::data)) {
    warnings.emplace_back(dead_data);
  }
  if (timing.line_bytes < 8) return warnings;
  const std::string doubt = doubt_about(LineBytes(recording.pins, timing), recording.wires);
  if (!doubt.empty()) warnings.push_back(doubt);
  return warnings;
}

std::string why_no_frame(const Recording& recording, const Timing& timing) {
  const std::vector<model::Pins>& pins = recording.pins;
  if (!ever_changes(pins, &model::Pins::data)) return dead_data;
  const CodeCount codes = count_codes(pins);
  if (2 * codes.mirrored > codes.all && codes.mirrored > codes.right) {
    return "its 656 codes have their bits backwards. Swap D0 with D7, D1 with D6, and so on";
  }
  if (2 * codes.right > codes.all && codes.active == 0) {
    return "every line is vertical blanking. Record for longer, or trigger on the code FF 00 00 "
           "80; "
           "if that never comes, the camera or decoder has no picture to send";
  }
  if (2 * codes.right > codes.all) return too_little(timing, "the code FF 00 00 AB");
  if (ever_changes(pins, &model::Pins::href)) return too_little(timing, "SVREF");
  if (ever_changes(pins, &model::Pins::vref)) {
    return "SVREF changes, but SHREF never does. If the camera has no line signal, give the size "
           "of its picture with --size";
  }
  return fmt::format(
      "it has no 656 codes (FF 00 00 XY), and nothing in it behaves as SHREF or SVREF. {}Record "
      "each "
      "pixel clock once, or record the clock too, at four times its rate or more",
      still_wire(recording));
}

}  // namespace pixlock
