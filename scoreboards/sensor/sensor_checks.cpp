#include "scoreboards/sensor/sensor_checks.hpp"

#include <string>

namespace pixlock::check {
namespace {

SizeTap size_tap(const model::SensorSettings& settings) {
  using At = SizeTap::At;
  const auto [width, height, sampling] = settings.output_format();
  return {At::width_eights.put(width / 8) | At::height_eights.put(height / 8) |
          At::mono.put(sampling == model::Sampling::mono) | At::size_ok.put(settings.size_ok()) |
          At::embedded.put(settings.sync.embedded)};
}

std::string describe_settings(SizeTap tap) {
  return std::to_string(8 * tap.width_eights()) + "x" + std::to_string(8 * tap.height_eights()) +
         (tap.mono() ? " mono" : " colour") + (tap.size_ok() ? ", a good size" : ", a bad size") +
         (tap.embedded() ? ", embedded" : ", discrete");
}

}  // namespace

SensorChecks::SensorChecks(bool with_scaler, bool with_extensions)
    : with_scaler_(with_scaler), with_extensions_(with_extensions) {
  reset();
}

void SensorChecks::reset() {
  settings_ = {};
  size_ = size_tap(settings_);
  sync_.reset();
  window_.reset();
  scaler_.restart();
}

void SensorChecks::clock(Cycle cycle, const SensorTaps& all) {
  const SensorTap taps = all.stages;
  const model::SyncEvent shown = sync_.clock(cycle, taps, settings_);
  if (all.size != size_) reject_settings(cycle, all.size);
  const bool admitted = window_.clock(cycle, taps, shown, settings_, scaler_.due() != 0);
  sync_.hear_window(cycle, window_.counts_bytes());
  scaler_.clock(cycle, window_link(taps), Link::of(taps.scaler_valid(), true, taps.scaler_data()));
  if ((taps.control() & SensorTap::cut) != 0) scaler_.restart();
  if (admitted) scaler_.start(settings_);
}

std::optional<RegisterValue> SensorChecks::fetch(std::uint8_t address) {
  if (address == model::Capture::address) return RegisterValue{window_.read_capture()};
  if (const auto value = settings_.read(address)) return RegisterValue{*value};
  return std::nullopt;
}

void SensorChecks::write(std::uint8_t address, std::uint8_t data) {
  if (address == model::Capture::address) window_.write_capture(data);
  if (address == reg::filt_cfg ? !with_scaler_ : address >= reg::si_ext && !with_extensions_)
    return;
  const model::SyncSettings before = settings_.sync;
  settings_.write(address, data);
  size_ = size_tap(settings_);
  if (settings_.sync != before) sync_.rewire();
}

void SensorChecks::finish(Cycle cycle) const {
  window_.finish(cycle);
  scaler_.finish(cycle);
}

std::vector<StageCount> SensorChecks::counts() const {
  return {sync_.count(), window_.count(), scaler_.count()};
}

void SensorChecks::reject_settings(Cycle cycle, SizeTap actual) const {
  window_.fail(Fault::wrong, cycle, "the size that the registers give", describe_settings(size_),
               describe_settings(actual));
}

}  // namespace pixlock::check
