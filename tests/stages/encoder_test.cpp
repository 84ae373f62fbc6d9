// pixlock_encoder as a whole. Each run has every scoreboard on, and compares with libjpeg-turbo.
#include "tests/stages/bench.hpp"

namespace pixlock::test {
namespace {

namespace error = model::framing_error;

model::JpegSettings at_quality(int quality, int restart_interval = 0) {
  return {model::luma_table(quality), model::chroma_table(quality), restart_interval};
}

class Encoder : public testing::Test {
 protected:
  StreamFrame& add(StreamFrame frame, int fault = 0) {
    fill_encoder(frame, {frames_.empty() ? nullptr : &frames_.back(), &random_}, fault);
    return frames_.emplace_back(std::move(frame));
  }
  StreamFrame& add(Pattern pattern, const model::Format& format,
                   const model::JpegSettings& settings = at_quality(power_up_quality),
                   int fault = 0) {
    return add(pattern_frame(pattern, {int(frames_.size()), format, settings}), fault);
  }

  std::size_t count_files(const Rules& rules = {}, std::uint64_t seed = 1) {
    files_ = Bench("encoder", rules, {.seed = seed}).match(frames_).outputs;
    return files_.size();
  }
  void expect_all_files(const Rules& rules = {}) { EXPECT_EQ(count_files(rules), frames_.size()); }

  // From the end of one file to the end of the next.
  double cycles_per_pixel() {
    expect_all_files(full_rate);
    return double(files_.at(1).ended - files_.at(0).ended) / double(frames_[1].in.size());
  }

