// Windows and OS/2 bitmaps. The small libraries for them hold the whole picture, lack run-length
// coding, or make up the end of a truncated file; the format itself is short.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "harness/media/pixel_fitter.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

constexpr std::int64_t max_run_length_pixels = 25'000'000;

class BmpReader : public PictureReader {
 public:
  explicit BmpReader(ByteSource source) : source_(std::move(source)) {
    skip_to(10);
    const std::uint32_t pixels_start = number(4);
    const std::uint32_t header_bytes = number(4);
    const bool core = header_bytes == 12;
    const std::int64_t width = core ? std::int32_t(number(2)) : std::int32_t(number(4));
    const std::int64_t height = core ? std::int32_t(number(2)) : std::int32_t(number(4));
    top_down_ = height < 0;
    size_ = checked_size(source_, width, std::abs(height));
    number(2);  // planes
    bits_ = number(2);
    if (!core) coding_ = Coding(number(4));
    check_coding();
    // Two bytes can stand for all the pixels, however many.
    if (has_runs() && std::int64_t{size_.width} * size_.height > max_run_length_pixels) {
      source_.refuse(
          fmt::format("{} is too large for a run-length BMP: the limit is {} million pixels",
                      to_string(size_), max_run_length_pixels / 1'000'000));
    }
    if (!core) read_masks(header_bytes);
    skip_to(14 + header_bytes);
    if (bits_ <= 8) read_palette(pixels_start, core ? 3 : 4);
    skip_to(pixels_start);  // testbenches often leave it 0
  }

  std::optional<Fitted> next(const FitLimits& limits) override {
    if (std::exchange(done_, true)) return {};
    PixelFitter fitter(size_, PixelKind::rgba, 1, limits);
    std::vector<Pixel> row(size_.width);
    for (int line = 0; line < size_.height; ++line) {
      has_runs() ? read_runs(row) : read_plain(row, line + 1 == size_.height);
      fitter.add_row(top_down_ ? line : size_.height - 1 - line, row[0].data());
    }
    return fitter.finish();
  }

 private:
  enum class Coding : std::uint32_t { plain = 0, runs_8, runs_4, masks, alpha_masks = 6 };
  using Pixel = std::array<std::uint8_t, 4>;

  std::uint32_t number(int bytes) {
    std::uint32_t value = 0;
    for (int i = 0; i < bytes; ++i, ++position_) {
      const int byte = source_.get();
      if (byte == EOF) refuse_truncated();
      value |= std::uint32_t(byte) << 8 * i;
    }
    return value;
  }

  void skip_to(std::uint64_t position) {
    if (position > 1 << 24) source_.refuse("damaged BMP: its pixels begin after more than 16 MB");
    while (position_ < position) number(1);
  }

  [[noreturn]] void refuse_truncated() const { source_.refuse("the BMP is truncated"); }

  bool has_runs() const { return coding_ == Coding::runs_8 || coding_ == Coding::runs_4; }
  bool has_masks() const { return coding_ == Coding::masks || coding_ == Coding::alpha_masks; }

  void check_coding() const {
    const bool known = coding_ == Coding::plain
                           ? bits_ == 24 || (std::has_single_bit(bits_) && bits_ <= 32)
                       : coding_ == Coding::runs_8 ? bits_ == 8
                       : coding_ == Coding::runs_4 ? bits_ == 4
                                                   : has_masks() && (bits_ == 16 || bits_ == 32);
    if (known) return;
    source_.refuse(
        fmt::format("a BMP of {} bits a pixel and compression {} is not read; save it as PNG",
                    bits_, std::uint32_t(coding_)));
  }

  void read_masks(std::uint32_t header_bytes) {
    if (bits_ == 16) masks_ = {0x7C00, 0x03E0, 0x001F, 0};
    skip_to(46);
    colours_ = number(4);
    if (!has_masks()) return;
    skip_to(54);
    const int count = header_bytes >= 56 || coding_ == Coding::alpha_masks ? 4 : 3;
    for (int i = 0; i < count; ++i) masks_[i] = number(4);
  }

