// Internal: what the readers of all the input formats have in common.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "harness/media/byte_source.hpp"
#include "harness/media/fitter.hpp"
#include "harness/media/input.hpp"
#include "harness/media/raw_layout.hpp"

namespace pixlock {

// Of a sample that goes from 0 to `white`.
constexpr std::uint8_t to_8_bits(std::uint64_t sample, std::uint64_t white) {
  return white == 255 ? sample : (255 * sample + white / 2) / white;
}

// Making one reads the header, and refuses a file that is past the limits.
class PictureReader {
 public:
  virtual ~PictureReader() = default;

  // Empty at the end, but never at first.
  virtual std::optional<Fitted> next(const FitLimits& limits) = 0;
  // Before next(): how many pictures there are, up to `at_most`, if that can be told. Refuses a
  // file that ends within one of them.
  virtual std::optional<int> count(int /*at_most*/) { return 1; }
  // Empty for a still picture.
  virtual std::optional<VideoInfo> video() const { return {}; }
};

constexpr std::string_view pattern_prefix = "pattern:";

// Opening a pipe would take bytes from it, or wait for its writer.
bool is_pipe_input(const std::string& input);

// `input` is "pattern:NAME", and `frames` is empty for the pattern's own length. The reader refers
// to `options`.
std::unique_ptr<PictureReader> open_pattern(std::string_view input, const InputOptions& options,
                                            std::optional<int> frames);

// Chooses by the first bytes, in formats.cpp.
std::unique_ptr<PictureReader> open_reader(ByteSource source, const InputOptions& options);
// Whether open_reader() knows these first bytes, if only to refuse the format by name.
bool has_known_header(std::string_view head);
bool looks_like_pnm(std::string_view head);
bool looks_like_tiff(std::string_view head);
// In lower case, without the dot.
std::string extension_of(const ByteSource& source);

std::unique_ptr<PictureReader> open_png(ByteSource source);
std::unique_ptr<PictureReader> open_bmp(ByteSource source);
std::unique_ptr<PictureReader> open_tiff(ByteSource source);
std::unique_ptr<PictureReader> open_pnm(ByteSource source);
std::unique_ptr<PictureReader> open_y4m(ByteSource source);

// What the user or the file's name says of JPEG pictures that follow the first.
enum class JpegClaim : std::uint8_t { none, still, stream };
std::unique_ptr<PictureReader> open_jpeg(ByteSource source, JpegClaim claim);

// `how` goes into the note, before all else.
std::unique_ptr<PictureReader> open_raw(ByteSource source, Size size, const RawLayout& layout,
                                        std::string how);
// Text with a number for each word of a memory. `layout` may be null.
std::unique_ptr<PictureReader> open_memory(ByteSource source, std::optional<Size> size,
                                           const RawLayout* layout);

// "taken as i420, by its content"
std::string describe_guess(const RawLayout& layout, const std::string& why);

// Why the JPEG frames of limited-range video will look pale, and what to do about it.
constexpr const char* limited_range_remedy =
    "JPEG takes the range to be 0..255, so the frames will look pale unless ffmpeg converts it, "
    "with "
    "-vf scale=out_color_matrix=bt601:out_range=full";
// The share of luma samples from `low` to `high`.
double luma_share(const model::Picture& picture, int low, int high);

// Refuses a size of zero, or past the limits.
Size checked_size(const ByteSource& source, std::int64_t width, std::int64_t height);

// A tag's 16-bit or 32-bit value, from a TIFF header and its first directory.
std::optional<std::size_t> tiff_tag(std::span<const std::uint8_t> tiff, std::size_t tag);
// Likewise. 1, which is upright, if absent or damaged.
int exif_orientation(std::span<const std::uint8_t> tiff);

}  // namespace pixlock
