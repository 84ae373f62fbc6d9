// Pictures, patterns and OpenEXR files as scenes.
#include <cmath>

#include "cmodel/jpeg/encoder.hpp"
#include "tests/bayer/isp_scratch.hpp"

#if PIXLOCK_HAS_OPENEXR
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfTiledRgbaFile.h>
#endif

namespace pixlock::test {
namespace {

using Scenes = IspScratch;
using namespace std::string_literals;

// Columns of red and of half-bright blue.
std::string striped_ppm(Size size) {
  std::string bytes =
      "P6 " + std::to_string(size.width) + " " + std::to_string(size.height) + " 255\n";
  for (int i = 0; i < size.width * size.height; ++i)
    bytes += i % size.width % 2 == 0 ? "\xFF\0\0"s : "\0\0\x80"s;
  return bytes;
}

constexpr float light_of_128 = 226'346.0F / (1 << 20);

std::vector<float> first_samples(IspInput input, int count) {
  std::vector<float> rgb = input.next_scene().value().rgb;
  rgb.resize(count);
  return rgb;
}

TEST_F(Scenes, APictureKeepsItsColoursInLinearLight) {
  EXPECT_EQ(first_samples(open({file("a.ppm", striped_ppm({17, 19}))}), 6),
            (std::vector<float>{1, 0, 0, 0, 0, light_of_128}));
  expect_note("17x19 trimmed to 16x18");
}

TEST_F(Scenes, ALargeOneIsScaledInLinearLight) {
  const std::string path = file("a.ppm", striped_ppm({96, 48}));
  EXPECT_EQ(first_samples(open({path}, {.largest = {48, 48}}), 3),
            (std::vector<float>{0.5, 0, light_of_128 / 2}));
  expect_note("96x48 scaled to 48x24");
  EXPECT_FLOAT_EQ(first_samples(open({path}, {.size = Size{200, 32}}), 1)[0], 2.0 / 3);
  expect_note("scaled to 64x32");
  expect_refusal({path}, {.size = Size{20, 20}}, "20x10 is too small");
  expect_refusal({file("a.ppm", "P6 9000 9000 255\n"s)}, {}, "too large");
}

TEST_F(Scenes, APhotographIsTurnedUpright) {
  model::Bytes jpeg = model::encode_jfif(make_pattern(Pattern::bars, {32, 16}, 1), {});
  const std::string exif =
      "\xFF\xE1\0\x1E"
      "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0"s;
  jpeg.insert(jpeg.begin() + 2, exif.begin(), exif.end());
  EXPECT_EQ(open({file("a.jpg", jpeg)}).size(), (Size{16, 32}));
  expect_note("turned upright");
}

TEST_F(Scenes, FramesLimitsButRepeatsNothing) {
  const Size size{32, 16};
  EXPECT_EQ(open({"pattern:flat"}).size(), (Size{640, 480}));
  EXPECT_EQ(count_frames({}, {.size = size}), default_scene_frames);
  EXPECT_EQ(count_frames({}, {.size = size, .frames = 11}), 11);
  EXPECT_EQ(count_frames({"pattern:bars"}, {.size = size, .frames = 11}), 1);
  const std::string frame = "FRAME\n" + std::string(32 * 24, 'y');
  const std::string video = file("a.y4m", "YUV4MPEG2 W32 H16 F25:1\n" + frame + frame + frame);
  EXPECT_EQ(count_frames({video, file("a.ppm", striped_ppm(size))}, {.frames = 11}), 4);
  EXPECT_EQ(count_frames({video}, {.frames = 2}), 2);
  EXPECT_EQ(open({video}).info().rate_numerator, 25);
  expect_refusal({video, "pattern:bars"}, {}, "640x480, but the first was 32x16");
}

#if PIXLOCK_HAS_OPENEXR
TEST_F(Scenes, ExrFloatsAreKeptOrMadeHarmless) {
  const std::string path = folder / "a.exr";
  const Imath::Box2i window({-3, 5}, {12, 20});
  std::vector<float> rgb{1e6, 1e-6, 0.3, NAN, INFINITY, -INFINITY, -2};
  rgb.resize(16 * 16 * 3, 7);
  rgb.back() = 9;
  {
    Imf::Header header(window, window);
    Imf::FrameBuffer buffer;
    for (int c = 0; c < 3; ++c) {
      header.channels().insert(std::string(1, "RGB"[c]), Imf::Channel(Imf::FLOAT));
      buffer.insert(std::string(1, "RGB"[c]), Imf::Slice::Make(Imf::FLOAT, &rgb[c], window, 12));
    }
    Imf::OutputFile exr(path.c_str(), header);
    exr.setFrameBuffer(buffer);
    exr.writePixels(16);
  }
  rgb[3] = rgb[5] = rgb[6] = 0;
  rgb[4] = 65504;
  EXPECT_EQ(open({path}).next_scene()->rgb, rgb);
  const std::string whole = content("a.exr");
  for (const std::size_t length : {std::size_t{40}, whole.size() - 9})
    expect_refusal({file("cut.exr", whole.substr(0, length))}, {}, "OpenEXR file is");
}

TEST_F(Scenes, ExrMayBeTiledOrGreyOrHaveOtherPrimaries) {
  const std::string path = folder / "a.exr";
  const auto tiled = [&](const Imf::Header& header, Imf::RgbaChannels channels, Imf::Rgba colour) {
    std::vector<Imf::Rgba> pixels(20 * 18, Imf::Rgba(0, 0, 0));
    pixels.back() = colour;
    {
      Imf::TiledRgbaOutputFile exr(path.c_str(), header, channels, 8, 8, Imf::ONE_LEVEL);
      exr.setFrameBuffer(pixels.data(), 1, 20);
      exr.writeTiles(0, 2, 0, 2);
    }
    const std::vector<float> rgb = open({path}).next_scene()->rgb;
    return std::vector(rgb.end() - 3, rgb.end());
  };
  Imf::Header header(20, 18);
  EXPECT_EQ(tiled(header, Imf::WRITE_RGBA, {1, 2, 300, 0.5}), (std::vector<float>{1, 2, 300}));
  EXPECT_EQ(tiled(header, Imf::WRITE_Y, {4, 4, 4}), (std::vector<float>{4, 4, 4}));
  // sRGB's red in the primaries of BT.2020, by ITU-R BT.2087.
  Imf::addChromaticities(header, {{0.708, 0.292}, {0.17, 0.797}, {0.131, 0.046}, {0.3127, 0.329}});
  const std::vector<float> red = tiled(header, Imf::WRITE_RGB, {0.6274, 0.0691, 0.0164});
  for (int c = 0; c < 3; ++c) EXPECT_NEAR(red[c], c == 0 ? 1 : 0, 0.002);

  Imf::RgbaOutputFile(path.c_str(), header, Imf::WRITE_YC).channels();
  expect_refusal({path}, {}, "save it as RGB");
  Imf::RgbaOutputFile(path.c_str(), Imf::Header(20'000, 20'000)).channels();
  expect_refusal({path}, {}, "20000x20000 is too large");
}
#else
TEST_F(Scenes, TheMissingPackageIsNamed) {
  expect_refusal({file("a.exr", "v/1\x01"s)}, {}, "libopenexr-dev");
}
#endif

}  // namespace
}  // namespace pixlock::test