  Random random_{1};
  Frames frames_;
  std::vector<Bench::Output> files_;
};

TEST_F(Encoder, MatchesOnHostileFramesWithResetsAndWrongMarkers) {
  StreamScenario scenario(encoder_design());
  for (; scenario.seed <= (nightly() ? 200 : 2); ++scenario.seed) {
    EXPECT_GT(expect_match(scenario.run({}, {model_named("encoder")})).frames, 20) << scenario.seed;
  }
}

TEST_F(Encoder, TakesEverySizeAroundAnMcu) {
  for (const Sampling sampling : all_samplings) {
    for (int width = 1; width <= 34; ++width) {
      if (width % 2 == 1 && sampling != Sampling::mono) continue;
      for (int height = 1 + width % (nightly() ? 1 : 7); height <= 34;
           height += nightly() ? 1 : 7) {
        add(Pattern::noise, {width, height, sampling});
      }
    }
  }
  expect_all_files(full_rate);
}

TEST_F(Encoder, RestartsUnderStalls) {
  for (const Sampling sampling : all_samplings) {
    for (const int interval : {1, 2, 3, 12, 65535}) {
      add(Pattern::stuffing, {64, 48, sampling}, at_quality(95, interval));
    }
  }
  expect_all_files({.gaps = 0, .stalls = 80});
}

TEST_F(Encoder, GivesEachFrameTheTablesWrittenBeforeIt) {
  for (const int quality : {75, 1, 100, 100, 50, 75}) {
    add(Pattern::noise, {32, 16}, at_quality(quality));
    add(Pattern::noise, {1, 1, Sampling::mono}, at_quality(quality));
  }
  expect_all_files(full_rate);
  expect_all_files();
}

TEST_F(Encoder, TakesFramesBackToBack) {
  for (const Pattern pattern : {Pattern::noise, Pattern::flat, Pattern::tail})
    add(pattern, {64, 32});
  expect_all_files(full_rate);
  EXPECT_LT(files_.at(1).began, files_.at(0).ended);
}

TEST_F(Encoder, RepairsAndReportsEachFaultOfTheMarkers) {
  for (int turn = 0; turn < 30; ++turn) {
    const int fault = 1 << turn % 5;
    frames_.clear();
    add(Pattern::noise, {20, 10, static_cast<Sampling>(turn % 3)}, at_quality(power_up_quality),
        fault);
    add(Pattern::noise, {16, 8});
    EXPECT_EQ(count_files({}, 1 + turn), fault == error::bad_settings ? 1 : 2);
  }
}

// Tiny frames put faults and resets on every clock of a frame's start and end.
TEST_F(Encoder, SurvivesAStormOfTinyFrames) {
  for (std::uint64_t seed = 1; seed <= (nightly() ? 90 : 9); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    frames_.clear();
    model::Format format{2, 1};
    model::JpegSettings settings = at_quality(power_up_quality);
    for (int i = 0; i < 150; ++i) {
      // One setting at a time, as frames with equal settings overlap.
      const int change = random.between(0, 14);
      if (change == 0) format.width = 2 * random.between(1, 10);
      if (change == 1) format.height = random.pick({1, 2, random.between(1, 18)});
      if (change == 2) format.sampling = static_cast<Sampling>(random.between(0, 2));
      if (change == 3) settings.restart_interval = random.pick({0, 1, 2, 257});
      if (change == 4) settings.luma[random.between(0, 63)] = random.between(1, 255);
      const int fault = random.percent(40) ? 1 << random.between(0, 4) : 0;
      StreamFrame& frame = add(Pattern::noise, format, settings, fault);
      if (random.percent(75)) continue;
      const int beats = static_cast<int>(frame.in.size());
      frame.reset_after = random.pick({1, beats, random.between(1, beats)});
      frame.reset_delay = random.pick({0, random.between(0, 8), random.between(0, 800)});
    }
    add(Pattern::noise, format, settings);
    const int gaps = random.pick({0, 30, 80});
    EXPECT_GT(count_files({gaps, int(seed % 3) * 45}, seed), 20);
  }
}

TEST_F(Encoder, SendsAHeaderByteEachClock) {
  for (int i = 0; i < 3; ++i) add(Pattern::flat, {1, 1, Sampling::mono});
  expect_all_files(full_rate);
  EXPECT_LE(files_.at(2).ended - files_.at(1).ended,
            bytes_of_words(files_.at(2).items).size() + 20);
}

TEST_F(Encoder, IsBlamedForAFileThatLibjpegWouldNotWrite) {
  add(Pattern::flat, {16, 8}).picture.planes[0].samples[0] ^= 0x80;
  EXPECT_EQ(Bench("encoder").mismatch(frames_).stage, "libjpeg");
}

TEST_F(Encoder, IsBlamedForWaitingForEver) {
  add(Pattern::flat, {16, 8}).in.resize(20);  // and no frame follows to end this one
  const check::Mismatch mismatch = Bench("encoder").mismatch(frames_);
  EXPECT_EQ(mismatch.stage, "framer");
  EXPECT_EQ(mismatch.fault, Fault::hang);
}

TEST_F(Encoder, TakesTwoClocksAPixelOfAPhotograph) {
  const model::Format vga{640, 480};
  const model::Picture picture = read_picture(real_media("coffee.png"), FitLimits::exactly(vga));
  for (int i = 0; i < 2; ++i) add({{i, vga, at_quality(75)}, picture});
  EXPECT_LE(cycles_per_pixel(), 2.02);
}

TEST_F(Encoder, TakesTwoClocksAPixelOfNoiseAtQuality100) {
  for (int i = 0; i < 2; ++i) add(Pattern::noise, {640, 480}, at_quality(100));
  EXPECT_LE(cycles_per_pixel(), 2.02);
}

TEST_F(Encoder, CodesTheTallestFileThatLibjpegOpens) {
  add(Pattern::flat, {1, 65500, Sampling::mono});
  expect_all_files(full_rate);
}

TEST_F(Encoder, CodesFullHd) {
  add(Pattern::scene, {1920, 1080, Sampling::yuv420}, at_quality(90, 120));
  if (nightly()) add(Pattern::mixed, {1920, 1080}, at_quality(100));
  if (nightly()) add(Pattern::noise, {1920, 1080, Sampling::mono});
  expect_all_files(nightly() ? Rules{} : full_rate);
}

}  // namespace
}  // namespace pixlock::test
