#include "tests/fuzz/parsers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "cmodel/buffer/dump.hpp"
#include "cmodel/buffer/gop_encoder.hpp"
#include "cmodel/differential/decoder.hpp"
#include "cmodel/jpeg/markers.hpp"
#include "harness/agents/recording/playback.hpp"
#include "harness/agents/recording/wiring.hpp"
#include "harness/base/error.hpp"
#include "harness/compare/comparer.hpp"
#include "harness/compare/files/encoder_output.hpp"
#include "harness/media/bayer/frame_reader.hpp"
#include "harness/media/reader.hpp"
#include "harness/media/writers.hpp"

namespace pixlock::test {
namespace {

using model::Bytes;
using ByteSpan = std::span<const std::uint8_t>;
using Samples = std::vector<Bytes>;

constexpr const char* input_name = "the input";

void require(bool property, const char* text) {
  if (!property) throw std::logic_error(std::string("this does not hold: ") + text);
}

void require_well_formed(const model::Picture& picture) {
  const model::Picture blank = model::blank_picture(picture.format);
  require(picture.planes.size() == blank.planes.size(), "a picture has its format's planes");
  for (std::size_t i = 0; i < blank.planes.size(); ++i) {
    require(picture.planes[i].samples.size() == blank.planes[i].samples.size(),
            "a plane has its format's size");
  }
}

template <class Read>
bool accepts(Read read) {
  try {
    read();
    return true;
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with(input_name), "a refusal names the input");
    return false;
  }
}

Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

std::string text_of(ByteSpan bytes) { return {bytes.begin(), bytes.end()}; }

bool read_pictures(ByteSpan bytes, const InputOptions& options) {
  return accepts([&] {
    const auto reader = open_reader(ByteSource::holding(text_of(bytes), input_name), options);
    const FitLimits limits{.largest = {32, 16}};
    int pictures = 0;
    for (; const std::optional<Fitted> fitted = reader->next(limits); ++pictures) {
      const model::Format& format = fitted->picture.format;
      require(
          (format.width == 16 || format.width == 32) && (format.height == 8 || format.height == 16),
          "a picture is within the limits");
      require_well_formed(fitted->picture);
    }
    require(pictures > 0, "a file that is accepted has a picture");
  });
}

bool feed_picture_file(ByteSpan bytes) { return read_pictures(bytes, {}); }
bool feed_raw_file(ByteSpan bytes) { return read_pictures(bytes, {.size = Size{16, 8}}); }
bool feed_memory_file(ByteSpan bytes) { return read_pictures(bytes, {.size = Size{4, 2}}); }

Samples y4m_samples() {
  const auto file = [](const char* fields, std::size_t frame_bytes) {
    return bytes_of(fmt::format("YUV4MPEG2 {0}\nFRAME\n{1}FRAME Ip\n{1}", fields,
                                std::string(frame_bytes, 'y')));
  };
  return {file("W4 H2 F30:1 Ip A1:1 C422 XCOLORRANGE=FULL", 16), file("W3 H3", 17),
          file("W37 H1 Cmono", 37), file("W2 H2 C420p10", 12), file("W1 H19 C444alpha", 76)};
}

Samples pnm_samples() {
  return {bytes_of("P1\n# bits\n3 2\n101 010\n"),
          bytes_of("P2 2 2 15 0 5 10 15"),
          bytes_of("P3\r\n1 1\r\n255\r\n1 2 3\r\n"),
          bytes_of("P4 9 2\nabcd"),
          bytes_of("P5 2 1 65535\nabcd"),
          bytes_of("P6 1 1 255\nrgbP6 2 1 255\nrgbrgb")};
}

// libpng and libjpeg do the parsing, but the EXIF reader and the error paths are ours.
Samples still_samples() {
  using namespace std::string_view_literals;
  const model::Picture picture = make_pattern(Pattern::bars, {18, 9}, 1);
  Bytes jpeg = model::encode_jfif(picture, {});
  const Bytes exif = bytes_of(
      "\xFF\xE1\0\x1E"
      "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0"sv);
  jpeg.insert(jpeg.begin() + 2, exif.begin(), exif.end());
  Bytes stream = jpeg;
  for (int i = 0; i < 2; ++i) stream.insert(stream.end(), jpeg.begin(), jpeg.end());
  return {jpeg, encode_png(picture), stream};
}

void put_little(Bytes& bytes, int size, std::initializer_list<std::size_t> numbers) {
  for (const std::size_t number : numbers) {
    for (int i = 0; i < size; ++i) bytes.push_back(number >> 8 * i);
  }
}

Samples bmp_samples() {
  const auto file = [](std::size_t bits, std::size_t coding,
                       std::initializer_list<std::size_t> table, const Bytes& pixels) {
    Bytes bytes{'B', 'M'};
    put_little(bytes, 4,
               {0, 0, 54 + 4 * table.size(), 40, 4, 2, bits << 16 | 1, coding, 0, 0, 0, 0, 0});
    put_little(bytes, 4, table);
    bytes.insert(bytes.end(), pixels.begin(), pixels.end());
    return bytes;
  };
  return {file(24, 0, {}, Bytes(24, 90)), file(1, 0, {0, 0xFFFFFF}, Bytes(8, 0x50)),
          file(16, 3, {0xF800, 0x7E0, 0x1F}, Bytes(16, 7)),
          file(8, 1, {1, 2}, {1, 1, 0, 3, 0, 1, 0, 0, 0, 0, 0, 2, 1, 0, 3, 1, 0, 1}),
          file(4, 2, {1, 2}, {4, 0x01, 0, 0, 0, 3, 0x10, 0x10, 0, 1})};
}

// Grey, 2x2, in two strips.
Samples tiff_samples() {
  Bytes bytes{'I', 'I', 42, 0, 12, 0, 0, 0, 10, 20, 30, 40, 7, 0};
  for (const auto& [tag, count, value] :
       std::vector<std::array<std::size_t, 3>>{{256, 1, 2},
                                               {257, 1, 2},
                                               {258, 1, 8},
                                               {262, 1, 1},
                                               {273, 2, 10 << 16 | 8},
                                               {278, 1, 1},
                                               {279, 2, 2 << 16 | 2}}) {
    put_little(bytes, 2, {tag, 3});
    put_little(bytes, 4, {count, value});
  }
  put_little(bytes, 4, {0});
  return {bytes};
}

Samples raw_samples() {
  const model::Picture picture = make_pattern(Pattern::scene, {16, 8}, 1);
  Bytes planar = picture.planes[0].samples;
  planar.resize(16 * 12, 120);
  return {model::interleave(picture), planar};
}

Samples memory_samples() {
  return {bytes_of("// grey\n@10\n1e 23 28 2d /* two */\n20 25 2_a 0x2f\n"),
          bytes_of("f800,f820,f841,f862\nf801,f822,f843,f864\n"),
          bytes_of("; "
                   "bits\nmemory_initialization_radix=2;\nmemory_initialization_vector=\n1,0,1,0,"
                   "\n0,0,1,1;\n"),
          bytes_of("WIDTH=24; DEPTH=8; % a %\nADDRESS_RADIX=UNS;\nCONTENT BEGIN\n[0..7] : 0 FF;\n3 "
                   ": 1 2; -- b\nEND;\n"),
          bytes_of("00000000: 1e23 282d  .#(-\n00000004: 2025 2a2f   %*/\n"),
          bytes_of("00000000  23 23  |##|\n*\n00000006  24 25  |$%|\n00000008\n")};
}

bool read_mosaics(decltype(open_frames)* open, ByteSpan bytes, const std::string& name_end,
                  IspInputOptions options) {
  options.largest = {16, 16};
  return accepts([&] {
    const auto reader = open(ByteSource::holding(text_of(bytes), input_name + name_end), options);
    int frames = 0;
    for (; const std::optional<IspFrame> frame = reader->next(); ++frames) {
      require(frame->size == options.largest && frame->samples.size() == (frame->raw ? 256 : 768),
              "a frame is fitted");
      require(!frame->raw || std::ranges::max(frame->samples) <= frame->raw->white,
              "no sample is above white");
    }
    require(frames > 0, "a file that is accepted has a frame");
  });
}

bool feed_bayer_pgm(ByteSpan bytes) { return read_mosaics(open_frames, bytes, "", {.bayer = 0}); }

Samples bayer_pgm_samples() {
  const std::string deep = "P5 17 16 4095\n" + std::string(17 * 16 * 2, '\x0E');
  return {bytes_of(deep + deep), bytes_of("P5\n# binned\n32 35\n255\n" + std::string(32 * 35, 'b')),
          bytes_of(fmt::format("P2 16 16 1023 {}", fmt::join(std::vector(256, 1000), " ")))};
}

// The first line is the file's name.
bool feed_bayer_raw(ByteSpan bytes) {
  const auto end = std::ranges::find(bytes, '\n');
  return end != bytes.end() && read_mosaics(open_headerless, {end + 1, bytes.end()},
                                            " " + text_of({bytes.begin(), end}), {});
}

Samples bayer_raw_samples() {
  return {bytes_of("a_16x16_12bit_bggr.raw\n" + std::string(1024, '\x0E')),
          bytes_of("20x16.raw10\n" + std::string(400, 'm')),
          bytes_of("32x33.bin\n" + std::string(32 * 33 * 3, 'g'))};
}

bool feed_capture(ByteSpan bytes) {
  return accepts([&] {
    const Playback playback(parse_recording(text_of(bytes), input_name));
    require(playback.frames() > 0, "a capture that is accepted has a frame");
    for (int frame = 0; frame < playback.frames(); ++frame) {
      const model::Picture picture = playback.picture(frame);
      require(picture.format == playback.format(), "a capture's pictures have its format");
      require_well_formed(picture);
    }
  });
}

// Two frames of 16x8, with both embedded codes and sync pins.
std::vector<model::Pins> camera_pins() {
  std::vector<model::Pins> pins;
  for (int line = 0; line < 22; ++line) {
    const bool blank = line % 10 < 2;
    const auto put = [&](int data, bool href) {
      pins.push_back({std::uint8_t(data), href, blank});
    };
    for (const int byte :
         {0xFF, 0, 0, blank ? 0xB6 : 0x9D, 0x80, 0x10, 0xFF, 0, 0, blank ? 0xAB : 0x80})
      put(byte, false);
    for (int x = 0; x < (blank ? 4 : 32); ++x) put(x % 2 == 0 ? 128 : 20 + 5 * x + line, !blank);
  }
  return pins;
}

Samples raw_capture_samples() {
  Bytes bytes;
  for (const model::Pins& pins : camera_pins()) bytes.push_back(pins.data);
  std::string dump;
  for (const int byte : bytes) dump += fmt::format("{:02x}\n", byte);
  return {bytes, bytes_of(dump)};
}

Samples csv_capture_samples() {
  std::string vivado =
      "Sample in Buffer,Sample in Window,TRIGGER,cam/data[7:0],href,vsync\nRadix - "
      "UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,HEX\n";
  std::string sigrok = "; Samplerate: 24 MHz\nD0,D1,D2,D3,D4,D5,D6,D7,PCLK\n";
  std::string quartus =
      "Groups:\nd[7..0] =, d[7],\n\nData:\ntime unit: ns, a|d[7..0], p0, p1,\n0, XX, X, X,\n";
  int sample = 0;
  for (const model::Pins& pins : camera_pins()) {
    vivado += fmt::format("{0},{0},0,{1:02x},{2:d},{3:d}\n", sample++,
                          pins.data == 0xFF ? 0 : pins.data, pins.href, pins.vref);
    quartus +=
        fmt::format("{}, {:02X}, {:d}, {:d},\n", sample, pins.data & 0x7F, pins.href, pins.vref);
    std::string bits;
    for (int bit = 0; bit < 8; ++bit) bits += fmt::format("{},", pins.data >> bit & 1);
    if (sample < 420) sigrok += fmt::format("{0}0\n{0}1\n", bits);
  }
  return {bytes_of(vivado), bytes_of(sigrok), bytes_of(quartus)};
}

Samples vcd_capture_samples() {
  std::string vcd =
      "$timescale 1 ns $end\n$scope module tb $end\n$var wire 8 ! d [7:0] $end\n$var wire 1 h de "
      "$end\n$var reg 1 v vs $end\n$var wire 1 c clk $end\n$var real 64 r t $end\n$upscope "
      "$end\n$enddefinitions $end\n$dumpvars bx ! r0.5 r $end\n";
  int time = 0;
  for (const model::Pins& pins : camera_pins()) {
    if ((time += 40) > 420 * 40) break;
    vcd += fmt::format("#{}\nb{:b} ! {:d}h {:d}v 0c\n#{}\n1c\n", time, pins.data, pins.href,
                       pins.vref, time + 20);
  }
  return {bytes_of(vcd)};
}

Samples pin_list_samples() {
  return {bytes_of("data=D0..D7,href=none,vsync=none,clock=PCLK"),
          bytes_of("data = d0+D1+D2..D7, clock=pclk[0]")};
}

bool feed_pin_list(ByteSpan bytes) {
  static const Trace trace = parse_csv_trace(text_of(csv_capture_samples()[1]), input_name);
  return accepts([&] {
    const GivenPins given = parse_pins(trace, text_of(bytes));
    require(!given.data || given.data->size() == 8, "data has eight wires");
  });
}

Samples dump_samples() {
  Samples dumps;
  for (const model::Sampling sampling : {model::Sampling::yuv422, model::Sampling::mono}) {
    Bytes& dump = dumps.emplace_back(
        model::stored_bytes({model::Kind::configuration, model::configuration_block()}));
    model::GopEncoder encoder;
    for (int frame = 0; frame < 4; ++frame) {
      const Bytes block = model::stored_bytes(
          encoder.encode(make_pattern(Pattern::mixed, {16, 8, sampling}, 1, frame),
                         {.differential = true, .gop_length = 2, .bypass = frame == 3}));
      dump.insert(dump.end(), block.begin(), block.end());
    }
    dump.resize(dump.size() + 8);
  }
  return dumps;
}

bool feed_dump(ByteSpan bytes) {
  model::DumpReader reader(bytes);
  bool whole = true;
  std::size_t reached = 0;
  while (const std::optional<model::DumpEntry> entry = reader.next()) {
    require(entry->offset >= reached && entry->offset <= bytes.size(), "a dump is read forward");
    reached = entry->offset + 1;
    require(entry->block || !entry->rebuilt.problem.empty(), "damage is explained");
    if (entry->rebuilt.picture) require_well_formed(*entry->rebuilt.picture);
    whole = whole && entry->rebuilt.problem.empty();
  }
  return whole;
}

// A scan does not say its format, so a first byte does: sampling, restart interval and quality.
std::pair<model::Format, model::JpegSettings> scan_settings(std::uint8_t byte) {
  const int quality = 100 - 33 * (byte >> 4 & 3);
  return {{32, 16, model::Sampling((byte & 3) % 3)},
          {model::luma_table(quality), model::chroma_table(quality), byte >> 2 & 3}};
}

Samples scan_samples() {
  Samples scans;
  for (const std::uint8_t first : {0x01, 0x10, 0x26, 0x3D}) {
    const auto [format, settings] = scan_settings(first);
    Bytes& scan = scans.emplace_back(
        model::encode_scan(make_pattern(Pattern::mixed, format, first), settings));
    scan.insert(scan.begin(), first);
  }
  return scans;
}

bool feed_scan(ByteSpan bytes) {
  if (bytes.empty()) return false;
  const auto [format, settings] = scan_settings(bytes[0]);
  const model::DecodedScan decoded = model::decode_scan(bytes.subspan(1), format, settings);
  require(decoded.picture.format == format, "a scan gives a picture, however damaged");
  require_well_formed(decoded.picture);
  return decoded.problem.empty();
}

const model::Picture& encoded_picture() {
  static const model::Picture picture = make_pattern(Pattern::mixed, {18, 9}, 1);
  return picture;
}

Samples jpeg_samples() {
  const model::Picture& colour = encoded_picture();
  const model::Picture grey{{18, 9, model::Sampling::mono}, {colour.planes[0]}};
  return {model::encode_jfif(colour, {.restart_interval = 1}), model::encode_jfif(grey, {}),
          model::encode_jfif(model::to_420(colour), {})};
}

// Goes through the search for a cause as well, with whatever the header claims.
bool feed_jpeg(ByteSpan bytes) {
  const auto found = Comparer(0).compare(0, source_of(encoded_picture()), bytes);
  if (!found) return true;
  require(found->byte <= bytes.size(), "a difference lies in the file");
  require(found->mismatch.expected != found->mismatch.actual, "a difference has two sides");
  return false;
}

Samples jpeg_dump_samples() {
  Bytes stream = jpeg_samples()[1];
  stream.resize((stream.size() + 7) / 8 * 8);
  model::put_bytes(stream, Bytes(stream));
  std::string words;
  std::string wide;
  for (auto at = stream.begin(); at != stream.end(); at += 4) {
    words += fmt::format("{3:02x}{2:02x}{1:02x}{0:02x}\n", at[0], at[1], at[2], at[3]);
    wide += fmt::format("{:02X}{}", fmt::join(at, at + 4, ""),
                        (at - stream.begin()) % 8 == 0 ? "" : "\r\n");
  }
  return {stream, bytes_of(fmt::format("// 0x0\n{:x}\nxx\n", fmt::join(stream, "\n"))),
          bytes_of(words + "xxxx00xx\n"), bytes_of(wide)};
}

bool feed_jpeg_dump(ByteSpan bytes) {
  return accepts([&] {
    EncoderOutput output(ByteSource::holding(text_of(bytes), input_name),
                         [](const std::string&) {});
    std::size_t reached = 0;
    while (const std::optional<EncoderOutput::Frame> frame = output.next()) {
      require(frame->offset >= reached, "frames neither overlap nor repeat");
      reached = frame->offset + std::max<std::size_t>(frame->bytes.size(), 1);
      require(file_end(frame->bytes).value_or(0) <= frame->bytes.size(),
              "a file ends in its frame");
    }
    require(reached > 0, "a file that is accepted has a frame");
  });
}

}  // namespace

std::span<const Parser> all_parsers() {
  static constexpr std::array<Parser, 17> parsers{{
      {"y4m", y4m_samples, feed_picture_file},
      {"pnm", pnm_samples, feed_picture_file},
      {"still", still_samples, feed_picture_file},
      {"bmp", bmp_samples, feed_picture_file},
      {"tiff", tiff_samples, feed_picture_file},
      {"raw", raw_samples, feed_raw_file},
      {"memory", memory_samples, feed_memory_file},
      {"bayer_pgm", bayer_pgm_samples, feed_bayer_pgm},
      {"bayer_raw", bayer_raw_samples, feed_bayer_raw},
      {"raw_capture", raw_capture_samples, feed_capture},
      {"csv_capture", csv_capture_samples, feed_capture},
      {"vcd_capture", vcd_capture_samples, feed_capture},
      {"pins", pin_list_samples, feed_pin_list},
      {"dump", dump_samples, feed_dump},
      {"scan", scan_samples, feed_scan},
      {"jpeg", jpeg_samples, feed_jpeg},
      {"jpeg_dump", jpeg_dump_samples, feed_jpeg_dump},
  }};
  return parsers;
}

}  // namespace pixlock::test
