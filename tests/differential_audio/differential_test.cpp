// ref_huffman, ref_idct and dpcm in RTL, each against its scoreboard.
#include <algorithm>

#include "cmodel/differential/ref_idct.hpp"
#include "cmodel/jpeg/packer.hpp"
#include "harness/media/patterns.hpp"
#include "tests/differential_audio/stage_rig.hpp"
#include "tests/model/samples.hpp"
#include "tests/support/checking.hpp"

namespace pixlock::test {
namespace {

using check::Fault;
using check::Form;
using check::Frame;
using check::ScanBlock;
using model::Bytes;
using model::Sampling;

const model::JpegSettings finest{model::uniform_table(1), model::uniform_table(1)};

Frame random_frame(Random& random) {
  const bool mono = random.percent(30);
  const model::Format format{random.between(1, 5) * (mono ? 8 : 16), 8 * random.between(1, 3),
                             mono ? Sampling::mono : Sampling::yuv422};
  return {0, format, {model::random_table(random), model::random_table(random)}};
}

// In words of four bytes, or with `random` of any size.
Words scan_words(const Bytes& scan, Random* random = nullptr) {
  Words words;
  for (std::size_t next = 0; next < scan.size();) {
    const int wanted = random != nullptr && random->percent(30) ? random->between(1, 3) : 4;
    const int count = std::min<std::size_t>(wanted, scan.size() - next);
    std::uint32_t data = 0;
    for (int lane = 0; lane < 4; ++lane) data = data << 8 | (lane < count ? scan[next++] : 0xFF);
    words.push_back(check::sized_word(data, count, next == scan.size()));
  }
  return words;
}

void append_block(Words& words, const ScanBlock& block, Form form) {
  for (int i = 0; i < 64; ++i) words.push_back(block.word(form, i));
}

Words sample_words(const model::Picture& picture) {
  Words words;
  for (int i = 0; i < model::block_count(picture.format); ++i) {
    append_block(words, check::cut_block(picture, i), Form::samples);
  }
  return words;
}

Words quantized_words(const model::Picture& picture, const model::JpegSettings& settings) {
  Words words;
  for (int i = 0; i < model::block_count(picture.format); ++i) {
    const ScanBlock coefficients = check::transform_block(check::cut_block(picture, i));
    append_block(words, check::quantize_block(coefficients, settings), Form::quantized);
  }
  return words;
}

// A scan of blocks that no picture need give. `fill` is called for each in turn.
Bytes scan_of(const model::Format& format,
              const std::function<void(model::QuantizedBlock&, int)>& fill) {
  model::HuffmanCoder coder(format.sampling);
  model::Packer packer;
  for (int i = 0; i < model::block_count(format); ++i) {
    model::QuantizedBlock block{};
    fill(block, i);
    for (const auto& symbol : coder.code(block, model::block_place(format, i).component)) {
      packer.put(symbol.bits, symbol.length);
    }
  }
  packer.pad();
  return packer.bytes();
}

TEST(RefHuffman, GivesBackWhatQuantGave) {
  StageRig rig(1);
  expect_no_mismatch([&] {
    for (int seed = 0; seed < model::cases(150); ++seed) {
      Random random(seed);
      const Frame frame = random_frame(random);
      const model::Picture picture = model::random_picture(random, frame.format, frame.settings);
      const Words words = scan_words(model::encode_scan(picture, frame.settings), &random);
      if (random.percent(30)) {
        rig.abandon_after(random.between(1, 300));
        rig.ref_huffman(words, frame.format, gaps_and_stalls);
      }
      const Outcome outcome = rig.ref_huffman(words, frame.format, gaps_and_stalls);
      ASSERT_EQ(outcome.out, quantized_words(picture, frame.settings)) << "seed " << seed;
    }
  });
}

TEST(RefHuffman, DecodesEverySymbolOfTheFourTables) {
  const model::Format format{640, 40, Sampling::yuv422};
  Random random(2);
  const auto with_size = [&](int size) {
    return random.pick({-1, 1}) * random.between((1 << size) / 2, (1 << size) - 1);
  };
  const Bytes scan = scan_of(format, [&](model::QuantizedBlock& block, int) {
    block[0] = with_size(random.between(0, 10));
    for (int k = random.between(1, 18); k < 64; k += random.between(1, 18)) {
      block[k] = with_size(random.between(1, 10));
    }
  });
  const Bytes dc_scan = scan_of(format, [&](model::QuantizedBlock& block, int i) {
    block[0] = i / 4 % 2 * with_size(i / 8 % 11);
  });
  expect_no_mismatch([&] {
    StageRig rig(2);
    for (const char* group : {"ref_huffman_ac", "ref_huffman_dc"}) {
      check::CoverGroup::take_all();
      EXPECT_FALSE(rig.ref_huffman(scan_words(scan), format, gaps_and_stalls).error);
      EXPECT_FALSE(rig.ref_huffman(scan_words(dc_scan), format, full_rate).error);
      EXPECT_EQ(holes(group), "");
    }
  });
}

TEST(RefHuffman, CountsTheBlocksOfTheLargestFrames) {
  expect_no_mismatch([] {
    for (const Sampling sampling : {Sampling::mono, Sampling::yuv422}) {
      const model::Format format{640, 480, sampling};
      const Bytes scan = model::encode_scan(model::blank_picture(format), {});
      const Outcome outcome = StageRig(3).ref_huffman(scan_words(scan), format, full_rate);
      EXPECT_EQ(outcome.out.size(), 64U * model::block_count(format));
      EXPECT_EQ(outcome.bubbles, 0);
    }
  });
}

void corrupt(Bytes& scan, Random& random) {
  const int place = random.between(0, static_cast<int>(scan.size()) - 1);
  switch (random.between(0, 5)) {
    case 0:
      scan[place] ^= 1 << random.between(0, 7);
      break;
    case 1:
      scan.resize(random.percent(50) ? place + 1 : std::max<std::size_t>(scan.size() - 1, 1));
      break;
    case 2:
      scan.insert(scan.begin() + place,
                  {0xFF, random.pick<std::uint8_t>({0xD9, 0xFF, 0x01, 0x80})});
      break;
    case 3:
      scan.insert(scan.begin() + place, {0xFF, 0, 0xFF, 0, 0xFF, 0});
      break;
    case 4:
      scan.resize(place + 1);
      scan.back() = 0xFF;
      break;
    default:
      std::generate(scan.begin() + place, scan.end(), [&] { return random.byte(); });
  }
}

TEST(RefHuffman, StopsAtTheFirstFaultOfACorruptScan) {
  StageRig rig(4);
  check::CoverGroup::take_all();
  expect_no_mismatch([&] {
    for (int seed = 0; seed < model::cases(400); ++seed) {
      Random random(seed);
      const Frame frame = random_frame(random);
      Bytes scan = model::encode_scan(model::random_picture(random, frame.format, frame.settings),
                                      frame.settings);
      corrupt(scan, random);
      const Outcome outcome =
          rig.ref_huffman(scan_words(scan, &random), frame.format, gaps_and_stalls);
      ASSERT_EQ(outcome.error, outcome.out.size() != 64U * model::block_count(frame.format));
    }
  });
  EXPECT_EQ(holes("ref_huffman_errors"), "");
}

TEST(RefHuffman, IgnoresWhatFollowsTheLastBlock) {
  const model::Format format{16, 8, Sampling::yuv422};
  Bytes scan = model::encode_scan(make_pattern(Pattern::noise, format, 1), {});
  scan.insert(scan.end(), {0xFF, 0xD9, 1, 2, 3, 4, 5, 6, 7, 8, 9});
  expect_no_mismatch(
      [&] { EXPECT_FALSE(StageRig(5).ref_huffman(scan_words(scan), format, full_rate).error); });
}

// The chip's strip memory absorbs the latency, and nothing else.
TEST(Reference, IsDecodedAtASampleAClockWhateverItShows) {
  const Frame frame{0, {320, 16, Sampling::yuv422}, finest};
  StageRig rig(6);
  expect_no_mismatch([&] {
    for (const Pattern pattern : all_patterns()) {
      SCOPED_TRACE(pattern_name(pattern));
      const auto picture = make_pattern(pattern, frame.format, 6, 0, PatternAim::uniform(1));
      const Words words = scan_words(model::encode_scan(picture, finest));
      const Outcome levels = rig.ref_huffman(words, frame.format, full_rate);
      const Outcome samples = rig.ref_idct(levels.out, frame, full_rate);
      EXPECT_EQ(levels.bubbles, 0);
      EXPECT_EQ(samples.bubbles, 0);
      EXPECT_LE(levels.latency, 6U);
      EXPECT_EQ(samples.latency, 149U);
    }
  });
}

// 63 coefficients of 127 or 255 make the most FF bytes that a block can hold for its energy.
TEST(RefHuffman, KeepsItsRateThroughHeavyStuffing) {
  const model::Format format{320, 8, Sampling::yuv422};
  Random random(7);
  const Bytes scan = scan_of(format, [&](model::QuantizedBlock& block, int) {
    for (auto& level : block) level = random.pick({127, 127, 127, 255});
  });
  EXPECT_GT(std::count(scan.begin(), scan.end(), 0xFF), scan.size() / 6);
  expect_no_mismatch(
      [&] { EXPECT_EQ(StageRig(7).ref_huffman(scan_words(scan), format, full_rate).bubbles, 0); });
}

TEST(RefIdct, EqualsTheModelOnHostilePictures) {
  StageRig rig(8);
  expect_no_mismatch([&] {
    for (int seed = 0; seed < model::cases(150); ++seed) {
      Random random(seed);
      const Frame frame = random_frame(random);
      const Words words = quantized_words(
          model::random_picture(random, frame.format, frame.settings), frame.settings);
      if (random.percent(30)) {
        rig.abandon_after(random.between(1, 300));
        rig.ref_idct(words, frame, gaps_and_stalls);
      }
      ASSERT_EQ(rig.ref_idct(words, frame, gaps_and_stalls).out.size(), words.size());
    }
  });
}

// The first blocks have every coefficient at its limit, with the sign that drives one sample
// furthest: the largest sums that there are.
TEST(RefIdct, SaturatesAsTheModelOnCorruptCoefficients) {
  const int blocks = 128 + model::cases(600);
  Random random(9);
  const Frame frame{0, {8 * blocks, 8, Sampling::mono}, {model::luma_table(90)}};
  Words words;
  for (int i = 0; i < blocks; ++i) {
    ScanBlock block{{}, 0, i == blocks - 1};
    const int bits = random.between(1, 11);
    const int density = random.pick({3, 20, 100});
    for (int k = 0; k < 64; ++k) {
      if (i < 128) {
        model::CoefficientBlock basis{};
        basis[model::zigzag[k]] = 2000;
        block.values[k] = (model::inverse_dct(basis)[i / 2] < 0) == (i % 2 == 0) ? -2048 : 2047;
      } else if (random.percent(density)) {
        block.values[k] = random.between(-(1 << bits), (1 << bits) - 1);
      }
    }
    append_block(words, block, Form::quantized);
  }
  check::CoverGroup::take_all();
  expect_no_mismatch([&] { StageRig(9).ref_idct(words, frame, full_rate); });
  EXPECT_EQ(holes("ref_idct"), "");
}

// With steps of 255, this block's corner decodes to 738. A clip table of 1,024 entries, as in
// libjpeg's plain C, wraps there and gives black.
TEST(RefIdct, ClipsTheLargestOvershootsToWhite) {
  const Frame frame{0, {8, 8, Sampling::mono}, {model::uniform_table(255)}};
  const model::Picture picture = model::deinterleave(
      frame.format, {254, 254, 114, 36,  53,  19,  1,   5,   254, 230, 85,  109, 155, 128, 102, 121,
                     114, 85,  118, 204, 230, 181, 150, 167, 36,  109, 204, 243, 194, 117, 91,  110,
                     53,  155, 230, 194, 103, 53,  65,  92,  19,  128, 181, 117, 53,  70,  111, 121,
                     1,   102, 150, 91,  65,  111, 115, 64,  5,   121, 167, 110, 92,  121, 64,  1});
  const auto levels =
      model::quantize(model::forward_dct(model::read_block(picture, {})), frame.settings.luma);
  ASSERT_EQ(128 + model::inverse_dct(model::dequantize(levels, frame.settings.luma))[0], 738);
  expect_no_mismatch([&] {
    const Words words = quantized_words(picture, frame.settings);
    EXPECT_EQ(StageRig(14).ref_idct(words, frame, full_rate).out.at(0), 255U);
  });
}

TEST(Dpcm, HalvesEveryChangeTowardZero) {
  const model::Format format{256, 256, Sampling::mono};
  Words current;
  Words reference;
  for (int i = 0; i < 256 * 256; ++i) {
    current.push_back(check::sample_word(i % 256, 8, i / 64 % 3, i == 256 * 256 - 1));
    reference.push_back(i / 256);
  }
  expect_no_mismatch([&] {
    const Words out = StageRig(10).dpcm(current, reference, format, gaps_and_stalls).out;
    EXPECT_EQ(check::data_of(out[0 * 256 + 255]), 255U);  // black to white
    EXPECT_EQ(check::data_of(out[255 * 256 + 0]), 1U);    // white to black
    EXPECT_EQ(check::data_of(out[9 * 256 + 8]), 128U);
    EXPECT_EQ(StageRig(10).dpcm(current, reference, format, full_rate).bubbles, 0);
  });
}

TEST(Dpcm, PassesADirectFrameUnchanged) {
  const model::Format format{64, 32, Sampling::yuv422};
  const Words words = sample_words(make_pattern(Pattern::noise, format, 11));
  expect_no_mismatch(
      [&] { EXPECT_EQ(StageRig(11).dpcm(words, {}, format, gaps_and_stalls).out, words); });
}

// The scoreboards themselves: item 203 is sample or coefficient 11 of the first Cr block.
class PlantedFault : public testing::TestWithParam<const char*> {
 protected:
  static constexpr std::size_t victim = 3 * 64 + 11;

