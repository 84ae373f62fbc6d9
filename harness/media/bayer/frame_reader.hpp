// Internal: what the readers of raws and scenes have in common.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/media/bayer/isp_input.hpp"
#include "harness/media/byte_source.hpp"

namespace pixlock {

constexpr int min_isp_side = 16;

struct IspFrame {
  Size size;
  std::vector<float> samples;  // a mosaic's, on the 16-bit scale, or a scene's RGB
  std::optional<RawInfo> raw;
  std::vector<std::string> remarks;  // what was guessed or changed
};

// Making one reads the header, and refuses a file that is past the limits.
class FrameReader {
 public:
  virtual ~FrameReader() = default;

  // Empty at the end, but never at first.
  virtual std::optional<IspFrame> next() = 0;
  virtual bool is_raw() const = 0;
  // Before next(): how many frames there are, if that can be told. It need not look past `at_most`.
  virtual std::optional<int> count(int /*at_most*/) { return 1; }
  virtual VideoInfo info() const { return {}; }
};

// Chooses by the first bytes, the options and the extension, in isp_formats.cpp.
std::unique_ptr<FrameReader> open_frames(ByteSource source, const IspInputOptions& options);

std::unique_ptr<FrameReader> open_headerless(ByteSource source, const IspInputOptions& options);
std::unique_ptr<FrameReader> open_pgm_raw(ByteSource source, const IspInputOptions& options);
std::unique_ptr<FrameReader> open_camera_raw(ByteSource source, const IspInputOptions& options);
std::unique_ptr<FrameReader> open_exr(ByteSource source, const IspInputOptions& options);
std::unique_ptr<FrameReader> open_picture_scenes(ByteSource source, const IspInputOptions& options);
std::unique_ptr<FrameReader> open_pattern_scenes(const std::string& input,
                                                 const IspInputOptions& options);

}  // namespace pixlock
