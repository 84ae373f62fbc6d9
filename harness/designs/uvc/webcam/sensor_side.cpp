#include "harness/designs/uvc/webcam/sensor_side.hpp"

#include "cmodel/uvc/controls.hpp"
#include "harness/designs/isp/pictures.hpp"
#include "ports/stages.hpp"

namespace pixlock {

// The pixel clock is half the video clock, which is the most that the encoder takes.
SensorSide::SensorSide(Shoot& shoot, CameraRun& run, int quality)
    : shoot_(shoot),
      taps_(run.board().taps()),
      pixel_clock_(run.board().rtl().pin("pixclk_in_i")),
      sensor_(run.board().rtl(), taps_.isp, frames_of(shoot), 50),
      setup_(run.board().rtl(), sim::webcam_ports().in, 0, 0, Random(0)),
      video_(run.board().checks(), quality),
      wanted_(shoot.setup().settings) {
  run.board().rtl().pin("in_valid_i");
  video_.encoder().first().rename(second_framer);
  sensor_.checks().leave_out_block_stats();
  sensor_.linger = [period = run.frame_period() / 2](SensorFrame& frame) {
    constexpr int line_blanking = 24, for_a_control = 4000;
    const int lines = int(frame.stream->line_ends.size());
    frame.line_blanking = std::max(frame.line_blanking, line_blanking);
    frame.frame_blanking = std::max(frame.frame_blanking + for_a_control,
                                    period - lines * (frame.width + frame.line_blanking));
  };
  video_.on_frame = [&run](check::Cycle cycle, const check::CodedFrame& frame) {
    run.log().coded(cycle, frame);
  };
}

void SensorSide::drive() {
  pixel_clock_ ^= 1;
  if (pixel_clock_ != 0) sensor_.pixel_clock();
  setup_.drive();
}

// While the stage takes writes, it has none of its own left, and none is pending in the ISP.
void SensorSide::follow_setup(check::Cycle cycle, bool idle) {
  const check::UvcStreamTap stream = taps_.source.stream;
  if (stream.control_valid()) {
    uvc::apply_control(wanted_, stream.number(), std::int16_t(stream.value()), webcam_line_rate);
    controls_rest_ = false;
    return;
  }
  if (!idle || controls_rest_) return;
  const isp::Settings& actual = sensor_.checks().settings();
  if (writes_.empty()) {
    for (const auto& list : writes_for(shoot_.setup(), actual)) {
      for (const auto [address, value] : list)
        writes_.push_back(std::uint64_t(address) << 16 | value);
    }
    return setup_.load(writes_);
  }
  for (const isp::Field& field : isp::fields) {
    if (!field.is_setting() || field.of(actual) == field.of(wanted_)) continue;
    controls_.fail(check::Fault::wrong, cycle, std::string(field.key),
                   std::to_string(field.of(wanted_)), std::to_string(field.of(actual)));
  }
  ++controls_.compared_;
  controls_rest_ = true;
}

void SensorSide::sample(check::Cycle cycle) {
  if (!sensor_.checking()) sensor_.start_checking();
  const check::Link write = setup_.sample();
  const bool lost = sensor_.sample(cycle);
  sensor_.react();
  const check::IspInputFrame& frame = sensor_.checks().frame();
  if (lost)
    controls_.fail(check::Fault::wrong, cycle, "a sensor at half the video clock",
                   "the ISP keeps up", "an overrun");
  if (taps_.isp.events.frame_starts()) {
    video_.offer(frame.number, output_picture(*frame.trace));
    shoot_.saw(*frame.trace);
  }
  frames_ += int(taps_.isp.events.frame_starts() || taps_.isp.events.overrun());
  follow_setup(cycle, write.ready() && !write.valid());
  video_.clock(cycle, taps_.video, taps_.source.bytes);
}

void SensorSide::finish(check::Cycle cycle) {
  sensor_.checks().require_all_done(cycle);
  video_.conclude(cycle);
  if (!controls_rest_)
    controls_.fail(check::Fault::hang, cycle, "a control that the host set", "Change-Config",
                   "nothing");
}

std::vector<check::StageCount> SensorSide::counts() const {
  std::vector<check::StageCount> all = sensor_.checks().counts();
  all.insert(all.end(), {sensor_.writer_count(), controls_.count()});
  std::ranges::copy(video_.counts(), std::back_inserter(all));
  return all;
}

}  // namespace pixlock
