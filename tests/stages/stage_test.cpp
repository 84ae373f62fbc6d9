// Each stage's RTL by itself, against the model.
#include <algorithm>

#include "harness/stages/directed.hpp"
#include "tests/stages/bench.hpp"

PIXLOCK_MODEL(chip_blocks);

namespace pixlock::test {
namespace {

class EveryStage : public testing::TestWithParam<const Design*> {
 protected:
  std::string name = GetParam()->name;
};

TEST_P(EveryStage, MatchesOnHostileFramesAndReachesEveryBin) {
  check::CoverGroup::take_all();
  for (int seed = 1; seed <= (nightly() ? 40 : 3); ++seed) {
    SCOPED_TRACE(seed);
    const std::unique_ptr<Scenario> scenario = GetParam()->default_scenario();
    scenario->seed = seed;
    EXPECT_GT(expect_match(scenario->run({}, {model_named(name)})).frames, 30);
  }
  for (const auto& [bin, hits] : check::CoverGroup::take_all()) {
    EXPECT_TRUE(hits != 0 || !GetParam()->has_bin(bin)) << bin;
  }
}

TEST_P(EveryStage, LosesNothingWhateverTheBackpressure) {
  for (const int gaps : {0, 50}) {
    for (const int stalls : {0, 10, 50, 90}) {
      Bench bench(name, {gaps, stalls}, {.seed = 2U + gaps + stalls});
      EXPECT_EQ(bench.match(pattern_frames(name, Pattern::mixed, {32, 16})).outputs.size(), 3);
    }
  }
}

TEST_P(EveryStage, IsEmptyAfterOneClockOfResetAtAnyPoint) {
  const StreamFrame whole = pattern_frames(name, Pattern::noise, {16, 16}, uniform_tables(2, 1))[0];
  Frames frames;
  for (std::size_t cut = 1; cut <= whole.in.size(); cut += nightly() ? 1 : 29) {
    frames.insert(frames.end(), 2, whole);
    frames[frames.size() - 2].reset_after = cut;
  }
  EXPECT_FALSE(Bench(name).match(frames).outputs.empty());
}

INSTANTIATE_TEST_SUITE_P(Stages, EveryStage, testing::ValuesIn(stage_designs()), design_label);

TEST(CoderBenches, TakeAnItemAClockOnNoiseWithTheFinestTables) {
  for (const char* name : {"blocks", "dpcm", "dct", "quant", "huffman", "packer", "ref_idct"}) {
    const Frames frames = pattern_frames(name, Pattern::speckle, {64, 32}, uniform_tables(1), 1);
    EXPECT_EQ(Bench(name, full_rate).match(frames).input_waits, 0) << name;
  }
}

TEST(BlocksBench, DoesNotMixRowsOfStripesAtAnyWidth) {
  for (const Sampling sampling : all_samplings) {
    const int step = sampling == Sampling::yuv422 ? 16 : 8;
    for (int width = step; width <= 640; width += nightly() || width < 48 ? step : 13 * step) {
      SCOPED_TRACE(width);
      const Pattern pattern = width % 32 == 16 ? Pattern::stripes : Pattern::noise;
      Bench("blocks").match(pattern_frames("blocks", pattern, {width, 24, sampling}, {}, 2));
    }
  }
}

// The camera cannot wait, while the chip writes a frame's header.
TEST(BlocksBench, TakesASampleAClockThoughTheOutputStallsForItsSlack) {
  std::vector<model::Format> formats{{640, 24, Sampling::mono}, {8, 64, Sampling::mono}};
  for (int width = 16; width <= 640; width += 16) formats.push_back({width, width < 64 ? 64 : 16});
  for (const model::Format& format : formats) {
    Bench bench("blocks", full_rate, {pixlock_model_chip_blocks});
    bench.stalled = true;
    bench.meddle = [&, waited = 0](Links& links) mutable {
      bench.stalled = (waited += links.out.blocked()) < 448;
    };
    bench.match(pattern_frames("blocks", Pattern::noise, format, {}, 1));
    EXPECT_EQ(bench.input_waits, 0) << format.width;
  }
}

// Around these widths the ring gives way to reuse in place, and either has least to spare.
TEST(BlocksBench, OverwritesNothingWhileItsMemoryStaysFull) {
  for (int width = 304; width <= 464; width += 16) {
    SCOPED_TRACE(width);
    const bool tall = width >= 416;
    Bench bench("blocks", {0, 60}, {tall ? nullptr : pixlock_model_chip_blocks});
    const model::Format format{width, tall ? 48 : 24, tall ? Sampling::yuv420 : Sampling::yuv422};
    EXPECT_GT(bench.match(pattern_frames("blocks", Pattern::noise, format, {}, 1)).input_waits, 0);
  }
}

TEST(BlocksBench, StartsAFrameWhileTheLastDrains) {
  for (const Sampling sampling : all_samplings) {
    check::CoverGroup::take_all();
    Bench("blocks", full_rate).match(pattern_frames("blocks", Pattern::noise, {48, 24, sampling}));
    EXPECT_EQ(check::CoverGroup::take_all().at("blocks/a frame starts while one drains"), 2);
  }
}

TEST(CoderBenches, HaveNoWordTooNarrowForFullSwing) {
  for (const char* stage : {"dct", "quant", "huffman", "packer"}) {
    for (const Pattern pattern : {Pattern::basis, Pattern::checker}) {
      const model::Format format{128, 64, Sampling::mono};
      Bench(stage, full_rate).match(pattern_frames(stage, pattern, format, uniform_tables(1), 1));
    }
  }
}

TEST(CoderBenches, TakeCoefficient63FromItsOwnBlock) {
  for (const char* stage : {"dct", "quant", "huffman"}) {
    Bench(stage, full_rate).match(pattern_frames(stage, Pattern::tail, {64, 16}));
  }
}

// Every coefficient with every step, at a zigzag index that allows them all. By day, a few steps.
TEST(QuantBench, DividesEveryCoefficientExactly) {
  for (int step = 1; step <= 255; step += nightly() ? 1 : 127) {
    Blocks blocks(280);
    int ac = -largest_coefficient(1);
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      const int dc = largest_coefficient(0) - static_cast<int>(i / 2);  // what no AC reaches
      blocks[i].values[0] = i % 2 == 0 ? dc : -dc;
      for (int k = 1; k < 64; ++k) blocks[i].values[k] = std::min(ac++, largest_coefficient(k));
    }
    const check::Frame frame{step, {8 * 20, 8 * 14, Sampling::mono}, uniform_tables(step)};
    Bench("quant", full_rate).match({filled("quant", {frame}, blocks)});
  }
}

TEST(HuffmanBench, ForgetsThePredictorsAtEachFrameAndMarker) {
  for (const Sampling sampling : all_samplings) {
    for (const int interval : {0, 1, 2, 3}) {
      const Frames frames =
          pattern_frames("huffman", Pattern::flat, {48, 24, sampling}, uniform_tables(1, interval));
      Bench("huffman", {20 * (interval % 2), 60}).match(frames);
    }
  }
}

TEST(HuffmanBench, SendsZrlOnlyBeforeACoefficient) {
  Blocks blocks;
  for (const int run : {15, 16, 17, 32, 48, 62}) {
    blocks.emplace_back().values[run + 1] = -1;
    blocks.emplace_back().values[63 - run] = 1;
  }
  blocks.emplace_back();
  const StreamFrame frame = filled("huffman", {{0, {208, 8}}}, blocks);
  for (const Rules& rules : {full_rate, Rules{.gaps = 0, .stalls = 50}, Rules{}}) {
    Bench("huffman", rules).match({frame});
  }
}

// Nothing but ones, so that every byte is an FF and so is every padded tail.
TEST(PackerBench, PadsAndStuffsAtEveryAlignment) {
  Frames frames;
  for (int lead = 2; lead <= 26; ++lead) {
    for (const bool restart : {false, true}) {
      const auto ones = [](int length, bool last, bool marker) {
        return check::sized_word((1U << length) - 1, length, last, marker);
      };
      frames.emplace_back().in = {ones(26, false, false), ones(lead, false, restart),
                                  ones(26, false, false), ones(restart ? lead : 14, true, false)};
    }
  }
  for (const Rules& rules : {full_rate, Rules{.gaps = 0, .stalls = 70}, Rules{}}) {
    EXPECT_EQ(Bench("packer", rules).match(frames).outputs.size(), frames.size());
  }
}

}  // namespace
}  // namespace pixlock::test
