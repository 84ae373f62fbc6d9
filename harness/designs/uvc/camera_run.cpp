#include "harness/designs/uvc/camera_run.hpp"

#include "harness/agents/usb/mischief.hpp"
#include "harness/agents/usbredir/server.hpp"
#include "harness/run/output_folder.hpp"
#include "ports/stages.hpp"

namespace pixlock {

CameraRun::CameraRun(const UsbSettings& settings, const uvc::Camera& built_with, int video_khz,
                     std::uint64_t seed, const RunContext& context)
    : settings_(settings),
      camera_(settings.camera(built_with)),
      seed_(seed),
      context_(context),
      board_({context.model, seed, context.trace}, camera_, settings.clock_ppm,
             settings.video_khz != 0 ? settings.video_khz : video_khz),
      port_(board_, settings.port, seed),
      host_(port_, settings.errors, seed),
      log_(context, &port_, camera_.bulk) {
  board_.checks().queue().on_frame = [this](CameraLog::Fate fate) { log_.queued(fate); };
  board_.checks().on_stop = [this] { log_.stopped(); };
  board_.rtl().find("quality_i").set(settings.quality);
}

void CameraRun::run_until(const char* what, const std::function<bool()>& done,
                          const std::function<void()>& step) {
  constexpr int patience_ms = 400, slowest_divider = 6;
  const int patience = patience_ms + slowest_divider * std::max(settings_.frame_us / 1000, 100);
  std::uint64_t progress = log_.progress();
  for (int idle = 0; !done(); step()) {
    context_.progress(log_.frames(), board_.cycle());
    idle = std::exchange(progress, log_.progress()) == log_.progress() ? idle + 1 : 0;
    if (idle > patience)
      port_.checks().fail(check::Fault::hang, board_.cycle(), "the stream", what, "nothing");
  }
}

void CameraRun::stream(VideoSide& side, const StreamChoice& choice) {
  Random random(seed_, 0xCA3);
  CameraDriver driver(host_, camera_, log_);
  Mischief mischief(
      driver, [this](bool pressed) { board_.press(pressed); }, seed_);
  driver.choice = choice;
  driver.enumerate(random.between(2, 127));
  if (settings_.every_length) mischief.ask_every_length();
  for (const auto& [number, value] : settings_.control_values()) driver.set_control(number, value);
  run_until(
      "the controls take effect", [&] { return side.is_set_up(); }, [&] { host_.next_frame(); });
  driver.start();

  const std::vector<std::string>& kinds = settings_.mischief;
  run_until(
      "another frame", [&] { return side.is_done(); },
      [&] {
        driver.run_frame();
        if (!kinds.empty() && random.between(1, settings_.mischief_ms) == 1 && !side.is_done())
          mischief.make(kinds[random.next() % kinds.size()]);
      });
  run_until(
      "the last frames",
      [&] { return !log_.is_crossing() && board_.checks().queue().frames().empty(); },
      [&] { driver.run_frame(); });
  log_.finish();
  driver.stop();
  board_.wait(10 * microsecond);
  side.finish(board_.cycle());
  board_.checks().conclude(board_.cycle(), log_.frames() != 0, log_.samples() != 0);
}

// The client may leave in mid-frame, so nothing has to be at rest in the end.
void CameraRun::serve(VideoSide& side) {
  context_.note("waiting for qemu's usb-redir on " + settings_.usbredir);
  serve_usbredir(settings_.usbredir, host_, log_, [&] {
    context_.progress(log_.frames(), board_.cycle());
    return !side.is_set_up();
  });
  run_until(
      "the controls take effect", [&] { return side.is_set_up(); }, [&] { host_.next_frame(); });
}

Findings CameraRun::run(VideoSide& side, const uvc::Mode& mode, Sound sound) {
  std::optional<OutputFile> pcap, vcd;
  if (context_.folder != nullptr && settings_.pins)
    board_.record_pins_to(vcd.emplace(context_.folder->stage("usb.vcd")));
  if (context_.folder != nullptr) port_.record_to(pcap.emplace(context_.folder->stage("usb.pcap")));
  const StreamChoice choice{mode, settings_.alternate, bool(sound)};
  board_.play(std::move(sound));
  Findings found;
  try {
    board_.power_up(side);
    // An idle bus would suspend the camera.
    run_until(
        "the end of the set-up", [&] { return side.is_set_up(); },
        [&] { port_.reset(200 * microsecond); });
    if (settings_.usbredir.empty()) {
      stream(side, choice);
    } else {
      found.replayable = false;
      serve(side);
    }
  } catch (const check::MismatchError& error) {
    found.mismatch = error.mismatch();
    const std::array on_the_bus{PIXLOCK_UVC_DEVICE_STAGES, usb_host_stage};
    if (std::ranges::count(on_the_bus, found.mismatch->stage) != 0)
      found.mismatch->recent = port_.recent();
  }
  found.cycles = board_.cycle();
  found.stages = side.counts();
  std::ranges::copy(board_.checks().counts(), std::back_inserter(found.stages));
  found.stages.push_back(port_.checks().count());
  found.code_coverage = board_.rtl().code_coverage();
  log_.commit(found);
  if (pcap) pcap->commit();
  board_.drive(usb::Line::j);  // so that the last EOP has an end
  if (vcd) vcd->commit();
  return found;
}

namespace {

int budget_for(const UsbSettings& settings, const uvc::Mode& mode) {
  const uvc::Camera camera = settings.camera({});
  const int alternate = camera.bulk               ? uvc::alternates
                        : settings.alternate != 0 ? settings.alternate
                                                  : uvc::Camera::alternate_for(mode);
  return uvc::video_bytes_in(uvc::isochronous_packet_bytes(alternate));
}

}  // namespace

ModelCamera::ModelCamera(const UsbSettings& settings, const uvc::Mode& mode,
                         const RunContext& context)
    : mode_(mode),
      rate_({}, settings.quality, budget_for(settings, mode), mode.divider),
      context_(context),
      log_(context, nullptr, false) {}

void ModelCamera::add(int number, const model::Picture& picture) {
  if (number % mode_.divider != 0) return;
  const check::CodedFrame frame = check::coded_frame(number, picture, mode_, rate_);
  if (!frame.yuy2) rate_.saw(frame.bytes.size());
  log_.save(frame);
  context_.progress(log_.frames(), 0);
}

Findings ModelCamera::finish() {
  Findings found;
  log_.commit(found);
  return found;
}

}  // namespace pixlock
