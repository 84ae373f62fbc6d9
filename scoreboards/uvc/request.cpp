#include "scoreboards/uvc/request.hpp"

#include <fmt/format.h>

#include "scoreboards/core/coverage.hpp"
#include "scoreboards/usb/wording.hpp"

namespace pixlock::check {
namespace {

CoverGroup request_cover("usb requests",
                         {"a refused one", "refused data", "a reply that fills its packets",
                          "a commit in mid-stream", "a halt"});

}  // namespace

model::uvc::Effects RequestScoreboard::follow(const model::usb::Meaning& meaning,
                                              const std::optional<model::usb::Packet>& packet) {
  const bool streamed = requests_.state().streaming;
  if (meaning.starts[model::uvc::video_endpoint]) requests_.polled();
  if (meaning.announces_setup) pipe_.abandon();
  if (meaning.received && packet) pipe_.receive(packet->data, meaning.is_setup, requests_);
  if (meaning.is_setup) replied_ = 0;
  if (meaning.delivered[0]) {
    replied_ += offered().data.size();
    pipe_.delivered();
  }
  const model::uvc::Effects effects = requests_.take_effects();
  if (!meaning.wants_answer || (meaning.starts >> 1).any()) return effects;

  offer(pipe_.offer(),
        describe(pipe_.setup()) + (replied_ != 0 ? fmt::format(", after {} bytes", replied_) : ""));
  if (meaning.received && offered().stall) request_cover.hit(meaning.is_setup ? 0 : 1);
  if (meaning.starts[0] && offered().data.empty() && replied_ != 0 &&
      replied_ % model::usb::control_packet_bytes == 0)
    request_cover.hit(2);
  if (effects.ends_stream && effects.restarted.none() && streamed) request_cover.hit(3);
  if (requests_.state().halted.any()) request_cover.hit(4);
  return effects;
}

void RequestScoreboard::check_state(Cycle cycle, const UsbTaps& taps) const {
  const model::uvc::DeviceState& state = requests_.state();
  const std::array expected{int(state.configured), int(state.streaming), int(state.listening),
                            int(state.halted.to_ulong())};
  const std::array actual{int(taps.events.configured()), int(taps.state.streaming()),
                          int(taps.events.listening()), 2 * taps.state.halted()};
  if (expected == actual) return;
  const auto text = [](const std::array<int, 4>& of) {
    return fmt::format("configured {}, video {}, sound {}, halted endpoints {:04b}", of[0], of[1],
                       of[2], of[3]);
  };
  fail(Fault::wrong, cycle, "the state after " + describe(pipe_.setup()), text(expected),
       text(actual));
}

void RequestScoreboard::reset() {
  requests_.reset();
  pipe_.abandon();
}

}  // namespace pixlock::check