  check::Mismatch run(const std::function<Link(Link)>& change) {
    const Frame frame{0, {32, 8, Sampling::yuv422}, {}};
    const model::Picture picture = make_pattern(Pattern::noise, frame.format, 12);
    const Words earlier(512, 77);
    const std::string stage = GetParam();
    StageRig rig(12);
    rig.plant([&](std::size_t item, Link out) { return item == victim ? change(out) : out; });
    check::Mismatch found = mismatch_of([&] {
      if (stage == "dpcm") rig.dpcm(sample_words(picture), earlier, frame.format, full_rate);
      if (stage == "ref_idct") rig.ref_idct(quantized_words(picture, {}), frame, full_rate);
      if (stage == "ref_huffman") {
        rig.ref_huffman(scan_words(model::encode_scan(picture, {})), frame.format, full_rate);
      }
    });
    EXPECT_EQ(found.stage, stage);
    EXPECT_EQ(found.place.block, 3);
    EXPECT_EQ(found.place.component, 2);
    return found;
  }
};

TEST_P(PlantedFault, WrongValueIsPlacedInItsBlock) {
  const check::Mismatch found = run([](Link out) { return Link{out.bits ^ 4}; });
  EXPECT_EQ(found.fault, Fault::wrong);
  EXPECT_FALSE(found.inputs.empty());
  ASSERT_GE(found.grids.size(), 2U);
  const auto expected = found.grids[found.grids.size() - 2].cells.at(found.place.cell);
  const auto actual = found.grids.back().cells.at(found.place.cell);
  EXPECT_EQ(expected.value_or(0) ^ actual.value_or(0), 4);
}

TEST_P(PlantedFault, SilenceIsAHang) {
  EXPECT_EQ(run([](Link) { return Link::of(false, true, 0); }).fault, Fault::hang);
}

INSTANTIATE_TEST_SUITE_P(Stages, PlantedFault, testing::Values("ref_huffman", "ref_idct", "dpcm"));

TEST(RefHuffman, FalseOrMissingErrorIsAMismatch) {
  const model::Format format{16, 8, Sampling::yuv422};
  Bytes scan = model::encode_scan(make_pattern(Pattern::noise, format, 13), {});
  StageRig rig(13);
  const auto decode = [&] { rig.ref_huffman(scan_words(scan), format, full_rate); };
  rig.plant([](std::size_t item, Link out) {
    return Link{out.bits | (item > 9 ? check::error_flag : 0)};
  });
  EXPECT_EQ(mismatch_of(decode).actual, "error_o high");

  scan.resize(scan.size() / 2);
  rig.plant([](std::size_t, Link out) { return Link{out.bits & ~check::error_flag}; });
  const check::Mismatch found = mismatch_of(decode);
  EXPECT_EQ(found.expected, "error_o high");
  EXPECT_EQ(found.inputs.at(0), "The model stops here: the data ends early.");
}

}  // namespace
}  // namespace pixlock::test
