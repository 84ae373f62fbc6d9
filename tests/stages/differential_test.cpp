// ref_huffman, ref_idct and dpcm, where hostile frames alone would not reach.
#include <algorithm>

#include "cmodel/differential/ref_idct.hpp"
#include "tests/stages/bench.hpp"

namespace pixlock::test {
namespace {

struct Timing {
  check::Cycle latency;  // from the first input to the first output
  check::Cycle bubbles;  // clocks with no item, between the first and the last
};

Timing timing_of(const std::string& name, const StreamFrame& frame) {
  Bench bench(name, full_rate);
  check::Cycle first = 0;
  bench.meddle = [&](Links& links) {
    first = first == 0 && links.out.moves() ? bench.cycle() : first;
  };
  const Bench::Output out = bench.match({frame}).outputs.at(0);
  return {first - out.began, out.ended + 1 - first - out.items.size()};
}

TEST(RefHuffman, CountsTheBlocksOfTheLargestFrames) {
  for (const Sampling sampling : {Sampling::mono, Sampling::yuv422}) {
    const Frames frames = pattern_frames("ref_huffman", Pattern::flat, {640, 480, sampling}, {}, 1);
    EXPECT_EQ(frames[0].out.size(), 64U * model::block_count(frames[0].format));
    EXPECT_EQ(timing_of("ref_huffman", frames[0]).bubbles, 0);
  }
}

TEST(RefHuffman, IgnoresWhatFollowsTheLastBlock) {
  Frames frames = pattern_frames("ref_huffman", Pattern::noise, {16, 8}, {}, 1);
  model::Bytes scan = bytes_of_words(frames[0].in);
  scan.insert(scan.end(), {0xFF, 0xD9, 1, 2, 3, 4, 5, 6, 7, 8, 9});
  frames[0].in = words_of_bytes(scan);
  Bench("ref_huffman", full_rate).match(frames);
}

// The chip's strip memory absorbs the latency, and nothing else.
TEST(Reference, IsDecodedAtASampleAClockWhateverItShows) {
  for (const Pattern pattern : all_patterns()) {
    SCOPED_TRACE(pattern_name(pattern));
    const StreamFrame frame = pattern_frame(pattern, {0, {320, 16}, uniform_tables(1)});
    EXPECT_EQ(filled("ref_huffman", frame).out, filled("quant", frame).out);
    const Timing levels = timing_of("ref_huffman", filled("ref_huffman", frame));
    const Timing samples = timing_of("ref_idct", filled("ref_idct", frame));
    EXPECT_EQ(levels.bubbles + samples.bubbles, 0);
    EXPECT_LE(levels.latency, 6U);
    EXPECT_EQ(samples.latency, 149U);
  }
}

// 63 coefficients of 127 or 255 make the most FF bytes that a block can hold for its energy.
TEST(RefHuffman, KeepsItsRateThroughHeavyStuffing) {
  Random random(7);
  Blocks blocks(80);
  for (check::ScanBlock& block : blocks) {
    for (auto& level : block.values) level = random.pick({127, 127, 127, 255});
  }
  const StreamFrame frame = filled("ref_huffman", {{0, {320, 8}}}, blocks);
  EXPECT_GT(std::ranges::count(bytes_of_words(frame.in), 0xFF), 4 * frame.in.size() / 6);
  EXPECT_EQ(timing_of("ref_huffman", frame).bubbles, 0);
}

TEST(RefHuffman, AMissingErrorIsAMismatch) {
  Frames frames = pattern_frames("ref_huffman", Pattern::noise, {16, 8}, {}, 1);
  frames[0].in.resize(frames[0].in.size() / 2);
  frames[0].in.back() |= check::last_flag;
  Bench bench("ref_huffman", full_rate);
  bench.meddle = [](Links& links) { links.out.bits &= ~check::error_flag; };
  const check::Mismatch found = bench.mismatch(frames);
  EXPECT_EQ(found.expected, "error_o high");
  EXPECT_EQ(found.inputs.at(0), "The model stops here: the data ends early.");
}

// Every coefficient is at its limit, with the sign that drives one sample furthest.
TEST(RefIdct, SaturatesAsTheModelOnTheLargestSums) {
  Blocks blocks(128);
  for (int i = 0; i < 128; ++i) {
    for (int k = 0; k < 64; ++k) {
      model::CoefficientBlock basis{};
      basis[model::zigzag[k]] = 2000;
      blocks[i].values[k] = (model::inverse_dct(basis)[i / 2] < 0) == (i % 2 == 0) ? -2048 : 2047;
    }
  }
  const check::Frame frame{0, {1024, 8, Sampling::mono}, {model::luma_table(90)}};
  Bench("ref_idct", full_rate).match({filled("ref_idct", {frame}, blocks)});
}

// With steps of 255, this block's corner decodes to 738. A clip table of 1,024 entries, as in
// libjpeg's plain C, wraps there and gives black.
TEST(RefIdct, ClipsTheLargestOvershootsToWhite) {
  const check::Frame frame{0, {8, 8, Sampling::mono}, {model::uniform_table(255)}};
  const model::Picture picture = model::deinterleave(
      frame.format, {254, 254, 114, 36,  53,  19,  1,   5,   254, 230, 85,  109, 155, 128, 102, 121,
                     114, 85,  118, 204, 230, 181, 150, 167, 36,  109, 204, 243, 194, 117, 91,  110,
                     53,  155, 230, 194, 103, 53,  65,  92,  19,  128, 181, 117, 53,  70,  111, 121,
                     1,   102, 150, 91,  65,  111, 115, 64,  5,   121, 167, 110, 92,  121, 64,  1});
  const auto levels =
      model::quantize(model::forward_dct(model::read_block(picture, {})), frame.settings.luma);
  ASSERT_EQ(128 + model::inverse_dct(model::dequantize(levels, frame.settings.luma))[0], 738);
  EXPECT_EQ(Bench("ref_idct").match({filled("ref_idct", {frame, picture})}).outputs.at(0).items[0],
            255U);
}

TEST(Dpcm, HalvesEveryChangeTowardZero) {
  Frames frames = pattern_frames("dpcm", Pattern::flat, {256, 256, Sampling::mono}, {}, 2);
  for (int i = 0; i < 256 * 256; ++i) {
    frames[0].picture.planes[0].samples[i] = i / 256;
    frames[1].picture.planes[0].samples[i] = i % 256;
  }
  stage_design("dpcm").stage.fill(frames[1], {&frames[0]});
  Bench("dpcm").match({frames[1]});
  EXPECT_EQ(timing_of("dpcm", frames[1]).bubbles, 0);
}

}  // namespace
}  // namespace pixlock::test
