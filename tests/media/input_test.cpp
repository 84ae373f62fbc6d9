// Fitting, and the formats that we parse ourselves. test_inputs.py has the files of other programs.
#include "harness/media/input.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "cmodel/jpeg/encoder.hpp"
#include "harness/base/random.hpp"
#include "harness/media/fitter.hpp"
#include "harness/media/quality.hpp"
#include "harness/media/writers.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

using Input = Scratch;
using namespace std::string_literals;

const InputOptions any_grey{.limits = {.step = {1, 1}, .sampling = model::Sampling::mono}};

TEST(Fit, SaysHow) {
  const auto how = [](Size size, bool mono = false, bool half = false) {
    return describe(plan_fit(size, FitLimits::chip(mono, half)));
  };
  EXPECT_EQ(how({640, 480}), "");
  EXPECT_EQ(how({24, 8}, true), "");
  EXPECT_EQ(how({1920, 1080}), "1920x1080 scaled to 640x360");
  EXPECT_EQ(how({1920, 1080}, false, true), "1920x1080 scaled to 640x360, trimmed to 640x352");
  EXPECT_EQ(how({451, 300}), "451x300 trimmed to 448x296");
  EXPECT_EQ(how({1, 1}), "1x1 padded to 16x8");
  EXPECT_EQ(how({65500, 1}), "65500x1 scaled to 640x1, padded to 640x8");
}

TEST(Fit, SizesAreParsedStrictly) {
  EXPECT_EQ(parse_size("352X288"), (Size{352, 288}));
  for (const char* bad : {"", "640", "640x", "x8", "0x8", "-16x8", "8x8x8", "99999999999x8"}) {
    EXPECT_TRUE(has(refusal([&] { parse_size(bad); }), "640x480")) << bad;
  }
}

TEST(Fit, ShrinkingAveragesAreas) {
  const model::Picture three{{3, 1, model::Sampling::mono}, {{3, 1, {0, 90, 240}}}};
  EXPECT_EQ(fit_picture(three, FitLimits::exactly({2, 1, model::Sampling::mono})).planes[0].samples,
            (model::Bytes{30, 190}));
}

TEST(Fit, AnySizeGivesOneThatTheChipTakesAndKeepsAFlatColour) {
  Random random(1);
  for (int i = 0; i < 150; ++i) {
    const auto side = [&] { return random.between(1, random.pick({3, 40, 800})); };
    const model::Format from{side(), side(), model::Sampling(random.between(0, 2))};
    const bool half = random.percent(50);
    const model::Picture flat = make_pattern(Pattern::flat, from, i);
    const model::Picture fitted =
        fit_picture(flat, FitLimits::chip(from.sampling == model::Sampling::mono, half));
    ASSERT_EQ(fitted, make_pattern(Pattern::flat, fitted.format, i))
        << from.width << "x" << from.height;
    EXPECT_TRUE(fitted.format.width <= 640 && fitted.format.width % (half ? 16 : 8) == 0);
    EXPECT_TRUE(fitted.format.height <= 480 && fitted.format.height % (half ? 16 : 8) == 0);
  }
}

TEST_F(Input, Y4mThatTheChipTakesIsUnchanged) {
  for (const bool mono : {false, true}) {
    const FitLimits limits = FitLimits::chip(mono, false);
    std::vector<model::Picture> pictures;
    Y4mWriter writer(folder / "video.PNG", {30000, 1001});
    for (int i = 0; i < 3; ++i)
      writer.write(
          pictures.emplace_back(make_pattern(Pattern::noise, {48, 24, limits.sampling}, 1, i)));
    writer.commit();
    EXPECT_EQ(read_all({folder / "video.PNG"}, {limits}), pictures);
    EXPECT_EQ(VideoInput({folder / "video.PNG"}, {}).info().rate_denominator, 1001);
  }
  EXPECT_TRUE(notes.empty());
}

TEST_F(Input, Y4mWriterFitsAPictureOfAnotherFormat) {
  Y4mWriter writer(folder / "a.y4m");
  writer.write(make_pattern(Pattern::flat, {32, 16}, 1));
  writer.write(make_pattern(Pattern::flat, {64, 64}, 2));
  writer.commit();
  EXPECT_EQ(read_all({folder / "a.y4m"}).at(1), make_pattern(Pattern::flat, {32, 16}, 2));
}

