#include "harness/designs/chip/board/board.hpp"

#include <algorithm>
#include <utility>

namespace pixlock {
namespace {

constexpr int reset_clocks = 8;
constexpr int second_scl = 1 << 4, second_sda = 1 << 3;  // among the GPIO pins

}  // namespace

Board::Board(const BoardSettings& settings)
    : Scheduler({settings.model, settings.seed, settings.trace}, {"spclk_i"}),
      checks_(power_up(), settings.on_stored),
      on_clock_(settings.on_clock),
      sensor_slave_(settings.sensor_slave, settings.seed),
      second_slave_(settings.second_slave, settings.seed + 1),
      host_(*this, settings.host, settings.seed) {
  // Until reset has reached every part, nothing that the chip does means anything.
  wait(reset_clocks * chip_clock_period);
  rtl_.forget_code_coverage();
  sensor_slave_ = SensorSlave(settings.sensor_slave, settings.seed);
  second_slave_ = SensorSlave(settings.second_slave, settings.seed + 1);
  checking_ = settings.checked;
  power(true, true);
}

check::ChipOptions Board::power_up() {
  hsclk_ = hsimo_ = hsomi_ = hss_ = pd_ram_ = 1;
  evaluate_now();
  return {buffer_bytes() / 1024, has_decoder()};
}

void Board::set_input(std::uint8_t& input, std::uint8_t value) {
  disturb();
  input = value;
}

void Board::wait(Picoseconds time) {
  resting_ = false;
  run_for(time);
}

void Board::sample() {
  if (!checking_) return;
  checks_.clock(cycle(), taps_);
  if (on_clock_) on_clock_(taps_);
}

sim::SidePulse Board::prepare_side() {
  camera_pins_ = camera_->pins();
  sdata_ = camera_pins_.data;
  shref_ = camera_pins_.href;
  svref_ = camera_pins_.vref;
  const bool level = camera_->active_level();
  const sim::SidePulse pulse{level, camera_->period() / 2,
                             checks_.sensor().settings().sync.falling_edge == level};
  camera_->advance();
  return pulse;
}

void Board::side_moved(bool level) {
  if (checking_) checks_.sensor().pixel_edge(level, camera_pins_);
}

Camera& Board::attach(Camera camera) {
  camera_ = std::make_unique<Camera>(std::move(camera));
  filming_ = true;
  rest_side_clock(!camera_->active_level());
  return *camera_;
}

void Board::drive(HostLevels levels) {
  disturb();
  host_levels_ = levels;
  checks_.host().pins(cycle(), {levels.sclk, levels.simo, levels.somi, levels.ss}, taps_.host);
  resolve_host_wires();
  evaluate_now();
  if (taps_.pins.host_low() == outputs_.host_low()) return;
  outputs_ = taps_.pins;
  resolve_host_wires();
}

void Board::resolve_host_wires() {
  using check::PinTap;
  const std::uint32_t low = outputs_.host_low();
  hsclk_ = wires_.sclk = host_levels_.sclk && (low & PinTap::sclk_low) == 0;
  hsimo_ = wires_.simo = host_levels_.simo && (low & PinTap::simo_low) == 0;
  hsomi_ = wires_.somi = host_levels_.somi && (low & PinTap::somi_low) == 0;
  hss_ = wires_.ss = host_levels_.ss;
}

void Board::serve_peers() {
  outputs_ = taps_.pins;
  resolve_host_wires();

  const BusLevels first =
      sensor_slave_.clock({!outputs_.scl_low(), !outputs_.sda_low() && !sensor_sda_pulled_});
  set_input(scl_, first.scl);
  set_input(sda_, first.sda);

  // The second bus has pull-ups, and a slave that may hold its two pins low.
  const int enable = outputs_.gpio_enable();
  const int levels = (outputs_.gpio() & enable) | (gpio_ & ~enable);
  const BusLevels second =
      second_slave_.clock({(levels & second_scl) != 0, (levels & second_sda) != 0});
  set_input(gpio_in_, levels & ~(second.scl ? 0 : second_scl) & ~(second.sda ? 0 : second_sda));
  peers_restless_ = sensor_slave_.stretching() || second_slave_.stretching();
}

void Board::set_gpio(std::uint8_t levels) {
  gpio_ = levels;
  peers_restless_ = true;
}

ChipOutputs Board::outputs() const {
  return {outputs_.gpio(), outputs_.gpio_enable(), outputs_.led(), taps_.peripherals.digital.adc(),
          taps_.control.capturing()};
}

void Board::speak(std::span<const std::int16_t> samples, int clocks_per_sample) {
  speech_.insert(speech_.end(), samples.begin(), samples.end());
  clocks_per_sample_ = std::max(clocks_per_sample, 32);
  converters_due_ = cycle();
}

void Board::set_aux_adc(std::int16_t sample) {
  aux_sample_ = sample;
  converters_due_ = cycle();
}

// Each converter's valid pin is high for one clock.
bool Board::serve_converters() {
  const bool speaks = !speech_.empty() && cycle() >= next_sample_;
  set_input(mic_valid_, speaks);
  if (speaks) {
    mic_ = speech_.front();
    if (checking_) checks_.audio().microphone(mic_);
    speech_.pop_front();
    next_sample_ = cycle() + clocks_per_sample_;
  }
  const bool measures = aux_sample_.has_value();
  set_input(aux_valid_, measures);
  aux_ = std::exchange(aux_sample_, {}).value_or(aux_);
  converters_due_ = speaks || measures ? cycle() + 1 : speech_.empty() ? no_cycle : next_sample_;
  return true;
}

void Board::power(bool pd, bool pd_ram) {
  set_input(pd_, pd);
  set_input(pd_ram_, pd_ram);
  wait(reset_clocks * chip_clock_period);
  if (!pd && !pd_ram) checks_.data_path().lose_power();
}

// The wrapper moves the timer on a pulse of HSCLK, which the chip is still deaf to.
void Board::connect_quickly() {
  set_input(skip_settling_, 1);
  for (const bool level : {false, true, wires_.sclk}) {
    hsclk_ = level;
    rtl_.eval();
  }
  set_input(skip_settling_, 0);
  checks_.host().skip_settling(0x3F00);
  host_.connect(330 * chip_clock_period);
}

void Board::finish() {
  // Two frames may be in flight, each with a strip of lines to drain. A stage that hangs meanwhile
  // is named by its own scoreboard.
  constexpr int step_clocks = 600;
  constexpr int drain_clocks = 40'000;
  filming_ = false;
  speech_.clear();
  wait(step_clocks * chip_clock_period);
  for (int clocks = 0; clocks < drain_clocks && busy(); clocks += step_clocks) {
    wait(step_clocks * chip_clock_period);
  }
  if (checking_) checks_.finish(cycle());
}

}  // namespace pixlock
