// The user's pictures and videos, as one stream of pictures that the hardware takes.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cmodel/picture.hpp"
#include "harness/media/fit.hpp"
#include "harness/media/patterns.hpp"
#include "harness/media/source_picture.hpp"
#include "harness/media/video_info.hpp"

namespace pixlock {

// Larger inputs are refused from their header.
constexpr int max_input_side = 65'500;
constexpr std::int64_t max_input_pixels = 250'000'000;
// A progressive JPEG cannot be streamed: libjpeg holds all its coefficients.
constexpr std::int64_t max_progressive_bytes = 512 << 20;
// Nor can a TIFF, whose parts lie in any order. This holds for the file, and for a decoded strip.
constexpr std::int64_t max_tiff_bytes = 512 << 20;

constexpr int default_scene_frames = 8;

// What `--raw` takes beside the layouts: JPEG pictures are a video, whatever they look like.
constexpr std::string_view mjpeg_name = "mjpeg";

// Pipes FILE in as JPEG has its colours: the matrix of BT.601, and the full range.
constexpr std::string_view ffmpeg_command =
    "ffmpeg -i FILE -vf scale=out_color_matrix=bt601:out_range=full -pix_fmt yuv422p "
    "-f yuv4mpegpipe -";

struct InputOptions {
  FitLimits limits;
  // At most this many pictures. A last input that is a still or a pattern goes on until then.
  // Without it a pattern gives one picture, and the scene `default_scene_frames`.
  std::optional<int> frames;
  // Of raw files, which need it, and of patterns, which are otherwise as large as `limits` allow.
  std::optional<Size> size;
  // The name of their layout. Without it, the extension or else the content decides.
  std::string raw;
  std::uint64_t seed = 1;
  PatternAim aim = PatternAim::standard();
  // Gets one line for each input that was guessed at or fitted, saying how.
  std::function<void(const std::string&)> note;
};

// An input is a path, "-" for the standard input, or "pattern:NAME"; none means "pattern:scene".
// Files are told by their content. All pictures have the format that the first is fitted to. But
// for text and TIFF, memory does not grow with an input's size or length.
//
// Every fault is an InputError that names the input. The constructor reads the header of each
// regular file and checks each video's length, so most come before any work is done.
class VideoInput {
 public:
  VideoInput(std::vector<std::string> inputs, InputOptions options);
  VideoInput(VideoInput&&) noexcept;
  VideoInput& operator=(VideoInput&&) noexcept;
  ~VideoInput();

  const model::Format& format() const;
  const VideoInfo& info() const;
  // How many pictures next() gives in all, where that is known beforehand.
  std::optional<int> length() const;
  // False if an input is a pipe: a second run would need a copy of the pictures.
  bool repeatable() const;

  // Empty at the end. There is always a first picture.
  std::optional<model::Picture> next();
  // In place of next(), if the limits say `unfitted`.
  std::optional<SourcePicture> next_source();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Throws InputError unless `--raw` takes it.
void check_raw_name(std::string_view name);

// The first picture of one input.
model::Picture read_picture(const std::string& input, const FitLimits& limits = {});

}  // namespace pixlock
