#include "harness/capi/world.hpp"

#include <algorithm>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/capi/pixlock/registers.h"

namespace pixlock {

World::World(const BoardSettings& settings, bool free_running_camera)
    : port_hints_(hints_, chip_, settings.host),
      capture_hints_(hints_, chip_, camera_),
      read_hints_(hints_, chip_),
      sensor_hints_(hints_, chip_, camera_, board_),
      camera_(board_, chip_, hints_, {free_running_camera, settings.seed},
              [this] { capture_hints_.frame_missed(); }),
      board_(watched(settings)) {
  for (const int bus : {0, 1}) {
    SensorSlave& slave = bus == 0 ? board_.sensor_slave() : board_.second_slave();
    slave.on_write([this, bus](std::uint16_t address, std::uint16_t value) {
      sensor_writes_.push_back({bus, address, value});
    });
  }
}

BoardSettings World::watched(BoardSettings settings) {
  settings.model = pixlock_model_chip;
  settings.on_clock = [this](const check::ChipTaps& taps) { follow_clock(taps); };
  settings.on_stored = [this](const check::StoredFrame& frame) { read_hints_.stored(frame); };
  return settings;
}

void World::drive(HostLevels levels) {
  last_drive_ = board_.now();
  board_.drive(levels);
  log_pins();
}

void World::wait(Picoseconds time) {
  for (const Picoseconds end = board_.now() + time; board_.now() < end;) {
    if (board_.now() >= next_tick_) serve_peers();
    if (board_.now() >= camera_.next_free_frame()) {
      camera_.run_freely(board_.now() - last_drive_ > write_latency ? end : board_.now());
    }
    pass(std::min({end, next_tick_, camera_.next_free_frame()}) - board_.now());
    if (!sensor_writes_.empty()) deliver_sensor_writes();
  }
}

void World::pass(Picoseconds time) {
  if (!log_) {
    board_.idle(time);
    return;
  }
  // The chip's own pins change at its clock edges, so each is looked at.
  const Picoseconds to_edge = chip_clock_period - board_.now() % chip_clock_period;
  board_.idle(board_.at_rest() ? time : std::min(time, to_edge));
  log_pins();
}

void World::serve_peers() {
  const Picoseconds now = board_.now();
  next_tick_ = (now / tick + 1) * tick;
  const ChipOutputs chip = board_.outputs();

  if ((chip.adc_digital & PIXLOCK__ADC_CTRL_DIG1__MIC_ADC_EN_bm) != 0) {
    std::int16_t sample = 0;
    if (!sound_.empty()) {
      sample = sound_.front();
      sound_.pop_front();
    }
    const bool half_rate = (chip.adc_digital & PIXLOCK__ADC_CTRL_DIG1__MIC_SAMPLE_RATE_bm) != 0;
    if (!half_rate || now / tick % 2 == 0) board_.speak({&sample, 1}, 0);
  }

  const bool measuring = (chip.adc_digital >> 8 & PIXLOCK__ADC_CTRL_DIG2__AUX_ADC_EN_bm) != 0;
  if (!std::exchange(aux_delivered_, measuring) && measuring) board_.set_aux_adc(aux_sample_);

  camera_.tick();
  if (!port_given_away_) capture_hints_.tick(now);
}

void World::follow_clock(const check::ChipTaps& taps) {
  if (!chip_.clock(taps)) return;
  if (chip_.frame_offered()) camera_.frame_offered();
  port_hints_.clock();
  capture_hints_.clock();
  read_hints_.clock();
  sensor_hints_.clock();
}

// Between clocks, where the callback can do the simulation no harm.
void World::deliver_sensor_writes() {
  for (const auto [bus, address, value] : std::exchange(sensor_writes_, {})) {
    if (callback_ == nullptr) return;
    in_callback_ = true;
    try {
      callback_(context_, bus, address, value);
    } catch (...) {
      in_callback_ = false;
      throw;
    }
    in_callback_ = false;
  }
}

void World::on_sensor_write(pixlock_sensor_callback callback, void* context) {
  callback_ = callback;
  context_ = context;
  sensor_hints_.followed(callback != nullptr);
}

void World::report_bad_picture() {
  if (!in_callback_) camera_.report_bad_picture();
}

void World::give_camera_port_away(int address) {
  if (camera_.fitted() != nullptr || std::exchange(port_given_away_, true))
    throw InputError("the board has a camera already");
  sensor_hints_.share_bus_with(address);
}

void World::fit_camera(const CameraProfile& camera, int frames_per_second) {
  if (port_given_away_) throw InputError("the ISP is this board's camera");
  if (callback_ != nullptr && camera_.fitted() != nullptr) {
    camera_.change(camera, frames_per_second);
    return;
  }
  camera_.fit(camera, frames_per_second);
  SensorSlave& sensor = board_.sensor_slave();
  sensor.settings().address = camera.control_address;
  sensor.settings().address_bytes = camera.subaddress_bytes;
  sensor.defaults().clear();
  for (const auto [address, value] : camera.identity) sensor.defaults()[address] = value;
}

void World::finish() {
  board_.finish();
  port_hints_.finish();
  if (!port_given_away_) capture_hints_.finish();
}

void World::speak(std::span<const std::int16_t> samples) {
  sound_.insert(sound_.end(), samples.begin(), samples.end());
}

void World::set_aux_adc(std::int16_t sample) {
  aux_sample_ = sample;
  aux_delivered_ = false;
}

void World::record_pins(const std::filesystem::path& path) {
  close_record();
  log_.emplace(path);
  log_pins();
}

void World::close_record() {
  if (log_) log_->close(board_.now());
  log_.reset();
}

void World::log_pins() {
  if (log_) log_->sample(board_.now(), sense(), board_.sensor_slave().wires());
}

}  // namespace pixlock
