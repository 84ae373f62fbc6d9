#include "scoreboards/audio/adpcm.hpp"

#include <fmt/format.h>

#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

// The samples of one byte, and of the preamble that may follow it.
constexpr std::size_t steps_remembered = 5;

std::vector<std::string> code_bins() noexcept {
  std::vector<std::string> bins;
  for (const int bits : {4, 2}) {
    for (int code = 0; code < 1 << bits; ++code) {
      bins.push_back(fmt::format("{}-bit code {}", bits, code));
    }
  }
  return bins;
}
CoverGroup code_cover("adpcm_codes", code_bins());

enum AdpcmBin : std::uint8_t {
  raw_sample,
  dropped_sample,
  padded_stop,
  clean_stop,
  rounded_block,
  smallest_step,
  largest_step,
  clipped_low,
  clipped_high
};
CoverGroup adpcm_cover("adpcm", {"raw sample", "sample dropped", "stop within a block",
                                 "stop between blocks", "block size rounded up", "smallest step",
                                 "largest step", "predictor at -32768", "predictor at 32767"});

void cover_start(const model::AudioSettings& settings) {
  if (settings.coding == model::AudioCoding::raw) {
    adpcm_cover.hit(raw_sample);
  } else if (settings.block_samples() != settings.samples_per_block) {
    adpcm_cover.hit(rounded_block);
  }
}

void cover_code(int code, int bits, const model::Predictor& after) {
  code_cover.hit((bits == 4 ? 0 : 16) + code);
  if (after.step_index == 0) adpcm_cover.hit(smallest_step);
  if (after.step_index == 88) adpcm_cover.hit(largest_step);
  if (after.value == -32768) adpcm_cover.hit(clipped_low);
  if (after.value == 32767) adpcm_cover.hit(clipped_high);
}

}  // namespace

void AdpcmScoreboard::reset(int address) {
  first_address_ = address;
  restart();
  hang_.restart();
  encoder_ = {};
  steps_.clear();
  samples_ = 0;
}

void AdpcmScoreboard::sample(Cycle cycle, std::int16_t value, const model::AudioSettings& settings,
                             bool taken) {
  if (!taken) {
    if (due() == 0 && quiet_at(cycle)) {
      fail(Fault::hang, cycle, fmt::format("sample {}", samples_), "it is taken", "it is refused");
    }
    adpcm_cover.hit(dropped_sample);
    return;
  }
  active_at_ = cycle;
  const model::Predictor before = encoder_.predictor();
  const int bits = encoder_.in_block() ? encoder_.bits() : 0;
  encoder_.put(value, settings, fresh_);
  expect_bytes();

  if (steps_.size() == steps_remembered) steps_.pop_front();
  steps_.push_back({samples_++, position() + due(), value, before, bits});
  if (bits == 0) {
    cover_start(settings);
  } else {
    cover_code(before.quantize(value, bits), bits, encoder_.predictor());
  }
}

void AdpcmScoreboard::stop() {
  adpcm_cover.hit(encoder_.in_block() ? padded_stop : clean_stop);
  encoder_.stop(fresh_);
  expect_bytes();
}

void AdpcmScoreboard::expect_bytes() {
  for (const std::uint8_t byte : fresh_) {
    expect((in_ring_ ? (first_address_ + position() + due()) % ring_bytes << 8 : 0) | byte);
  }
  fresh_.clear();
}

std::string AdpcmScoreboard::describe(std::uint64_t word) const {
  if (!in_ring_) return hex(word);
  return fmt::format("0x{:02X} at ring address 0x{:03X}", field(word, 0, 8), field(word, 8, 12));
}

void AdpcmScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  if (mismatch.place.item.starts_with("item")) {
    mismatch.place.item = fmt::format("byte {} of the recording", position());
  }
  for (const Step& step : steps_) {
    std::string line = fmt::format("Sample {} is {}", step.number, step.sample);
    if (step.bits == 0) {
      line += fmt::format(": it is stored whole (step index {}).", step.before.step_index);
    } else {
      line += fmt::format(", predicted {}, step {} (index {}): code {:0{}b}.", step.before.value,
                          step.before.step(), step.before.step_index,
                          step.before.quantize(step.sample, step.bits), step.bits);
    }
    mismatch.inputs.push_back(line);
  }
  if (due() != 0 && !steps_.empty() && position() >= steps_.back().bytes) {
    mismatch.inputs.emplace_back("Recording has stopped: zero codes fill the rest of the block.");
  }
}

}  // namespace pixlock::check
