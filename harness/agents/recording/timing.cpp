#include "harness/agents/recording/timing.hpp"

#include <array>
#include <map>
#include <optional>
#include <utility>

namespace pixlock {
namespace {

using PinSpan = std::span<const model::Pins>;
using Tally = std::map<int, int>;

// The largest of the commonest values; 0 if there are none.
int commonest(const Tally& tally) {
  std::pair best{0, 0};
  for (const auto& [value, count] : tally) best = std::max(best, {count, value});
  return best.second;
}

struct Line {
  std::uint32_t start = 0;  // of its bytes
  int bytes = 0;
  bool starts_frame = false;
  bool ends_frame = false;
};

std::vector<Line> find_lines(PinSpan pins, const model::SensorSettings& settings) {
  std::vector<Line> lines;
  model::Sync sync;
  bool in_line = false;
  for (std::uint32_t i = 0; i < pins.size(); ++i) {
    const model::SyncEvent event = sync.step(settings, pins[i]);
    if (event.frame_end && !lines.empty()) lines.back().ends_frame = true;
    if (event.line_start) lines.push_back({event.valid ? i : i + 1, 0, event.frame_start});
    in_line = event.line_start || (in_line && !event.line_end && !event.frame_end);
    if (in_line && event.valid) ++lines.back().bytes;
  }
  return lines;
}

bool lies_in(PinSpan pins, const Line& line, bool vref) {
  const PinSpan bytes = pins.subspan(line.start, line.bytes);
  return line.bytes >= 8 && std::ranges::count(bytes, vref, &model::Pins::vref) == line.bytes;
}

// They end the frame before them.
void drop_blank_lines(PinSpan pins, std::vector<Line>& lines, bool level) {
  std::size_t kept = 0;
  for (const Line& line : lines) {
    if (!lies_in(pins, line, level)) {
      lines[kept++] = line;
    } else if (kept > 0) {
      lines[kept - 1].ends_frame = true;
    }
  }
  lines.resize(kept);
}

// The end of the recording may cut the last line, and that is no fault of the camera's.
void find_wrong_lines(const std::vector<Line>& lines, std::size_t clocks, Timing& timing) {
  int frame = -1, number = 0;
  for (const Line& line : lines) {
    if (line.starts_frame) ++frame;
    number = line.starts_frame ? 0 : number;
    if (line.bytes != timing.line_bytes && line.start + line.bytes < clocks) {
      timing.wrong_lines.push_back({frame, number, line.bytes});
    }
    timing.last_frame_lines = ++number;
  }
}

// A frame's height is the number of its lines before the first that is short.
void measure_frames(const std::vector<Line>& lines, Timing& timing) {
  std::vector<int> heights;
  Tally ended;
  bool in_frame = false, whole = false;
  for (const Line& line : lines) {
    if (line.starts_frame) heights.push_back(0);
    in_frame |= line.starts_frame;
    whole = in_frame && (whole || line.starts_frame) && line.bytes >= timing.line_bytes;
    if (whole) ++heights.back();
    if (whole && line.ends_frame) ++ended[heights.back()];
    in_frame &= !line.ends_frame;
  }
  timing.frames_started = static_cast<int>(heights.size());
  if (heights.empty()) return;
  timing.frame_lines = std::max(commonest(ended), ended.size() == 1 ? heights.back() : 0);
  if (ended.empty()) timing.frame_lines = heights.back();
  timing.frame_ends = !ended.empty();
  // The two fields of 525 lines differ by one.
  if (std::ranges::count(heights, timing.frame_lines - 1) != 0) --timing.frame_lines;
  timing.whole_frames = static_cast<int>(
      std::ranges::count_if(heights, [&](int height) { return height >= timing.frame_lines; }));
}

Timing measure(PinSpan pins, const model::SyncSettings& sync, int counted_line_bytes = 0,
               std::optional<bool> blanking = {}) {
  Timing timing{{.sync = sync, .line_bytes = counted_line_bytes % 4096}};
  std::vector<Line> lines = find_lines(pins, timing.settings);
  if (blanking) drop_blank_lines(pins, lines, *blanking);
  Tally lengths, periods;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    ++lengths[lines[i].bytes];
    if (i > 0) ++periods[static_cast<int>(lines[i].start - lines[i - 1].start)];
  }
  timing.lines_seen = static_cast<int>(lines.size());
  timing.line_bytes = commonest(lengths);
  timing.line_period = commonest(periods);
  for (const Line& line : lines) {
    if (line.bytes == timing.line_bytes) timing.line_starts.push_back(line.start);
  }
  if (!sync.no_line_signal) find_wrong_lines(lines, pins.size(), timing);
  measure_frames(lines, timing);
  return timing;
}

// Lines are all of one length, and blanking is longer between frames. If SHREF is as regular at
// both levels, the line is the longer part.
bool href_is_active_low(PinSpan pins) {
  std::array<Tally, 2> runs;
  int run = 0;
  for (std::size_t i = 0; i < pins.size(); ++i) {
    ++run;
    if (i + 1 == pins.size() || pins[i + 1].href != pins[i].href) {
      ++runs[pins[i].href][std::exchange(run, 0)];
    }
  }
  const auto likeness = [](const Tally& lengths) {
    const int usual = commonest(lengths);
    return std::pair{usual >= 8 && lengths.rbegin()->first == usual, usual};
  };
  return likeness(runs[0]) > likeness(runs[1]);
}

const Timing& better(const Timing& first, const Timing& second) {
  const auto yield = [](const Timing& timing) {
    return timing.has_frame() ? std::int64_t{timing.whole_frames} * timing.frame_lines : 0;
  };
  return yield(second) > yield(first) ? second : first;
}

// Some cameras go on with SHREF while SVREF marks the blanking. Gives SVREF's level then.
std::optional<bool> blanking_level(PinSpan pins, bool href_low) {
  std::array<int, 2> lines{};
  for (const Line& line : find_lines(pins, {.sync = {.href_falling = href_low}})) {
    for (const bool level : {false, true}) lines[level] += lies_in(pins, line, level);
  }
  const bool rarer = lines[1] < lines[0];
  return lines[rarer] > 0 && 2 * lines[rarer] < lines[!rarer] ? std::optional(rarer) : std::nullopt;
}

Timing find_discrete(PinSpan pins, int counted_line_bytes) {
  const bool counted = counted_line_bytes > 0 && !ever_changes(pins, &model::Pins::href);
  if (counted) {
    // The polarity moves the picture. The pulse is the rarer level.
    const bool mostly_high =
        2 * std::ranges::count(pins, true, &model::Pins::vref) > std::ssize(pins);
    return measure(pins, {.vref_falling = mostly_high, .no_line_signal = true}, counted_line_bytes);
  }
  const bool href_low = href_is_active_low(pins);
  const auto with = [&](bool vref_low, std::optional<bool> blanking = {}) {
    return measure(pins, {.href_falling = href_low, .vref_falling = vref_low}, 0, blanking);
  };
  if (const std::optional<bool> level = blanking_level(pins, href_low)) {
    Timing after_blanking = with(*level, level);
    if (after_blanking.has_frame()) return after_blanking;
  }
  return better(with(false), with(true));
}

}  // namespace

Timing find_timing(PinSpan pins, int counted_line_bytes) {
  Timing embedded = measure(pins, {.embedded = true});
  if (embedded.lines_seen > 0) {
    embedded = better(embedded, measure(pins, {.embedded = true, .correct_codes = true}));
  }
  if (embedded.has_frame()) return embedded;
  Timing discrete = find_discrete(pins, counted_line_bytes);
  return discrete.has_frame() || discrete.lines_seen > embedded.lines_seen ? discrete : embedded;
}

}  // namespace pixlock
