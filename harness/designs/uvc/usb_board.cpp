#include "harness/designs/uvc/usb_board.hpp"

#include <fmt/format.h>

namespace pixlock {

UsbBoard::UsbBoard(const sim::RtlSettings& rtl, const uvc::Camera& camera, int clock_ppm,
                   int video_khz)
    : Scheduler(rtl, {"video_clk_i"},
                period_of(uvc::usb_clock_hz + uvc::usb_clock_hz / 1'000'000 * clock_ppm)),
      checks_(camera),
      video_khz_(video_khz),
      video_period_(period_of(1000 * video_khz)),
      sample_clocks_(uvc::usb_clock_hz / camera.sample_rate) {
  rtl_["bulk_i"].set(camera.bulk);
  press(false);
  host_ = std::uint8_t(usb::Line::j);
}

void UsbBoard::power_up(VideoSide& side) {
  constexpr int reset_clocks = 8;
  const auto pulls_up = [&](bool expected) {
    if (rtl_["pull_up_o"].get() == std::uint64_t(expected)) return;
    checks_.line().fail(check::Fault::wrong, cycle(), "the pull-up",
                        expected ? "on" : "off after a reset", expected ? "off" : "on");
  };
  rtl_["rst_i"].set(1);
  run_for(reset_clocks * std::max(video_period_, period_of(uvc::usb_clock_hz)));
  rtl_["rst_i"].set(0);
  run_clocks(2);
  rtl_.forget_code_coverage();
  side_ = &side;
  changes_.clear();
  run_for(10 * microsecond);  // 7.1.7.3: a hub needs 2.5 to notice, once the wire has discharged
  pulls_up(false);
  run_for(15 * microsecond);
  pulls_up(true);
}

void UsbBoard::record_pins_to(OutputFile& vcd) {
  vcd_ = &vcd;
  vcd.write(
      "$timescale 1 ns $end\n$scope module usb $end\n$var wire 1 p dp $end\n$var wire 1 n dn $end\n"
      "$upscope $end\n$enddefinitions $end\n");
  record_pins();
}

void UsbBoard::record_pins() {
  if (vcd_ == nullptr) return;
  const int state = device_drives() && side_ != nullptr ? pins_ : host_;
  vcd_->write(fmt::format("#{}\n{}p\n{}n\n", now() / nanosecond, state >> 1 & 1, state & 1));
}

void UsbBoard::drive(usb::Line state) {
  host_ = std::uint8_t(state);
  record_pins();
}

void UsbBoard::sample() {
  if (side_ != nullptr) checks_.clock(cycle(), taps_.usb);
}

void UsbBoard::react() {
  if (device_ != pins_) {
    pins_ = device_;
    changes_.push_back({now(), usb::Line(pins_ % driven)});
    record_pins();
  }
  if (cycle() >= sample_due_) next_sample();
}

void UsbBoard::next_sample() {
  heard_ = heard_ || (side_ != nullptr && taps_.usb.events.listening());
  sample_valid_ = sample_valid_ == 0 && heard_;
  sample_due_ = cycle() + (sample_valid_ != 0 ? 1 : sample_clocks_ - 1);
  if (sample_valid_ == 0) return;
  const std::vector<std::int16_t> samples = sound_ ? sound_(1) : std::vector<std::int16_t>();
  rtl_["audio_data_i"].set(samples.empty() ? 0 : std::uint16_t(samples[0]));
}

sim::SidePulse UsbBoard::prepare_side() {
  if (side_ != nullptr) side_->drive();
  video_edge_ += video_period_;
  return {true, video_period_ / 2, false};
}

void UsbBoard::sample_side() {
  if (side_ == nullptr) return;
  side_->sample(cycle());
  checks_.video_clock(cycle(), taps_.source);
}

}  // namespace pixlock
