#include "harness/agents/recording/playback.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "cmodel/sensor/window.hpp"
#include "harness/agents/camera/picture_edges.hpp"
#include "harness/agents/camera/setup.hpp"
#include "harness/agents/recording/contents.hpp"
#include "harness/agents/recording/timing.hpp"
#include "harness/agents/recording/warnings.hpp"
#include "harness/base/error.hpp"
#include "harness/media/raw_layout.hpp"

namespace pixlock {
namespace {

using PinStretch = std::span<const model::Pins>;

bool append_some(PinStretch& left, std::vector<CameraEdge>& edges) {
  const std::size_t count = std::min<std::size_t>(left.size(), 4096);
  for (const model::Pins& pins : left.first(count)) edges.push_back({pins});
  left = left.subspan(count);
  return count != 0;
}

class ListedEdges : public EdgeSource {
 public:
  explicit ListedEdges(std::vector<model::Pins> pins) : pins_(std::move(pins)), left_(pins_) {}
  bool start_frame(bool /*from_rest*/) override { return !left_.empty(); }
  bool more(std::vector<CameraEdge>& edges) override { return append_some(left_, edges); }

 private:
  std::vector<model::Pins> pins_;
  PinStretch left_;
};

class PlaybackEdges : public EdgeSource {
 public:
  PlaybackEdges(Playback playback, Camera::NextPicture next_picture)
      : playback_(std::move(playback)),
        next_picture_(std::move(next_picture)),
        made_up_(
            playback_.camera_settings(), [this] { return std::move(picture_); }, 1) {}

  bool start_frame(bool from_rest) override {
    picture_ = next_picture_();
    if (!picture_) return false;
    for (const int frame : {frame_ + 1, frame_}) {
      recorded_ = frame >= 0 && frame < playback_.frames() && playback_.picture(frame) == picture_;
      if (!recorded_) continue;
      frame_ = frame;
      left_ = playback_.pins(frame);
      return true;
    }
    return made_up_.start_frame(from_rest);
  }

  bool more(std::vector<CameraEdge>& edges) override {
    return recorded_ ? append_some(left_, edges) : made_up_.more(edges);
  }

