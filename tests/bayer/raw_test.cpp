// Headerless raws and PGMs, and how a large raw is made to fit.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/base/random.hpp"
#include "tests/bayer/isp_scratch.hpp"

namespace pixlock::test {
namespace {

using Raw = IspScratch;

constexpr Size raw_size{48, 20};

// A ramp with a level for each colour, and noise.
model::Image sensor_frame(int bits, int seed = 1) {
  Random random(seed);
  return mosaic_of(raw_size, [&](int x, int y) {
    return (12'000 * (x % 2 + y % 2) + 700 * x + random.between(0, 2'000)) >> (16 - bits);
  });
}

std::string stored(const model::Image& mosaic, int bits, const std::string& packing = "plain") {
  std::string bytes;
  const std::vector<std::uint32_t>& samples = mosaic.samples;
  const std::size_t group = packing == "mipi" ? 8 / (bits - 8) : 1;
  for (std::size_t i = 0; i < samples.size(); i += group) {
    if (packing == "mipi") {
      unsigned low = 0;
      for (std::size_t j = 0; j < group; ++j) {
        bytes += char(samples[i + j] >> (bits - 8));
        low |= samples[i + j] % (1 << (bits - 8)) << j * (bits - 8);
      }
      bytes += char(low);
    } else if (packing == "big-endian") {
      bytes += {char(samples[i] >> 8), char(samples[i])};
    } else {
      bytes += char(samples[i]);
      if (bits > 8) bytes += char(samples[i] >> 8);
    }
  }
  return bytes;
}

std::string pgm(const model::Image& mosaic, int white) {
  return fmt::format("P5 {} {} {}\n{}", mosaic.width, mosaic.height, white,
                     stored(mosaic, 8, white > 255 ? "big-endian" : "plain"));
}

TEST_F(Raw, EveryPackingIsReadBitForBitWhetherStatedOrGuessed) {
  constexpr int frames = 120;  // a length that fits every packing
  for (const auto& [bits, packing] : std::vector<std::pair<int, std::string>>{{8, "plain"},
                                                                              {10, "plain"},
                                                                              {12, "plain"},
                                                                              {14, "plain"},
                                                                              {16, "plain"},
                                                                              {12, "big-endian"},
                                                                              {16, "big-endian"},
                                                                              {10, "mipi"},
                                                                              {12, "mipi"}}) {
    SCOPED_TRACE(fmt::format("{} {}", bits, packing));
    std::string bytes;
    for (int i = 0; i < frames; ++i) bytes += stored(sensor_frame(bits, i), bits, packing);
    const std::string path = file("a.bin", bytes);
    for (const bool stated : {true, false}) {
      IspInputOptions options{.size = raw_size, .bayer = 2};
      if (stated) options = {.size = raw_size, .bayer = 2, .bits = bits, .packing = packing};
      IspInput input = open({path}, options);
      EXPECT_EQ(notes.size(), stated ? 0 : 1);
      EXPECT_EQ(input.length(), frames);
      EXPECT_EQ(input.raw()->order, 2);
      EXPECT_EQ(input.raw()->white, 65536 - (65536 >> bits));
      EXPECT_FALSE(input.next_scene());
      for (int i = 0; i < frames; ++i)
        ASSERT_EQ(input.next_raw(), shifted(sensor_frame(bits, i), 16 - bits));
      EXPECT_FALSE(input.next_raw());
    }
  }
}

TEST_F(Raw, TheNameGivesWhatTheOptionsDoNot) {
  const model::Image dark = sensor_frame(10);
  for (const char* name :
       {"x_48x20_12bit_bggr.raw", "BGGR 48X20 12-bits.BIN", "48x20.raw12.bggr.bayer"}) {
    const std::string path = file(name, stored(dark, 12));
    EXPECT_EQ(open({path}).next_raw(), shifted(dark, 4)) << name;
    expect_note("48x20 by its name; 12 bits by its name; bggr by its name");
    IspInput input = open({path}, {.bayer = 1, .bits = 14});
    EXPECT_EQ(input.raw()->order, 1);
    EXPECT_EQ(input.next_raw(), shifted(dark, 2));
  }
  open({file("48x20.raw", stored(dark, 10))});
  expect_note("taken as 10 bits in little-endian words, by its length and content; taken as rggb");
}

TEST_F(Raw, StatedBitsAreBelievedIfTheSamplesFit) {
  const std::string swapped = file("a.dat", stored(sensor_frame(12), 12, "big-endian"));
  EXPECT_EQ(open({swapped}, {.size = raw_size, .bits = 16}).next_raw()->at(1, 0) % 256,
            sensor_frame(12).at(1, 0) >> 8);
  EXPECT_EQ(open({swapped}, {.size = raw_size, .bits = 12}).next_raw(),
            shifted(sensor_frame(12), 4));
  expect_note("taken as big-endian words");
}

TEST_F(Raw, RefusalsGiveTheLikelyCause) {
  const auto refuses = [&](const std::string& bytes, const std::string& packing,
                           const std::string& cause) {
    expect_refusal({file("a.raw", bytes)}, {.size = raw_size, .bits = 12, .packing = packing},
                   cause);
  };
  const std::string good = stored(sensor_frame(12), 12);
  const std::string deep = stored(sensor_frame(14), 14);
  const std::string packed = stored(sensor_frame(12), 12, "mipi");
  refuses(deep + deep + deep, "auto",
          "probably have 14; give --bits 14");  // as long as four packed
  refuses(stored(shifted(sensor_frame(12), 4), 16), "auto",
          "top-aligned in their words; give --bits 16");
  refuses(good, "big-endian", "little-endian words; give --packing plain --bits 12");
  refuses(packed, "plain", "MIPI RAW12; give --packing mipi");
  refuses(packed + packed + packed + packed, "plain",
          "do not fit 12 bits: it probably holds MIPI RAW12");
  refuses(good + good.substr(0, 2 * 96), "auto", "would fit 48x22 as little-endian words");
  refuses("", "auto", "empty");
  expect_refusal({file("a.raw", good)}, {}, "--size");
  expect_refusal({file("a.raw", good)}, {.size = raw_size, .bits = 14, .packing = "mipi"},
                 "10 bits");
  expect_refusal({file("8x120.raw", good)}, {}, "too small");
  expect_refusal({file("70000x16.raw", good)}, {}, "too large");
  expect_refusal({file("a.hex", std::string("12\n34\n"))}, {.size = raw_size, .bayer = 0}, "text");
  expect_refusal({"-"}, {}, "save it as a file");
  for (const IspInputOptions& bad :
       std::vector<IspInputOptions>{{.bits = 17}, {.bayer = 4}, {.packing = "lsb"}, {.frames = 0}})
    EXPECT_THROW(open({}, bad), InputError);
}

TEST_F(Raw, APgmIsARawIfItIsDeepOrHasAnOrder) {
  const model::Image frame = sensor_frame(10);
  const std::string plain =
      fmt::format("P2\n# c\n48 20\n1000\n{}\n", fmt::join(frame.samples, " "));
  IspInput input = open({file("gbrg.pgm", plain + pgm(frame, 1000))});
  EXPECT_EQ(input.raw()->order, 2);
  EXPECT_EQ(input.raw()->white, 1000 << 6);
  EXPECT_FALSE(input.is_still());
  for (int i = 0; i < 2; ++i) EXPECT_EQ(input.next_raw(), shifted(frame, 6));

  const std::string wide = file("wide.pgm", pgm(frame, 65535));
  EXPECT_EQ(open({wide}, {.bits = 10}).next_raw(), shifted(frame, 6));
  EXPECT_EQ(open({wide}, {.bits = 10}).raw()->white, 1023 << 6);
  expect_refusal({wide}, {.bits = 8}, "give --bits 10");

  const std::string narrow = file("narrow.raw", pgm(sensor_frame(8), 255));
  EXPECT_FALSE(open({narrow}).raw());
  EXPECT_EQ(open({narrow}, {.bayer = 0}).next_raw(), shifted(sensor_frame(8), 8));
}

TEST_F(Raw, AllFramesMustBeAlike) {
  const std::string first = file("a.pgm", pgm(sensor_frame(10), 1023));
  EXPECT_EQ(count_frames({first}, {.frames = 5}), 1);
  EXPECT_EQ(count_frames({first, first, first}, {.frames = 2}), 2);
  expect_refusal({first, "pattern:bars"}, {}, "cannot be mixed");
  expect_refusal({first, file("bggr.pgm", content("a.pgm"))}, {},
                 "48x20 bggr, but the first was 48x20 rggb");
  expect_refusal({first, first, file("b.pgm", pgm({16, 16}, 1023))}, {}, "16x16");
}

// On a ramp, a mean is the value at its centre of gravity.
TEST_F(Raw, BinnedSamplesLieAtTheirOwnSites) {
  const auto ramp = [](double x, double y, int colour) { return 40 * x + 24 * y + 9'000 * colour; };
  const std::string path =
      file("a.pgm",
           pgm(mosaic_of({211, 135}, [&](int x, int y) { return ramp(x, y, y % 2 * 2 + x % 2); }),
               65535));
  for (int bin = 1; bin <= 5; ++bin) {
    IspInput input = open({path}, {.largest = {200 / bin, 128 / bin}});
    const RawInfo raw = *input.raw();
    ASSERT_EQ(raw.bin, bin);
    EXPECT_NEAR(2 * raw.left + bin * input.size().width, 211, 3);
    const model::Image mosaic = *input.next_raw();
    const double middle = (bin - 1) / 2.0;
    for (int y = 1; y < mosaic.height - 1; ++y) {
      for (int x = 1; x < mosaic.width - 1; ++x)
        ASSERT_EQ(mosaic.at(x, y),
                  ramp(raw.left + bin * x + middle, raw.top + bin * y + middle, y % 2 * 2 + x % 2))
            << bin;
    }
  }
}

TEST_F(Raw, BinningKeepsTheColoursApartUpToTheEdges) {
  const auto colours = [](int x, int y) { return 65535 - 9'000 * (y % 2 * 2 + x % 2); };
  const auto fits = [&](Size size, Size fitted, const std::string& how) {
    EXPECT_EQ(open({file("a.pgm", pgm(mosaic_of(size, colours), 65535))}, {.largest = {128, 96}})
                  .next_raw(),
              mosaic_of(fitted, colours));
    expect_note(how);
  };
  fits({192, 108}, {96, 54}, "192x108 binned by 2 to 96x54");
  fits({259, 153}, {128, 76}, "259x153 binned by 2 to 129x76, cropped to 128x76");
  fits({140, 17}, {128, 16}, "140x17 cropped to 128x16");
  fits({1000, 33}, {128, 16}, "binned by 2");
}

}  // namespace
}  // namespace pixlock::test
