#include "harness/designs/chip/audio_file.hpp"

#include <algorithm>

#include "harness/designs/chip/sound_track.hpp"

namespace pixlock {

AudioFile::AudioFile(const std::filesystem::path& path, const model::AudioSettings& coding)
    : coding_(coding), wav_(path, decodes() ? 16 : coding.bits(), coding.block_bytes()) {}

void AudioFile::write(std::span<const std::uint8_t> bytes) {
  if (!decodes()) return wav_.write(bytes);
  for (const std::uint8_t byte : bytes) {
    if (std::ssize(undecoded_) == coding_.block_bytes()) {
      write_decoded(std::exchange(undecoded_, {}), UINT64_MAX);
    }
    undecoded_.push_back(byte);
  }
}

void AudioFile::commit(std::optional<std::uint64_t> samples) {
  write_decoded(undecoded_, samples ? *samples - std::min(*samples, decoded_) : UINT64_MAX);
  wav_.commit(samples);
}

void AudioFile::write_decoded(std::span<const std::uint8_t> block, std::uint64_t at_most) {
  std::vector<std::int16_t> samples = model::decode_audio(block, coding_);
  samples.resize(std::min<std::uint64_t>(samples.size(), at_most));
  decoded_ += samples.size();
  wav_.write(little_endian(samples));
}

}  // namespace pixlock
