// All the checks of pixlock_audio: stage `adpcm`, the ring, the registers and the timestamp.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ports/chip.hpp"
#include "scoreboards/audio/adpcm.hpp"
#include "scoreboards/core/registers.hpp"

namespace pixlock::check {

class AudioChecks final : public RegisterBlock {
 public:
  // `address_bits` is pixlock_audio's ADDR_BITS: 15 for 256 KB, 14 for 128 KB.
  explicit AudioChecks(int address_bits = 15) : ring_start_((1 << address_bits) - ring_qwords) {}

  // mic_valid_i is high on the next clock().
  void microphone(std::int16_t sample) { sample_ = sample; }

  // On every clock out of reset.
  void clock(Cycle cycle, AudioTap tap) {
    if ((tap.bits & AudioTap::At::outputs.mask()) != outputs_) reject(cycle, tap);
    outputs_ &= ~AudioTap::At::moved.mask();
    const Link ring =
        Link::of(tap.ring_valid(), tap.ring_ready(), tap.ring_address() << 8 | tap.ring_byte());
    const bool wrote = adpcm_.clock(cycle, ring, state_.qwords == ring_qwords);
    if (sample_) take_sample(cycle, tap.takes_sample());
    if (wrote || tap.pop()) move_ring(wrote, tap.pop());
    if (state_.enabled && ++state_.clocks == clocks_per_tick) tick();
  }

  std::optional<RegisterValue> fetch(std::uint8_t address) override;
  void write(std::uint8_t address, std::uint8_t data) override;
  void taken(std::uint8_t address) override;

  void reset();
  void finish(Cycle cycle) const;
  std::vector<StageCount> counts() const { return {adpcm_.count()}; }

  // What the frames' status qwords must hold, and the ring as the host's port must see it.
  std::uint16_t timestamp() const { return state_.timestamp; }
  int ring_index() const { return state_.index; }
  int ring_count() const { return state_.qwords; }
  // Whether the microphone's samples are being recorded.
  bool recording() const { return state_.enabled && state_.microphone; }

 private:
  static constexpr int ring_qwords = ring_bytes / 8;
  static constexpr int clocks_per_tick = 27'000'000 / model::audio_rate_hz;

  struct State {
    bool enabled = false;
    bool microphone = false;
    bool raw = false;
    bool two_bits = false;
    int block_samples = 505;
    int index = 0;
    int qwords = 0;
    int clocks = 0;
    std::uint16_t timestamp = 0;
    std::uint8_t fetched_low = 0;  // the low half of the value whose high half was last fetched
    std::optional<std::uint8_t> frozen_index;
    std::optional<std::uint8_t> frozen_count;
  };

  void take_sample(Cycle cycle, bool taken);
  void move_ring(bool wrote, bool popped);
  void tick();
  void command(std::uint8_t data);
  void predict_outputs(bool moved = false);
  [[noreturn]] void reject(Cycle cycle, AudioTap tap) const;

  int ring_start_;
  State state_;
  std::uint64_t outputs_ = AudioTap::At::empty.mask();
  std::optional<std::int16_t> sample_;
  AdpcmScoreboard adpcm_;
};

}  // namespace pixlock::check
