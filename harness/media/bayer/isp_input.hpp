// The user's Bayer raws or scenes, as one stream of frames for the image signal processor.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cmodel/image.hpp"
#include "harness/media/fit.hpp"
#include "harness/media/video_info.hpp"

namespace pixlock {

// The index is the order. The colour at x,y is ((y & 1) << 1 | (x & 1)) ^ order: 0 R, 1 Gr, 2 Gb, 3
// B.
constexpr std::array<const char*, 4> bayer_names{"rggb", "grbg", "gbrg", "bggr"};

// The light before a sensor.
struct Scene {
  int width = 0;
  int height = 0;
  std::vector<float> rgb;  // linear, with sRGB's primaries, interleaved; finite and not negative
};

struct RawInfo {
  int order = 0;
  // Both on the 16-bit scale of the mosaic.
  int black = 0;
  int white = 65535;
  std::optional<std::array<double, 2>> gains;  // red and blue, relative to green
  // White-balanced camera RGB to linear sRGB, row by row.
  std::optional<std::array<double, 9>> matrix;
  // file pixel = left or top + bin * mosaic pixel
  int bin = 1;
  int left = 0;
  int top = 0;
};

struct IspInputOptions {
  Size largest{1280, 960};
  // Of headerless files, and of patterns, which are otherwise 640x480. Other files fit inside it.
  std::optional<Size> size;
  // Of headerless files and PGMs.
  std::optional<int> bayer;
  std::optional<int> bits;
  std::string packing = "auto";  // auto, plain, big-endian or mipi
  // At most this many frames. It is also the length of pattern:scene.
  std::optional<int> frames;
  std::uint64_t seed = 1;
  // Gets one line for each input that was guessed at or fitted, saying how.
  std::function<void(const std::string&)> note;
};

// An input is a path or "pattern:NAME"; none means "pattern:scene". Either all are raws, or none.
//
// Every fault is an InputError that names the input. The constructor reads each header and the
// first two frames, so most come before any work is done.
class IspInput {
 public:
  IspInput(std::vector<std::string> inputs, IspInputOptions options);
  IspInput(IspInput&&) noexcept;
  IspInput& operator=(IspInput&&) noexcept;
  ~IspInput();

  // Even, at least 16x16, and the same for every frame.
  Size size() const;
  // Of the first frame. Empty for scenes.
  const std::optional<RawInfo>& raw() const;
  // There is one frame in all.
  bool is_still() const;
  // How many frames there are, where that is known beforehand.
  std::optional<int> length() const;
  const VideoInfo& info() const;

  // raw() says which of these gives the frames. Both are empty at the end; no still is repeated.
  // A mosaic has one channel of 16 bits, with the file's samples shifted to the top.
  std::optional<model::Image> next_raw();
  std::optional<Scene> next_scene();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pixlock
