// A run's audio.wav. It holds the chip's own blocks where players can read them, and else PCM.
#pragma once

#include <filesystem>
#include <optional>
#include <span>

#include "cmodel/audio/adpcm.hpp"
#include "harness/media/writers.hpp"

namespace pixlock {

class AudioFile {
 public:
  AudioFile(const std::filesystem::path& path, const model::AudioSettings& coding);

  // Players read IMA ADPCM in words of four bytes, and lose samples of any other block.
  bool decodes() const {
    return coding_.coding != model::AudioCoding::raw && coding_.block_bytes() % 4 != 0;
  }

  void write(std::span<const std::uint8_t> bytes);
  // What lies beyond `samples` is the last block's padding.
  void commit(std::optional<std::uint64_t> samples);

 private:
  void write_decoded(std::span<const std::uint8_t> block, std::uint64_t at_most);

  model::AudioSettings coding_;
  WavWriter wav_;
  model::Bytes undecoded_;  // the latest block, which may be the last
  std::uint64_t decoded_ = 0;
};

}  // namespace pixlock
