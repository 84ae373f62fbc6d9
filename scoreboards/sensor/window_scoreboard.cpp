#include "scoreboards/sensor/window_scoreboard.hpp"

#include <array>
#include <string>

#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

enum WindowBin : std::uint8_t {
  colour_order = 0,      // and three more
  chroma_off_order = 4,  // and three more
  luma_alone = 8,
  offset_across,
  cropped_across,
  offset_down,
  cropped_down,
  frame_skipped,
  frame_passed_over,
  limited_capture_ends,
  line_cut,
  frame_cut,
  late_start,
};

CoverGroup window_cover("window",
                        {"UYVY", "YUYV", "VYUY", "YVYU", "luma of UYVY", "luma of YUYV",
                         "luma of VYUY", "luma of YVYU", "Y_ONLY", "H_ACT", "H_CAP_DLY", "V_ACT",
                         "V_CAP_DLY", "frame skipped", "frame passed over", "limited capture ends",
                         "line cut", "frame cut", "start at the second line"});

void cover_settings(const model::SensorSettings& settings) {
  const int order = static_cast<int>(settings.order);
  window_cover.hit(settings.y_only
                       ? luma_alone
                       : (settings.chroma_off ? chroma_off_order : colour_order) + order);
  if (settings.h_active != 0) window_cover.hit(offset_across);
  if (settings.h_delay != 0) window_cover.hit(cropped_across);
  if (settings.v_active != 0) window_cover.hit(offset_down);
  if (settings.v_delay != 0) window_cover.hit(cropped_down);
}

std::string describe_control(std::uint32_t bits) {
  constexpr std::array names{"start", "cut", "end", "final", "capturing", "error"};
  std::string text;
  for (int i = 0; i < std::ssize(names); ++i) {
    if (field(bits, i) != 0) text += std::string(", ") + names[i];
  }
  return text.empty() ? "none" : text.substr(2);
}

}  // namespace

void WindowScoreboard::reset() {
  restart();
  capture_ = {};
  window_ = {};
  missed_start_ = false;
  control_ = 0;
}

void WindowScoreboard::write_capture(std::uint8_t data) {
  capture_.write(data);
  show_capture(control_ & ~levels);
}

// A frame that starts before the one before it has left gets another chance at its second line.
bool WindowScoreboard::offer(const model::SyncEvent& shown, const model::SensorSettings& settings,
                             bool scaler_busy) {
  const bool busy =
      window_.is_open() || due() != 0 || scaler_busy || (control_ & SensorTap::cut) != 0;
  const bool late = missed_start_ && !shown.frame_end && settings.lines_before() > 0;
  missed_start_ = shown.frame_start && busy;
  if (busy || !(shown.frame_start || late)) return false;
  const bool wanted = capture_.offer(settings.frame_count);
  if (!wanted && capture_.enabled()) window_cover.hit(frame_skipped);
  return wanted;
}

void WindowScoreboard::answer(bool starts, bool admitted, const model::SensorSettings& settings) {
  if (starts && admitted) {
    capture_.admit();
    window_.open(settings, delayed_.frame_start ? 0 : 1);
    if (!delayed_.frame_start) window_cover.hit(late_start);
    frame_settings_ = settings;
    begin_frame(settings.window_format());
  } else if (starts) {
    window_cover.hit(frame_passed_over);
  }
  show_capture(control_ & ~levels);
}

void WindowScoreboard::close(bool cut, const model::SensorSettings& settings) {
  if (cut) {
    window_cover.hit(delayed_.frame_end ? frame_cut : line_cut);
    capture_.cut();
    restart();
    show_capture(SensorTap::cut);
    return;
  }
  cover_settings(frame_settings_);
  const bool last = capture_.complete(settings.frame_count);
  if (last) window_cover.hit(limited_capture_ends);
  show_capture(last ? SensorTap::end | SensorTap::final : SensorTap::end);
}

void WindowScoreboard::show_capture(std::uint32_t pulses) {
  control_ = pulses;
  if (capture_.enabled()) control_ |= SensorTap::capturing;
  if (capture_.error()) control_ |= SensorTap::error;
}

void WindowScoreboard::reject_control(Cycle cycle, std::uint32_t expected,
                                      std::uint32_t actual) const {
  fail(Fault::wrong, cycle, "the frame's flags", describe_control(expected),
       describe_control(actual));
}

void WindowScoreboard::explain(Mismatch& mismatch) const {
  RasterScoreboard::explain(mismatch);
  const model::SensorSettings& settings = frame_settings_;
  const model::Format format = settings.window_format();
  mismatch.inputs.push_back("window: " + std::to_string(format.width) + "x" +
                            std::to_string(format.height) + ", after " +
                            std::to_string(settings.bytes_before()) + " bytes of each line and " +
                            std::to_string(settings.lines_before()) + " lines");
  mismatch.inputs.push_back("SI_CFG_1 " + hex(settings.read(reg::si_cfg_1).value_or(0)) +
                            ", SI_CFG_2 " + hex(capture_.read()));
}

}  // namespace pixlock::check
