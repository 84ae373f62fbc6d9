// The picture and sound files that a run leaves. Each appears under its name only on commit().
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>

#include "cmodel/image.hpp"
#include "cmodel/picture.hpp"
#include "harness/base/files.hpp"
#include "harness/media/video_info.hpp"

namespace pixlock {

// The first picture sets the format. Y4M has one format a file, so a later picture in another is
// fitted to it. With no picture, commit() leaves no file.
class Y4mWriter {
 public:
  explicit Y4mWriter(const std::filesystem::path& path, const VideoInfo& info = {});

  void write(const model::Picture& picture);
  void commit();

 private:
  OutputFile file_;
  VideoInfo info_;
  std::optional<model::Format> format_;
};

// 8 kHz mono. `bits` is 4 or 2 for IMA ADPCM in blocks of `block_bytes`, header included, or 16
// for PCM, low byte first.
class WavWriter {
 public:
  WavWriter(const std::filesystem::path& path, int bits, int block_bytes = 2);

  void write(std::span<const std::uint8_t> bytes);
  // `samples` tells a player to leave out the padding of the last block.
  void commit(std::optional<std::uint64_t> samples = {});

 private:
  model::Bytes header(std::uint64_t samples) const;
  int samples_per_block() const;

  std::filesystem::path path_;
  OutputFile file_;
  int bits_;
  int block_bytes_;
  std::uint64_t data_bytes_ = 0;
};

// A PNG file, in RGB or grey.
model::Bytes encode_png(const model::Picture& picture);
// The same, of an image of 8 bits with one channel or three.
model::Bytes encode_png(const model::Image& image);
// PGM or PPM, which hold the top 16 bits at most.
model::Bytes encode_pnm(const model::Image& image);
// NumPy's format: rows, columns and channels of 32 bits.
model::Bytes encode_npy(const model::Image& image);

}  // namespace pixlock