 private:
  Playback playback_;
  Camera::NextPicture next_picture_;
  std::optional<model::Picture> picture_;
  PictureEdges made_up_;
  int frame_ = -1;
  bool recorded_ = false;
  PinStretch left_;
};

CameraSettings camera_like(const Recording& recording, const Timing& timing,
                           const RawLayout& layout, const PlaybackOptions& options) {
  const model::SyncSettings& sync = timing.settings.sync;
  const int pixels = options.width;
  return {
      .embedded = sync.embedded,
      .line_signal = sync.no_line_signal ? LineSignal::none : LineSignal::valid,
      .href_low = sync.href_falling,
      .vref_low = sync.vref_falling,
      .code_error_percent = sync.correct_codes ? 1 : 0,
      .order = options.order.value_or(layout.name() == "yuyv" ? model::ByteOrder::yuyv
                                                              : model::ByteOrder::uyvy),
      .luma_only = options.luma_only || (pixels > 0 ? pixels == timing.line_bytes
                                                    : layout.name() == "grey" && !options.order),
      .sends_zeros = true,
      .falling_edge = recording.falling_edge};
}

std::string describe_sync(const Timing& timing) {
  const model::SyncSettings& sync = timing.settings.sync;
  if (sync.embedded) return sync.correct_codes ? "656 codes, some with a wrong bit" : "656 codes";
  const auto edge = [](bool falling) { return falling ? "falls" : "rises"; };
  if (sync.no_line_signal) return fmt::format("frames start as SVREF {}", edge(sync.vref_falling));
  return fmt::format("lines start as SHREF {}, frames after SVREF {}", edge(sync.href_falling),
                     edge(sync.vref_falling));
}

std::string describe_clock(const Recording& recording) {
  std::string text = fmt::format("{} clocks", recording.pins.size());
  if (recording.clock_hz > 0) text += fmt::format(" at {:.4g} MHz", recording.clock_hz / 1e6);
  if (recording.falling_edge) text += ", steady on the falling edge";
  if (recording.clock_hz > 1.001 * chip_clock_hz)
    text += " (too fast for the chip: replayed at 27 MHz)";
  return text;
}

std::string describe_order(const CameraSettings& camera, bool guessed, const RawLayout* rival) {
  constexpr std::array names{"uyvy", "yuyv", "vyuy", "yvyu"};
  const int order = static_cast<int>(camera.order);
  std::string text = fmt::format("bytes: {}", camera.luma_only ? "luma alone" : names[order]);
  if (!guessed) return text;
  if (rival != nullptr) {
    return fmt::format("{}, but the picture cannot tell that from --raw {}", text, rival->name());
  }
  if (camera.luma_only) return text + ", by the look of the picture";
  return fmt::format("{}, by the look of the picture; {} if red and blue are swapped", text,
                     names[order ^ 2]);
}

std::string describe_height(const Timing& timing) {
  if (timing.frame_ends) return fmt::format("{} lines a frame", timing.frame_lines);
  if (timing.last_frame_lines > timing.frame_lines + 1 || !timing.wrong_lines.empty()) {
    return fmt::format("{} lines, of which the first {} are whole", timing.last_frame_lines,
                       timing.frame_lines);
  }
  return fmt::format("{} lines before the recording ends", timing.frame_lines);
}

std::string describe_registers(const model::SensorSettings& registers) {
  std::string text = "registers:";
  for (const auto& [address, data] : register_writes(registers)) {
    if (address < 0xB0 || data != 0) text += fmt::format(" {:02X}={:02X}", address, data);
  }
  return text;
}

}  // namespace

void PlaybackOptions::take_layout(const std::string& raw) {
  constexpr std::array<std::string_view, 4> orders{"uyvy", "yuyv", "vyuy", "yvyu"};
  const RawLayout* layout = find_raw_layout(raw);
  const std::string_view name = layout != nullptr ? layout->name() : "";
  if (const auto found = std::ranges::find(orders, name); found != orders.end()) {
    order = model::ByteOrder(found - orders.begin());
  } else if (name == "grey") {
    luma_only = true;
  } else {
    throw InputError("the chip takes only uyvy, yuyv, vyuy, yvyu and grey from a camera, not " +
                     raw);
  }
}

Playback::Playback(Recording recording, const PlaybackOptions& options) {
  std::vector<std::string> warnings;
  if (std::string repeats = drop_repeats(recording); !repeats.empty()) warnings.push_back(repeats);
  const Timing timing = find_timing(recording.pins, options.counted_line_bytes());
  const RawLayout* rival = nullptr;
  if (timing.has_frame()) {
    const Likeness look = likeliest(LineBytes(recording.pins, timing), &rival);
    camera_ = camera_like(recording, timing, *look.layout, options);
  }
  // Repeated bytes would explain all else that is odd.
  if (warnings.empty()) warnings = warnings_about(recording, timing, camera_.luma_only);
  const auto refuse = [&](std::string why) {
    for (const std::string& warning : warnings) why += "\nwarning: " + warning;
    throw InputError(fmt::format("{}: {}", recording.name, why));
  };
  if (!timing.has_frame()) {
    refuse(fmt::format(
        "no frame in {} clocks: {}{}", recording.pins.size(), why_no_frame(recording, timing),
        !recording.wires.empty() ? "\nThere, " + recording.layout + "; --pins names others" : ""));
  }

  const int width = timing.line_bytes / (camera_.luma_only ? 1 : 2) / 2 * 2;
  const int height = timing.frame_lines;
  const int across = (camera_.luma_only || options.mono ? 8 : 16) << options.half;
  const int down = 8 << options.half;
  format_ = {std::min(width / across * across, 640), std::min(height / down * down, 480),
             camera_.luma_only ? model::Sampling::mono : model::Sampling::yuv422};
  if (format_.width == 0 || format_.height == 0) {
    refuse(fmt::format("its frames are {}x{}, and the chip needs {}x{} at least", width, height,
                       across, down));
  }
  camera_.margin_left = std::min((width - format_.width) / 4 * 2, 1024);
  camera_.margin_right = std::min(width - format_.width - camera_.margin_left, 1024);
  camera_.margin_top = std::min((height - format_.height) / 2, 1024);
  registers_ = suitable_registers(camera_, format_);

  report_ = {fmt::format("{}: {}; {}", recording.name, recording.layout, describe_clock(recording)),
             fmt::format("timing: {}; {} bytes in a line of {} clocks; {}", describe_sync(timing),
                         timing.line_bytes, timing.line_period, describe_height(timing)),
             describe_order(camera_, !options.order && !options.luma_only, rival)};
  pins_ = std::make_shared<const std::vector<model::Pins>>(std::move(recording.pins));
  const int broken = find_frames();
  if (frames_.empty()) refuse("no frame: each has a line that ends early");
  report_.push_back(fmt::format(
      "frames: {} whole{}; the window is {}x{} at {},{} of {}x{}", frames(),
      broken == 0 ? "" : fmt::format(", and {} cut short and left out", broken), format_.width,
      format_.height, camera_.margin_left, camera_.margin_top, width, height));
  report_.push_back(describe_registers(
      suitable_registers(camera_, format_, {.mono = options.mono, .half = options.half})));
  for (const std::string& warning : warnings) report_.push_back("warning: " + warning);
}

// Returns how many frames were cut.
int Playback::find_frames() {
  model::Sync sync;
  model::Window window;
  Frame frame;
  int broken = 0;
  bool follows_whole_frame = false;
  for (std::size_t i = 0; i < pins_->size(); ++i) {
    const model::Sync before = sync;
    const model::SyncEvent event = sync.step(registers_, (*pins_)[i]);
    const model::Window::Result result = window.step(event);
    broken += result.cut;
    follows_whole_frame &= !result.cut;
    // A vertical sync takes up to four edges.
    if (event.frame_end && !follows_whole_frame) frame.begin = i - std::min<std::size_t>(i, 3);
    if (event.frame_start) {
      window.open(registers_);
      window.step(event);
      frame.start = i;
      frame.sync = before;
    }
    if (result.ends_frame) {
      frame.end = i + 1;
      frames_.push_back(frame);
      frame.begin = frame.end;
      follows_whole_frame = true;
    }
  }
  return broken;
}

std::span<const model::Pins> Playback::pins(int frame) const {
  const Frame& found = frames_.at(frame);
  return std::span(*pins_).subspan(found.begin, found.end - found.begin);
}

model::Picture Playback::picture(int frame) const {
  const Frame& found = frames_.at(frame);
  model::Sync sync = found.sync;
  model::Window window;
  window.open(registers_);
  model::Bytes samples;
  for (std::size_t i = found.start; i < found.end; ++i) {
    const model::Window::Result result = window.step(sync.step(registers_, (*pins_)[i]));
    if (result.has_samples)
      samples.insert(samples.end(), result.samples.begin(), result.samples.end());
  }
  return model::deinterleave(format_, samples);
}

Camera Playback::camera(Camera::NextPicture next_picture) const {
  return {camera_, std::make_unique<PlaybackEdges>(*this, std::move(next_picture))};
}

Camera replaying_camera(std::vector<model::Pins> pins, const CameraSettings& settings) {
  return {settings, std::make_unique<ListedEdges>(std::move(pins))};
}

}  // namespace pixlock
