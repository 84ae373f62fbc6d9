#include "scoreboards/sensor/sensor_checks.hpp"

#include <string>

namespace pixlock::check {
namespace {

// The second tap word.
std::uint64_t pack_settings(const model::SensorSettings& settings) {
  const model::Format format = settings.output_format();
  return settings.sync.embedded << 15 | settings.size_ok() << 14 |
         (format.sampling == model::Sampling::mono) << 13 | format.height / 8 << 7 |
         format.width / 8;
}

std::string describe_settings(std::uint64_t word) {
  return std::to_string(8 * field(word, 0, 7)) + "x" + std::to_string(8 * field(word, 7, 6)) +
         (field(word, 13) != 0 ? " mono" : " colour") +
         (field(word, 14) != 0 ? ", a good size" : ", a bad size") +
         (field(word, 15) != 0 ? ", embedded" : ", discrete");
}

}  // namespace

SensorChecks::SensorChecks(bool with_scaler, bool with_extensions)
    : with_scaler_(with_scaler), with_extensions_(with_extensions) {
  reset();
}

void SensorChecks::reset() {
  settings_ = {};
  settings_word_ = pack_settings(settings_);
  sync_.reset();
  window_.reset();
  scaler_.restart();
}

void SensorChecks::clock(Cycle cycle, const std::uint64_t* words) {
  const SensorTaps taps{words[0]};
  const model::SyncEvent shown = sync_.clock(cycle, taps, settings_);
  if (words[1] != settings_word_) reject_settings(cycle, words[1]);
  const bool admitted = window_.clock(cycle, taps, shown, settings_, scaler_.due() != 0);
  sync_.hear_window(cycle, window_.counts_bytes());
  scaler_.clock(cycle, taps.window(), taps.scaler());
  if ((taps.control() & SensorTaps::cut) != 0) scaler_.restart();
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
  settings_word_ = pack_settings(settings_);
  if (settings_.sync != before) sync_.rewire();
}

void SensorChecks::finish(Cycle cycle) const {
  window_.finish(cycle);
  scaler_.finish(cycle);
}

std::vector<StageCount> SensorChecks::counts() const {
  return {sync_.count(), window_.count(), scaler_.count()};
}

void SensorChecks::reject_settings(Cycle cycle, std::uint64_t word) const {
  window_.fail(Fault::wrong, cycle, "the size that the registers give",
               describe_settings(settings_word_), describe_settings(word));
}

}  // namespace pixlock::check