  void read_palette(std::uint32_t pixels_start, int entry_bytes) {
    std::uint64_t count = colours_ != 0 ? std::min(colours_, 256U) : 1U << bits_;
    if (pixels_start >= position_)
      count = std::min(count, (pixels_start - position_) / entry_bytes);
    while (palette_.size() < count) palette_.push_back(unmasked(number(entry_bytes)));
  }

  Pixel unmasked(std::uint32_t word) const {
    Pixel pixel{0, 0, 0, 255};
    for (int i = 0; i < 4; ++i) {
      if (masks_[i] == 0) continue;
      const int shift = std::countr_zero(masks_[i]);
      pixel[i] = to_8_bits((word & masks_[i]) >> shift, masks_[i] >> shift);
    }
    return pixel;
  }

  // Of a byte that holds several pixels, the first in its top bits.
  Pixel from_palette(int byte, int x) const {
    const std::size_t index = byte >> (8 - bits_ - x * bits_ % 8) & ((1 << bits_) - 1);
    if (index < palette_.size()) return palette_[index];
    source_.refuse(fmt::format("damaged BMP: a pixel has colour {}, and the palette has {}", index,
                               palette_.size()));
  }

  void read_plain(std::vector<Pixel>& row, bool last) {
    const std::size_t used = (row.size() * bits_ + 7) / 8;
    stored_.resize(last ? used : (used + 3) / 4 * 4);
    if (source_.read(stored_) != stored_.size()) refuse_truncated();
    for (int x = 0; x < size_.width; ++x) {
      const std::uint8_t* at = &stored_[x * bits_ / 8];
      std::uint32_t word = 0;
      for (unsigned i = 0; i < bits_ / 8; ++i) word |= std::uint32_t{at[i]} << 8 * i;
      row[x] = bits_ <= 8 ? from_palette(*at, x) : unmasked(word);
    }
  }

  // Pairs of a count and a value. A count of 0 ends the line (value 0) or the picture (1), jumps
  // ahead (2), or announces that many plain pixels. What is jumped over has the first colour.
  void read_runs(std::vector<Pixel>& row) {
    std::ranges::fill(row, from_palette(0, 0));
    if (lines_jumped_ > 0 && --lines_jumped_ > 0) return;
    const auto put = [&](int byte, int index) {
      if (x_ < row.size()) row[x_] = from_palette(byte, index);
      ++x_;
    };
    for (bool line_ends = false; !line_ends && lines_jumped_ == 0;) {
      const int count = number(1);
      const int value = number(1);
      if (count > 0) {
        for (int i = 0; i < count; ++i) put(value, i);
      } else if (value == 2) {
        x_ += number(1);
        lines_jumped_ = number(1);
      } else if (value > 2) {
        for (int i = 0, byte = 0; i < value; ++i)
          put(byte = i * bits_ % 8 == 0 ? number(1) : byte, i);
        number((value * bits_ + 7) / 8 % 2);
      } else {
        line_ends = true;
        x_ = 0;
        if (value == 1) lines_jumped_ = size_.height;
      }
    }
  }

  ByteSource source_;
  std::uint64_t position_ = 0;  // in the headers
  Size size_;
  bool top_down_ = false;
  unsigned bits_ = 0;
  Coding coding_ = Coding::plain;
  std::array<std::uint32_t, 4> masks_{0xFF0000, 0xFF00, 0xFF, 0};
  std::uint32_t colours_ = 0;
  std::vector<Pixel> palette_;
  model::Bytes stored_;
  std::size_t x_ = 0;
  int lines_jumped_ = 0;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<PictureReader> open_bmp(ByteSource source) {
  return std::make_unique<BmpReader>(std::move(source));
}

}  // namespace pixlock