TEST_F(Input, Y4mFieldsAndDeepSamples) {
  const auto pictures = read_all(
      {file("a", "YUV4MPEG2 H1 Cmono10 W2 F0:0 Xx\r\nFRAME Ip\n\xFF\x03\x06\x00\n"s)}, any_grey);
  EXPECT_EQ(pictures.at(0).planes[0].samples, (model::Bytes{255, 2}));
  EXPECT_EQ(notes, std::vector{folder.string() + "/a: 10-bit samples rounded to 8"});
}

TEST_F(Input, PnmInAllItsForms) {
  for (const std::string& text :
       {"P1 2 1 10"s, "P4 2 1\n\x80"s, "P2\n# note\n2 1\n7\n0 7\n"s,
        "\xEF\xBB\xBFP2\r\n2 1\r\n255\r\n0\t255"s, "P5 2 1 255\n\x00\xFF"s,
        "P5\r\n2 1\r\n255\r\n\x00\xFF"s, "P5 2#a\n1 255#b\n\x00\xFF\n"s,
        "P5 2 1 1023\n\x00\x00\x03\xFF"s, "P3 2 1 1 0 0 0 1 1 1"s,
        "P6 2 1 255\n\x00\x00\x00\xFF\xFF\xFF"s}) {
    const auto pictures = read_all({file("a", text)}, any_grey);
    ASSERT_EQ(pictures.size(), 1) << text;
    EXPECT_EQ(pictures[0].planes[0].samples, (model::Bytes{0, 255})) << text;
  }
  EXPECT_EQ(
      read_all({file("a", "P5 1 1 255\r\nP5 1 1 255\n "s)}, any_grey).at(0).planes[0].at(0, 0),
      '\n');
  EXPECT_EQ(read_all({folder / "a"}, any_grey).at(1).planes[0].at(0, 0), ' ');
}

TEST_F(Input, RawInBothOrders) {
  model::Picture picture = make_pattern(Pattern::noise, {16, 8}, 1);
  model::Bytes yuyv = model::interleave(picture);
  std::ranges::copy("\xFF\xD8\xFF", yuyv.begin());
  picture = model::deinterleave(picture.format, yuyv);
  model::Bytes uyvy = yuyv;
  for (std::size_t i = 0; i < uyvy.size(); ++i) uyvy[i] = yuyv[i ^ 1];
  const Size size{16, 8};
  EXPECT_EQ(read_all({file("a.YUYV", yuyv)}, {.size = size}).at(0), picture);
  EXPECT_EQ(read_all({file("a.bin", yuyv)}, {.size = size, .raw = "yuyv"}).at(0), picture);
  EXPECT_EQ(read_all({file("b.bin", uyvy)}, {.size = size}).at(0), picture);
  EXPECT_TRUE(has(notes.back(), "taken as uyvy, as no layout fits better")) << notes.back();
  EXPECT_TRUE(has(refusal([&] { read_all({folder / "b.bin"}); }), "--size"));
  EXPECT_TRUE(has(refusal([&] {
                    read_all({folder / "a.YUYV"}, {.size = Size{10, 8}});
                  }),
                  "truncated in frame 1"));
}

TEST_F(Input, EveryPatternAsUyvyNamedYuvIsReadAsUyvy) {
  for (const Pattern pattern : all_patterns()) {
    for (int seed = 1; seed <= 6; ++seed) {
      const model::Format format{32 * (1 + seed % 2), 16 * (1 + seed % 3)};
      std::vector<model::Picture> pictures;
      model::Bytes uyvy;
      for (int frame = 0; frame < seed; ++frame) {
        const model::Bytes yuyv =
            model::interleave(pictures.emplace_back(make_pattern(pattern, format, seed, frame)));
        for (std::size_t i = 0; i < yuyv.size(); ++i) uyvy.push_back(yuyv[i ^ 1]);
      }
      const Size size{format.width, format.height};
      EXPECT_TRUE(read_all({file("a.yuv", uyvy)}, {.size = size}) == pictures)
          << pattern_name(pattern) << " " << seed << notes.back();
    }
  }
}

