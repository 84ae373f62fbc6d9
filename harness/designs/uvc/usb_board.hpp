// A Verilated USB camera on a board: the bus, its two clocks, a microphone, and the scoreboards of
// its USB side. Any call that lets time pass throws check::MismatchError at the first mismatch.
#pragma once

#include "harness/designs/uvc/settings.hpp"
#include "harness/sim/scheduler.hpp"
#include "scoreboards/uvc/device.hpp"

namespace pixlock {

// All that runs on the video clock: a source, and the scoreboards of what it feeds.
class VideoSide {
 public:
  virtual ~VideoSide() = default;
  // Before and after each rising edge, once the reset is over.
  virtual void drive() = 0;
  virtual void sample(check::Cycle cycle) = 0;
  // The host waits for this.
  virtual bool is_set_up() const { return true; }
  // The source has no more frames, and the last has gone to the USB side.
  virtual bool is_done() const = 0;
  virtual void finish(check::Cycle /*cycle*/) {}
  virtual std::vector<check::StageCount> counts() const { return {}; }
};

class UsbBoard final : public UsbWires, public sim::Scheduler<UsbBoard> {
 public:
  UsbBoard(const sim::RtlSettings& rtl, const uvc::Camera& camera, int clock_ppm, int video_khz);

  // Resets the camera, and waits for its pull-up.
  void power_up(VideoSide& side);
  // From when the host first listens. Silence follows its end.
  void play(Sound sound) { sound_ = std::move(sound); }
  // Writes D+ and D- from now on, as a VCD file.
  void record_pins_to(OutputFile& vcd);
  void press(bool pressed) { rtl_["button_i"].set(pressed); }

  check::DeviceChecks& checks() { return checks_; }
  const check::UvcTaps& taps() const { return taps_; }
  int video_khz() const { return video_khz_; }

  Picoseconds time() const override { return now(); }
  check::Cycle clocks() const override { return cycle(); }
  void wait(Picoseconds time) override { run_for(time); }
  void drive(usb::Line state) override;
  bool device_drives() const override { return (pins_ & driven) != 0; }
  std::vector<Change> take_changes() override { return std::exchange(changes_, {}); }
  void will_send(const usb::Signal& signal, bool late) override {
    checks_.line().expect(cycle(), signal, late);
  }
  void will_reset() override { checks_.line().expect_reset(); }
  void will_suspend() override { checks_.line().expect_suspend(); }
  void waited() override { checks_.require_quiet(cycle()); }

 private:
  friend class Scheduler;
  static constexpr bool may_tick = true;
  static constexpr int driven = 4;

  void sample();
  void react();
  Picoseconds next_side_edge() const { return video_edge_; }
  sim::SidePulse prepare_side();
  void sample_side();
  void next_sample();
  void record_pins();

  std::uint8_t &host_ = rtl_.pin("host_i"), &device_ = rtl_["device_o"].as<std::uint8_t>();
  std::uint8_t& sample_valid_ = rtl_.pin("audio_valid_i");
  const check::UvcTaps& taps_ = rtl_.taps<check::UvcTaps>();

  check::DeviceChecks checks_;
  VideoSide* side_ = nullptr;  // null during the reset
  int video_khz_;
  Picoseconds video_period_, video_edge_ = 7 * nanosecond;
  int pins_ = 0;
  std::vector<Change> changes_;
  OutputFile* vcd_ = nullptr;
  Sound sound_;
  check::Cycle sample_clocks_, sample_due_ = 0;
  bool heard_ = false;
};

}  // namespace pixlock
