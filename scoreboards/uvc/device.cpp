#include "scoreboards/uvc/device.hpp"

namespace pixlock::check {

namespace uvc = model::uvc;

DeviceChecks::DeviceChecks(const uvc::Camera& camera)
    : request_(camera), queue_(camera.queue_bytes), payload_(queue_, camera.bulk) {
  list(crossing_, queue_, payload_, microphone_, button_, request_, transaction_, packet_, line_);
}

void DeviceChecks::require_quiet(Cycle cycle) const {
  line_.finish(cycle);
  packet_.finish(cycle);
  transaction_.finish(cycle);
}

void DeviceChecks::conclude(Cycle cycle, bool got_frames, bool got_sound) {
  finish(cycle);
  std::vector<StageCount> all = counts();
  for (StageCount& count : all)
    count.in_use =
        count.name == microphone_.stage() ? got_sound : got_frames && count.name != button_.stage();
  require_comparisons(all, cycle);
}

void DeviceChecks::follow_levels(Cycle cycle, UsbEventTap tap) {
  levels_ = tap.levels();
  has_work_ = true;
  line_.levels(cycle, tap.reset(), tap.suspended());
  if (tap.reset()) reset();
  if (!tap.listening()) samples_ = {};
  crossing_.set_open(tap.open());
  queue_.set_open(tap.open());
  if (tap.open()) return;
  payload_.stop();
  on_stop();
}

EndpointScoreboard& DeviceChecks::endpoint() {
  return *std::array<EndpointScoreboard*, 4>{&request_, &payload_, &button_, &microphone_}.at(
      transaction_.model().endpoint());
}

void DeviceChecks::hear(Cycle cycle, const UsbTaps& taps) {
  const PacketScoreboard::Heard heard = packet_.done(cycle, taps.events);
  request_.check_state(cycle, taps);
  crossing_.check_settled(cycle);
  queue_.check_flags(cycle, taps.state);
  model::usb::Transactions& rules = transaction_.model();
  rules.enabled = requests().enabled();
  rules.isochronous = requests().isochronous();
  rules.new_address = request_.new_address();
  const uvc::Effects effects = request_.follow(transaction_.hear(cycle, heard), heard.packet);
  rules.restart_toggles(effects.restarted);
  crossing_.follow(effects);
}

// The IN endpoints decide on this very clock what they have to offer.
void DeviceChecks::follow_pulses(Cycle cycle, const UsbTaps& taps) {
  transaction_.check_pulses(cycle, taps.events);
  const model::usb::EndpointSet start = taps.events.start(), halted = requests().state().halted;
  if (start[uvc::video_endpoint])
    payload_.start(cycle, taps.state, requests().packet_bytes(), halted[uvc::video_endpoint]);
  if (start[uvc::button_endpoint]) {
    model::usb::Offer offer = presses_.offer();
    offer.stall = halted[uvc::button_endpoint];
    button_.offer(offer, "the button");
  }
  if (start[uvc::sound_endpoint])
    microphone_.offer({.data = samples_.packet(requests().camera().most_samples())}, "the sound");
  if ((taps.events.delivered() >> uvc::video_endpoint & 1) != 0) payload_.delivered();
}

void DeviceChecks::answer(Cycle cycle, const UsbTaps& taps) {
  transaction_.require_an_answer_due(cycle, taps.events);
  request_.check_state(cycle, taps);
  const int number = transaction_.model().endpoint();
  if (number == uvc::video_endpoint) payload_.check_queue(cycle, taps.state);
  endpoint().check_flags(cycle, (taps.state.stalls() >> number & 1) != 0,
                         (taps.state.ready() >> number & 1) != 0);
  transaction_.answer(cycle, endpoint().offered(), taps.events);
  packet_.send(model::usb::Pid(taps.events.tx_pid()));
}

void DeviceChecks::take_byte(Cycle cycle, const UsbTaps& taps) {
  EndpointScoreboard& board = endpoint();
  if (&board == &payload_) payload_.check_queue_byte(cycle, taps.state);
  // A sample that comes during the packet may still join it.
  if (&board == &microphone_ && board.position() == board.offered().data.size() &&
      int(board.position()) < 2 * requests().camera().most_samples()) {
    for (const std::uint8_t byte : samples_.packet(1)) board.extend(byte);
  }
  board.check_byte(cycle, taps.events.tx_data());
  packet_.byte_leaves(taps.events.tx_data());
}

void DeviceChecks::follow_events(Cycle cycle, const UsbTaps& taps) {
  const UsbEventTap tap = taps.events;
  if (queue_.releases()) queue_.release();
  if (payload_.awaits_commands() || tap.keep() || tap.close()) payload_.check_commands(cycle, tap);
  if (transaction_.awaits_pulses() || tap.pulses() != 0) follow_pulses(cycle, taps);

  if (tap.rx_byte()) packet_.byte_arrives(tap.rx_data());
  if (tap.rx_done()) hear(cycle, taps);
  if (tap.rx_start() || tap.rx_valid() || tap.rx_end()) {
    if (std::optional<HostPacket> ended = line_.receive(cycle, tap))
      packet_.line_ends(cycle, std::move(*ended));
  }

  if (tap.send()) answer(cycle, taps);
  if (tap.next()) take_byte(cycle, taps);
  if (tap.tx_taken()) packet_.bit_leaves(cycle, tap.tx_bit());
  if (tap.tx_done()) {
    if (transaction_.sent()) endpoint().check_end(cycle);
    line_.sent(cycle, packet_.sent(cycle));
  }

  if (tap.sample() && tap.listening()) samples_.hear(std::int16_t(taps.state.sound()));
  if (sample_sent_) samples_.sent_one();
  sample_sent_ = tap.next() && &endpoint() == &microphone_ && microphone_.position() % 2 == 0;
  button_history_ = (button_history_ << 1 | unsigned(tap.pressed())) % 8;
  presses_.sense(button_history_ >= 4);
  if ((tap.delivered() >> uvc::button_endpoint & 1) != 0) presses_.delivered();
  if (!tap.configured()) presses_ = {};
  has_work_ = transaction_.awaits_pulses() || tap.pulses() != 0 || queue_.releases() ||
              sample_sent_ || button_history_ % 7 != 0;
}

}  // namespace pixlock::check
