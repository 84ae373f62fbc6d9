// The design `uvc_device`: the USB side alone. The golden model is its source of JPEG files, or it
// gets frames of any bytes and length.
#include "harness/designs/uvc/camera_run.hpp"
#include "harness/designs/uvc/paced_source.hpp"
#include "harness/designs/uvc/scenario.hpp"

namespace pixlock {
namespace {

class ByteSide final : public VideoSide {
 public:
  ByteSide(const UvcScenario& scenario, Source& pictures, const uvc::Mode& mode, CameraRun& run)
      : scenario_(scenario),
        pictures_(pictures),
        mode_(mode),
        run_(run),
        random_(scenario.seed, 0xB17E),
        source_(run.board().rtl(), scenario.gaps, scenario.seed) {
    source_.pace.period = run.frame_period() * mode.divider;
    source_.next_frame = [this] { return next_frame(); };
  }

  void drive() override { source_.drive(run_.board().taps().usb.events.open()); }
  void sample(check::Cycle /*cycle*/) override { source_.sample(); }
  bool is_done() const override { return source_.ended(); }

 private:
  // Runs of ones are stuffed, which moves every later bit.
  model::Bytes any_bytes(int number) {
    const int step = scenario_.bytes_step, packet = run_.board().checks().requests().budget();
    const int near_an_edge =
        std::max(random_.pick({uvc::bulk_packet_bytes, packet}) * random_.between(1, 3) +
                     random_.between(-3, 1),
                 1);
    model::Bytes bytes(step >= 0
                           ? scenario_.bytes + std::size_t(number) * step
                           : random_.pick({random_.between(1, scenario_.bytes),
                                           random_.between(1, 200), near_an_edge, near_an_edge}));
    const int ones = random_.pick({0, 30, 100});
    for (std::uint8_t& byte : bytes) byte = random_.percent(ones) ? 0xFF : random_.byte();
    return bytes;
  }

  check::CodedFrame coded(int number, const model::Picture& picture) {
    if (scenario_.bytes != 0) return {.number = number, .bytes = any_bytes(number)};
    uvc::Rate& rate = rate_
                          ? *rate_
                          : rate_.emplace(uvc::Camera(), scenario_.usb.quality,
                                          run_.board().checks().requests().budget(), mode_.divider);
    check::CodedFrame frame = check::coded_frame(number, picture, mode_, rate);
    rate.saw(frame.bytes.size());
    return frame;
  }

  sim::Words next_frame() {
    std::optional<model::Picture> picture;
    do picture = pictures_.next();
    while (picture && number_++ % mode_.divider != 0);
    if (!picture) return {};
    const check::CodedFrame frame = coded(number_ - 1, *picture);
    run_.log().coded(run_.board().cycle(), frame);
    sim::Words items(frame.bytes.begin(), frame.bytes.end());
    items.back() |= check::last_flag |
                    (random_.percent(scenario_.faults) || frame.shed ? check::first_flag : 0);
    return items;
  }

  const UvcScenario& scenario_;
  Source& pictures_;
  uvc::Mode mode_;
  CameraRun& run_;
  Random random_;
  PacedSource source_;
  std::optional<uvc::Rate> rate_;
  int number_ = 0;
};

class DeviceDesign final : public UvcDesign {
 public:
  DeviceDesign()
      : UvcDesign("uvc_device", {},
                  {.name = "pixlock camera, USB side, alone", .with_controls = true}) {}

  std::unique_ptr<Scenario> random_scenario(std::uint64_t seed) const override {
    Random random(seed, 0xDE7);
    UvcScenario s(*this);
    s.seed = seed;
    s.usb = random_usb_settings(random, camera);
    s.usb.frame_us = random.between(0, 4000);
    s.video = {
        .inputs = {"pattern:flat"}, .frames = random.between(4, 24), .width = 16, .height = 16};
    s.bytes = random.pick({300, 3000, 3000, 3000, 150'000});
    s.bytes_step = -1;
    s.gaps = random.pick({0, sim::varying, random.between(0, 90)});
    s.faults = random.pick({0, 0, 20});
    return s.clone();
  }
  FieldList source_fields(UvcScenario& s) const override {
    return {number_field("bytes", s.bytes, 0, 1'000'000,
                         "in place of each picture, a frame of so many random bytes"),
            number_field("bytes_step", s.bytes_step, -1, 1000,
                         "each is longer than the last by this; -1 for any length")};
  }
  Findings simulate(const UvcScenario& scenario, Source& source, const uvc::Mode& mode,
                    const RunContext& context) const override {
    CameraRun run(scenario.usb, camera, 24'000, scenario.seed, context);
    ByteSide side(scenario, source, mode, run);
    return run.run(side, mode, source.sound);
  }
};

}  // namespace

const UvcDesign& uvc_device_design() {
  static const DeviceDesign design;
  return design;
}

}  // namespace pixlock