TEST_F(Input, SeveralInputsShareTheFirstsFormatAndALastStillIsHeld) {
  const std::string small = file("small", "P2 1 1 255 9"s);
  const auto pictures = read_all({"pattern:bars", small}, {.frames = 4, .size = Size{32, 16}});
  ASSERT_EQ(pictures.size(), 4);
  EXPECT_EQ(pictures[0], make_pattern(Pattern::bars, {32, 16}, 1));
  EXPECT_EQ(pictures[3].planes[0].at(31, 15), 9);
  EXPECT_EQ(notes, std::vector{small + ": 1x1 padded to 32x16"});
  EXPECT_EQ(read_all({}, {.size = Size{16, 8}}).size(), default_scene_frames);
  EXPECT_EQ(read_all({small, small, small}, {.frames = 2}).size(), 2);
  EXPECT_EQ(read_all({file("one", "YUV4MPEG2 W1 H1 Cmono\nFRAME\nx"s)}, {.frames = 5}).size(), 1);
}

TEST_F(Input, EveryFrameOfAVideoIsFittedAlike) {
  std::string frame = "FRAME\n";
  for (int i = 0; i < 40 * 20; ++i) frame += static_cast<char>(i * 7);
  const std::string video = file("video", "YUV4MPEG2 W40 H20 Cmono\n" + frame + frame);
  const auto pictures = read_all({video, video});
  ASSERT_EQ(pictures.size(), 4);
  for (const model::Picture& picture : pictures) EXPECT_EQ(picture, pictures[0]);
}

TEST_F(Input, RefusalsNameTheFileAndTheCauseBeforeAnyWork) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "empty"},
      {"\xFF\xFEP\0"s, "UTF-16"},
      {"GIF89a", "ffmpeg -i"},
      {"RIFF....WAVEfmt ", "--audio"},
      {"P5 0 8 255\n", "is empty"},
      {"P5 70000 8 255\n", "too large"},
      {"P5 1 1 70000\n", "maximum value"},
      {"YUV4MPEG2 W16 H8", "truncated in its header"},
      {"YUV4MPEG2 W16 H8\n", "no frames"},
      {"YUV4MPEG2 W16\nFRAME\n", "no width and height"},
      {"YUV4MPEG2 W20000 H20000\nFRAME\n", "too large"},
      {"YUV4MPEG2 W1 H1 Crgb\nFRAME\n", "colour space"},
      {"YUV4MPEG2 W1 H1 Cmono\nFRAME\nxFRAME\n", "truncated in frame 1"},
      {"YUV4MPEG2 W1 H1 Cmono\nFRAME\nxyFRAME\nx", "frame 1 does not begin"},
      {"YUV4MPEG2 " + std::string(5000, 'X'), "longer than"}};
  for (const auto& [text, cause] : cases) {
    const std::string path = file("bad", text);
    const std::string message = refusal([&] { VideoInput({"pattern:flat", path}, {}); });
    EXPECT_TRUE(message.starts_with(path + ": ") && has(message, cause)) << message;
  }
  EXPECT_TRUE(has(refusal([&] { read_picture(folder); }), "a folder"));
  EXPECT_TRUE(has(refusal([&] { read_picture(folder / "absent"); }), "absent: No such file"));
}

TEST_F(Input, EveryCutOfAStillIsRefused) {
  const model::Picture picture = make_pattern(Pattern::noise, {16, 8}, 1);
  model::Bytes jpeg = model::encode_jfif(picture, {});
  jpeg.resize(jpeg.size() - 2);  // whole but for its end marker, as some webcams write
  for (const model::Bytes& whole : {encode_png(picture), jpeg}) {
    EXPECT_GT(distortion(read_picture(file("whole", whole)).planes[0], picture.planes[0]).psnr(),
              20);
    for (std::size_t size = 8; size < whole.size(); ++size) {
      const std::string path = file("cut", std::span(whole).first(size));
      ASSERT_TRUE(has(refusal([&] { read_picture(path); }), "truncated"))
          << size << " of " << whole.size();
    }
  }
}

TEST(Quality, PsnrOfKnownErrors) {
  const model::Picture grey = model::blank_picture({16, 8, model::Sampling::mono});
  model::Picture lighter = grey;
  std::ranges::fill(lighter.planes[0].samples, 129);
  EXPECT_NEAR(distortion(grey, lighter).psnr(), 48.1308, 1e-4);
  EXPECT_EQ(distortion(grey, grey).psnr(), HUGE_VAL);
  EXPECT_EQ(amplified_difference(grey, lighter, 8).planes[0].at(0, 0), 120);
}

}  // namespace
}  // namespace pixlock::test
