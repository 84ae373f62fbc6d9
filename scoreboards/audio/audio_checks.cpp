#include "scoreboards/audio/audio_checks.hpp"

#include <fmt/format.h>

#include "cmodel/registers.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

enum Command : std::uint8_t { audio_enable = 2, aud_restart = 4, raw_aud = 8, aud_debug = 16 };

enum RingBin : std::uint8_t { half_full, full, emptied, wrapped, restarted, debugged, disabled };
CoverGroup ring_cover("audio_ring", {"half full", "full", "read empty", "read pointer wraps",
                                     "restart with data unread", "debug", "disabled in use"});

RegisterValue reads(int value) { return {static_cast<std::uint8_t>(value)}; }

std::string describe_outputs(AudioTap tap) {
  return fmt::format("read pointer {}, {}{}, timestamp {}", tap.index(),
                     tap.empty() ? "empty" : "not empty", tap.moved() ? ", just moved" : "",
                     tap.timestamp());
}

}  // namespace

std::optional<RegisterValue> AudioChecks::fetch(std::uint8_t address) {
  const int qwords = state_.qwords;
  switch (address) {
    case reg::aud_buff_stat:
      return reads((qwords == 0 ? 4 : 0) | (qwords == ring_qwords ? 2 : 0) |
                   (qwords >= ring_qwords / 2 ? 1 : 0));
    case reg::aud_rd_ptr_0:
      state_.fetched_low = state_.index & 0xFF;
      return reads((ring_start_ + state_.index) >> 8);
    case reg::aud_rd_ptr_1:
      return reads(state_.frozen_index.value_or(state_.index & 0xFF));
    case reg::aud_qwords_0:
      state_.fetched_low = qwords & 3;
      return reads(qwords >> 2);
    case reg::aud_qwords_1:
      return reads(state_.frozen_count.value_or(qwords & 3));
    case reg::adpcm_n_0:
      return reads(state_.block_samples >> 2);
    case reg::adpcm_n_1:
      return reads(state_.block_samples & 3);
    case reg::adpcm:
      return reads(state_.two_bits ? 1 : 0);
    default:
      return std::nullopt;
  }
}

void AudioChecks::taken(std::uint8_t address) {
  if (address == reg::aud_rd_ptr_0) state_.frozen_index = state_.fetched_low;
  if (address == reg::aud_rd_ptr_1) state_.frozen_index.reset();
  if (address == reg::aud_qwords_0) state_.frozen_count = state_.fetched_low;
  if (address == reg::aud_qwords_1) state_.frozen_count.reset();
}

void AudioChecks::write(std::uint8_t address, std::uint8_t data) {
  const bool bit_0 = (data & 1) != 0;
  if (address == reg::adc_ctrl_dig1) {
    if (recording() && !bit_0) adpcm_.stop();
    state_.microphone = bit_0;
  }
  if (address == reg::hwr_fb_en) command(data);
  if (address == reg::adpcm_n_0) state_.block_samples = data << 2 | (state_.block_samples & 3);
  if (address == reg::adpcm_n_1) state_.block_samples = (state_.block_samples & ~3) | (data & 3);
  if (address == reg::adpcm) state_.two_bits = bit_0;
}

void AudioChecks::command(std::uint8_t data) {
  const bool enable = (data & audio_enable) != 0;
  const bool debug = (data & aud_debug) != 0;
  const bool restart = (data & aud_restart) != 0 || debug || (enable && !state_.enabled);
  if (debug) ring_cover.hit(debugged);
  if (restart && state_.qwords != 0) ring_cover.hit(restarted);
  if (recording() && !enable) ring_cover.hit(disabled);

  if (restart) {
    state_.index = debug ? ring_qwords / 2 : 0;
    state_.qwords = debug ? ring_qwords : 0;
  }
  if (restart || !enable) adpcm_.reset(8 * state_.index);
  if (!enable) state_.timestamp = state_.clocks = 0;
  state_.enabled = enable;
  state_.raw = (data & raw_aud) != 0;
  predict_outputs(restart);
}

void AudioChecks::take_sample(Cycle cycle, bool taken) {
  using model::AudioCoding;
  const AudioCoding adpcm = state_.two_bits ? AudioCoding::adpcm2 : AudioCoding::adpcm4;
  const model::AudioSettings settings{state_.raw ? AudioCoding::raw : adpcm,
                                      state_.block_samples == 0 ? 1024 : state_.block_samples};
  if (recording()) adpcm_.sample(cycle, sample_.value_or(0), settings, taken);
  sample_.reset();
}

void AudioChecks::move_ring(bool wrote, bool popped) {
  if (popped && state_.qwords != 0) {
    state_.index = (state_.index + 1) % ring_qwords;
    if (--state_.qwords == 0) ring_cover.hit(emptied);
    if (state_.index == 0) ring_cover.hit(wrapped);
  }
  if (wrote && adpcm_.position() % 8 == 0) {
    ++state_.qwords;
    if (state_.qwords == ring_qwords / 2) ring_cover.hit(half_full);
    if (state_.qwords == ring_qwords) ring_cover.hit(full);
  }
  predict_outputs();
}

void AudioChecks::tick() {
  state_.clocks = 0;
  ++state_.timestamp;
  predict_outputs();
}

void AudioChecks::predict_outputs(bool moved) {
  using At = AudioTap::At;
  outputs_ = At::timestamp.put(state_.timestamp) | At::index.put(state_.index) |
             At::empty.put(state_.qwords == 0) | At::moved.put(moved);
}

void AudioChecks::reject(Cycle cycle, AudioTap tap) const {
  adpcm_.fail(Fault::wrong, cycle, "the ring's state and the timestamp",
              describe_outputs({outputs_}), describe_outputs(tap));
}

void AudioChecks::reset() {
  state_ = {};
  sample_.reset();
  adpcm_.reset();
  predict_outputs();
}

// A run may end while bytes are on their way, or wait for room. They are missing only if the stage
// has gone quiet.
void AudioChecks::finish(Cycle cycle) const {
  if (state_.qwords != ring_qwords && adpcm_.quiet_at(cycle)) adpcm_.finish(cycle);
}

}  // namespace pixlock::check
