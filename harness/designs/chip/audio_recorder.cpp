#include "harness/designs/chip/audio_recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "harness/designs/chip/register_bits.hpp"

namespace pixlock {
namespace {

constexpr std::size_t most_bytes_due =
    3000;  // the ring has room for these, a piece and its padding
constexpr std::size_t samples_to_fill_a_qword = 32;
constexpr Picoseconds sample_settling = 64 * chip_clock_period;
constexpr Picoseconds padding_time = 2048 * chip_clock_period;  // of the longest block

}  // namespace

AudioRecorder::AudioRecorder(Board& board, Sound sound, const AudioSettings& settings,
                             const Observer& observer)
    : board_(board),
      sequences_(board),
      observer_(observer),
      clocks_(settings.clocks),
      track_(std::move(sound), settings) {
  const std::array<std::uint8_t, 3> coding{std::uint8_t(settings.block >> 2),
                                           std::uint8_t(settings.block & 3), settings.bits == 2};
  board.host().write(reg::adpcm_n_0, coding);
  board.host().write(reg::adc1, reg::microphone_on);
  board.host().write(reg::adc_ctrl_dig1, reg::mic_adc_en);
  board.wait(sample_settling);  // the write is still crossing into the chip's clock
  service();
}

void AudioRecorder::service() {
  if (done()) return;
  const bool all_written = stopped_ && board_.unspoken() == 0;
  if (all_written) board_.wait(sample_settling);
  const bool starved = board_.unspoken() == 0 && due_.size() >= most_bytes_due;
  const std::uint64_t before = compared_;
  read_ring();
  if ((all_written && !due_.empty()) || (starved && compared_ == before)) {
    fail_end_to_end(board_, check::Fault::missing,
                    {.item = fmt::format("audio byte {}", compared_)},
                    fmt::format("{} more bytes", due_.size()), "an empty ring");
  }
  while (!track_.ended() && due_.size() < most_bytes_due)
    board_.speak(track_.advance(due_), clocks_);
  if (track_.ended() && !stopped_ && board_.unspoken() == 0) stop();
}

void AudioRecorder::read_ring() {
  const model::Bytes count = board_.host().read(reg::aud_qwords_0, 2);
  const std::size_t qwords = count[0] << 2 | (count[1] & 3);
  if (qwords == 0) return;
  sequences_.seek_audio();
  model::Bytes bytes = sequences_.read_buffer(8 * qwords);
  if (stopped_) bytes.resize(std::min(bytes.size(), due_.size()));
  const auto [got, due] = std::mismatch(bytes.begin(), bytes.end(), due_.begin(), due_.end());
  if (got != bytes.end()) {
    fail_end_to_end(board_, due == due_.end() ? check::Fault::unexpected : check::Fault::wrong,
                    {.item = fmt::format("audio byte {}", compared_ + (got - bytes.begin()))},
                    due == due_.end() ? "nothing" : check::hex(*due), check::hex(*got));
  }
  due_.erase(due_.begin(), due);
  compared_ += bytes.size();
  digest_.add(bytes);
  observer_.audio(bytes);
}

// The chip pads the last block. A host only ever gets whole qwords, so if the block ends inside
// one, a little silence pushes it out.
void AudioRecorder::stop() {
  stopped_ = true;
  board_.wait(sample_settling);
  board_.host().write(reg::adc_ctrl_dig1, 0);
  board_.wait(padding_time);
  if ((compared_ + due_.size()) % 8 == 0) return;
  board_.host().write(reg::adc_ctrl_dig1, reg::mic_adc_en);
  board_.wait(sample_settling);
  board_.speak(std::array<std::int16_t, samples_to_fill_a_qword>{}, clocks_);
}

}  // namespace pixlock
