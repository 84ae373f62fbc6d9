// Each hostile pattern is coded by the model, to see that it reaches what it is aimed at.
#include "harness/media/patterns.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "cmodel/jpeg/encoder.hpp"
#include "cmodel/jpeg/huffman.hpp"
#include "harness/media/quality.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

using model::Sampling;

std::vector<model::QuantizedBlock> quantized_blocks(Pattern pattern, Size size,
                                                    const PatternAim& aim) {
  const model::Format format{size.width, size.height, Sampling::mono};
  const model::Picture picture = make_pattern(pattern, format, 1, 0, aim);
  std::vector<model::QuantizedBlock> blocks(model::block_count(format));
  for (int i = 0; i < std::ssize(blocks); ++i) {
    blocks[i] = model::quantize(
        model::forward_dct(model::read_block(picture, model::block_place(format, i))), aim.luma);
  }
  return blocks;
}

TEST(Patterns, AnyFormatAndOnlyTheSeedDecides) {
  for (const Pattern pattern : all_patterns()) {
    SCOPED_TRACE(pattern_name(pattern));
    EXPECT_EQ(parse_pattern(pattern_name(pattern)), pattern);
    for (const model::Format format : {model::Format{1, 1, Sampling::yuv420},
                                       {13, 9, Sampling::yuv422},
                                       {24, 17, Sampling::mono}}) {
      const model::Picture picture = make_pattern(pattern, format, 5, 2);
      EXPECT_EQ(picture.format, format);
      EXPECT_EQ(picture, make_pattern(pattern, format, 5, 2));
    }
    EXPECT_NE(make_pattern(pattern, {64, 32}, 5, 0), make_pattern(pattern, {64, 32}, 5, 1));
  }
  EXPECT_TRUE(has(refusal([] { parse_pattern("nois"); }), "noise, speckle"));
}

TEST(Patterns, SymbolsReachEveryRunAndSize) {
  std::set<int> ac;
  std::set<int> dc;
  model::HuffmanCoder coder(Sampling::mono);
  for (const auto& block : quantized_blocks(Pattern::symbols, {640, 480}, PatternAim::uniform(1))) {
    const model::BlockSymbols symbols = coder.code(block, 0);
    dc.insert(symbols.items[0].size());
    for (int i = 1; i < symbols.count; ++i) ac.insert(symbols.items[i].run_size);
  }
  EXPECT_EQ(ac.size(), 162);
  EXPECT_EQ(dc.size(), 12);
}

TEST(Patterns, RunsComeWithAndWithoutACoefficientAfterThem) {
  std::set<std::pair<int, bool>> runs;
  for (const auto& block : quantized_blocks(Pattern::runs, {128, 8}, PatternAim::standard())) {
    int run = 0;
    for (int k = 1; k < 64; ++k) {
      if (block[k] != 0) runs.emplace(run, true);
      run = block[k] == 0 ? run + 1 : 0;
    }
    runs.emplace(run, false);
  }
  for (const int run : {15, 16, 17, 32, 48, 62}) {
    EXPECT_TRUE(runs.contains({run, true}) && runs.contains({run, false})) << run;
  }
}

TEST(Patterns, TailChangesTheLastCoefficientInEveryBlock) {
  const auto blocks = quantized_blocks(Pattern::tail, {128, 16}, PatternAim::standard());
  for (std::size_t i = 1; i < blocks.size(); ++i) EXPECT_NE(blocks[i][63], blocks[i - 1][63]);
}

TEST(Patterns, BasisDrivesEveryCoefficientBothWays) {
  const auto blocks = quantized_blocks(Pattern::basis, {128, 64}, PatternAim::uniform(1));
  for (int k = 0; k < 64; ++k) {
    const auto [least, most] =
        std::ranges::minmax(blocks, {}, [&](auto& block) { return block[k]; });
    EXPECT_LT(least[k], -800) << k;
    EXPECT_GT(most[k], 800) << k;
  }
}

TEST(Patterns, StuffingGivesFarMoreFFThanNoise) {
  const auto share_of_ff = [](Pattern pattern) {
    const model::Bytes scan = model::encode_scan(make_pattern(pattern, {128, 64}, 1), {});
    return double(std::ranges::count(scan, 0xFF)) / double(scan.size());
  };
  EXPECT_GT(share_of_ff(Pattern::stuffing), 10 * share_of_ff(Pattern::noise));
}

TEST(Patterns, CodesPutPreamblesInTheCamerasBytes) {
  const model::Bytes preamble{0xFF, 0, 0, 0x80};
  for (const Sampling sampling : {Sampling::mono, Sampling::yuv422}) {
    const model::Bytes bytes =
        model::interleave(make_pattern(Pattern::codes, {64, 16, sampling}, 1));
    EXPECT_NE(std::search(bytes.begin(), bytes.end(), preamble.begin(), preamble.end()),
              bytes.end());
  }
}

TEST(Patterns, TheSceneMovesButItsStreetStays) {
  const auto scene = [](int seed, int frame) {
    return make_pattern(Pattern::scene, {160, 120}, seed, frame);
  };
  const double moved = distortion(scene(1, 0), scene(1, 1)).psnr();
  EXPECT_LT(moved, 40);
  EXPECT_GT(moved, distortion(scene(1, 0), scene(2, 0)).psnr() + 6);
}

}  // namespace
}  // namespace pixlock::test
