#include "harness/media/writers.hpp"

#include <fmt/format.h>
#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <csetjmp>
#include <stdexcept>

#include "cmodel/colour.hpp"
#include "harness/base/error.hpp"
#include "harness/media/audio_input.hpp"
#include "harness/media/fitter.hpp"

namespace pixlock {

Y4mWriter::Y4mWriter(const std::filesystem::path& path, const VideoInfo& info)
    : file_(path), info_(info) {}

void Y4mWriter::write(const model::Picture& picture) {
  if (!format_) {
    const model::Format& format = format_.emplace(picture.format);
    constexpr std::array tags{"422", "mono", "420jpeg"};
    file_.write(fmt::format("YUV4MPEG2 W{} H{} F{}:{} Ip A1:1 C{}{}\n", format.width, format.height,
                            info_.rate_numerator, info_.rate_denominator,
                            tags[int(format.sampling)],
                            info_.full_range ? " XCOLORRANGE=FULL" : ""));
  }
  if (picture.format != *format_) return write(fit_picture(picture, FitLimits::exactly(*format_)));
  file_.write("FRAME\n");
  for (const model::Plane& plane : picture.planes) file_.write(plane.samples);
}

void Y4mWriter::commit() {
  if (format_) file_.commit();
}

WavWriter::WavWriter(const std::filesystem::path& path, int bits, int block_bytes)
    : path_(path), file_(path), bits_(bits), block_bytes_(bits == 16 ? 2 : block_bytes) {
  file_.write(header(0));
}

// An ADPCM block's header is four bytes, and holds its first sample.
int WavWriter::samples_per_block() const {
  return bits_ == 16 ? 1 : (block_bytes_ - 4) * 8 / bits_ + 1;
}

model::Bytes WavWriter::header(std::uint64_t samples) const {
  const bool adpcm = bits_ != 16;
  model::Bytes bytes;
  const auto tag = [&](std::string_view text) {
    for (const char c : text) bytes.push_back(c);
  };
  const auto number = [&](std::uint64_t value, int size) {
    for (int i = 0; i < size; ++i) bytes.push_back(value >> 8 * i);
  };
  tag("RIFF");
  number((adpcm ? 52 : 36) + data_bytes_ + data_bytes_ % 2, 4);
  tag("WAVEfmt ");
  number(adpcm ? 20 : 16, 4);
  number(adpcm ? 0x11 : 1, 2);  // the format
  number(1, 2);                 // channels
  number(audio_rate_hz, 4);
  number(audio_rate_hz * block_bytes_ / samples_per_block(), 4);
  number(block_bytes_, 2);
  number(bits_, 2);
  if (adpcm) {
    number(2, 2);  // bytes that follow in this chunk
    number(samples_per_block(), 2);
    tag("fact");
    number(4, 4);
    number(std::min<std::uint64_t>(samples, UINT32_MAX), 4);
  }
  tag("data");
  number(data_bytes_, 4);
  return bytes;
}

void WavWriter::write(std::span<const std::uint8_t> bytes) {
  data_bytes_ += bytes.size();
  if (data_bytes_ > UINT32_MAX - 64)
    throw InputError(path_.string() + ": a WAV file cannot pass 4 GB");
  file_.write(bytes);
}

void WavWriter::commit(std::optional<std::uint64_t> samples) {
  if (data_bytes_ % 2 != 0) file_.write(model::Bytes(1));  // chunks have even lengths
  file_.rewind();
  file_.write(header(samples.value_or(data_bytes_ / block_bytes_ * samples_per_block())));
  file_.commit();
}

namespace {

model::Bytes rgb_pixels(const model::Picture& picture) {
  const std::vector<model::Plane>& planes = picture.planes;
  const int down = picture.format.sampling == model::Sampling::yuv420 ? 2 : 1;
  model::Bytes pixels(3 * planes[0].samples.size());
  auto out = pixels.begin();
  for (int y = 0; y < picture.format.height; ++y) {
    for (int x = 0; x < picture.format.width; ++x) {
      out = std::ranges::copy(model::to_rgb(planes[0].at(x, y), planes[1].at(x / 2, y / down),
                                            planes[2].at(x / 2, y / down)),
                              out)
                .out;
    }
  }
  return pixels;
}

// libpng reports by longjmp, so nothing here has a destructor.
bool compress_png(png_structp png, png_infop info, Size size, bool grey,
                  const std::uint8_t* pixels) {
  if (setjmp(png_jmpbuf(png)) != 0) return false;
  png_set_IHDR(png, info, size.width, size.height, 8,
               grey ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  // A report holds a dozen pictures; with the defaults they would take as long as the simulation.
  png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
  png_set_compression_strategy(png, Z_RLE);
  png_write_info(png, info);
  for (int y = 0; y < size.height; ++y)
    png_write_row(png, pixels + y * png_get_rowbytes(png, info));
  png_write_end(png, nullptr);
  return true;
}

void append_png_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  auto& file = *static_cast<model::Bytes*>(png_get_io_ptr(png));
  file.insert(file.end(), bytes, bytes + count);
}

model::Bytes png_file(Size size, bool grey, const model::Bytes& pixels) {
  model::Bytes file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  // With no flush function, libpng would take `file` for a FILE.
  png_set_write_fn(png, &file, append_png_bytes, [](png_structp) {});
  const bool made = info != nullptr && compress_png(png, info, size, grey, pixels.data());
  png_destroy_write_struct(&png, &info);
  if (!made) throw std::runtime_error("libpng could not make a PNG");
  return file;
}

}  // namespace

model::Bytes encode_png(const model::Picture& picture) {
  const bool grey = picture.format.sampling == model::Sampling::mono;
  return png_file({picture.format.width, picture.format.height}, grey,
                  grey ? picture.planes[0].samples : rgb_pixels(picture));
}

model::Bytes encode_png(const model::Image& image) {
  return png_file({image.width, image.height}, image.channels == 1,
                  {image.samples.begin(), image.samples.end()});
}

model::Bytes encode_pnm(const model::Image& image) {
  const int dropped = std::max(0, image.bits - 16);
  const std::string head = fmt::format("P{}\n{} {}\n{}\n", image.channels == 1 ? 5 : 6, image.width,
                                       image.height, image.white() >> dropped);
  model::Bytes bytes(head.begin(), head.end());
  for (const std::uint32_t sample : image.samples) {
    if (image.bits > 8) bytes.push_back(sample >> dropped >> 8);
    bytes.push_back(sample >> dropped);
  }
  return bytes;
}

model::Bytes encode_npy(const model::Image& image) {
  const std::string head = fmt::format(
      "{:<117}\n", fmt::format("{{'descr': '<u4', 'fortran_order': False, 'shape': ({}, {}, {})}}",
                               image.height, image.width, image.channels));
  model::Bytes bytes{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, std::uint8_t(head.size()), 0};
  std::ranges::copy(head, std::back_inserter(bytes));
  for (const std::uint32_t sample : image.samples) {
    for (int shift = 0; shift < 32; shift += 8) bytes.push_back(sample >> shift);
  }
  return bytes;
}

}  // namespace pixlock
