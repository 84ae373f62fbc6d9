// The model equals libjpeg-turbo, byte for byte and sample for sample.
#include <gtest/gtest.h>

#include <set>

#include "cmodel/buffer/rebuilder.hpp"
#include "cmodel/differential/dpcm.hpp"
#include "cmodel/differential/ref_idct.hpp"
#include "cmodel/jpeg/huffman.hpp"
#include "harness/media/input.hpp"
#include "harness/oracle/oracle.hpp"
#include "tests/model/samples.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::model {
namespace {

testing::AssertionResult equal_both_ways(const Picture& picture, const JpegSettings& settings) {
  const Bytes file = oracle::encode_jfif(picture, settings);
  if (encode_jfif(picture, settings) != file) return testing::AssertionFailure() << "files differ";
  const DecodedScan decoded = decode_scan(encode_scan(picture, settings), picture.format, settings);
  if (!decoded.problem.empty()) return testing::AssertionFailure() << decoded.problem;
  if (decoded.picture != oracle::decode_jfif(file)) {
    return testing::AssertionFailure() << "decoded pictures differ";
  }
  return testing::AssertionSuccess();
}

// Adds 256 * chroma + run_size for each AC symbol of the picture.
void collect_symbols(const Picture& picture, const JpegSettings& settings, std::set<int>& seen) {
  for (int index = 0; index < block_count(picture.format); ++index) {
    const BlockPlace place = block_place(picture.format, index);
    const bool chroma = is_chroma(place.component);
    const auto block =
        quantize(forward_dct(read_block(picture, place)), settings.table(place.component));
    const BlockSymbols symbols = code_block(block, 0, chroma);
    for (int i = 1; i < symbols.count; ++i) seen.insert(256 * chroma + symbols.items[i].run_size);
  }
}

TEST(Libjpeg, ScalesTablesAlikeAtEveryQuality) {
  for (int quality = 1; quality <= 100; ++quality) {
    EXPECT_EQ(luma_table(quality), oracle::luma_table(quality)) << quality;
    EXPECT_EQ(chroma_table(quality), oracle::chroma_table(quality)) << quality;
  }
  EXPECT_THROW(luma_table(0), std::invalid_argument);
  EXPECT_THROW(chroma_table(101), std::invalid_argument);
}

TEST(Libjpeg, AgreesOnPhotographs) {
  for (const char* name : {"astronaut.png", "coffee.png", "chelsea.png", "rocket.jpg"}) {
    const Picture colour = read_picture(real_media(name));
    const Picture mono{{colour.format.width, colour.format.height, Sampling::mono},
                       {colour.planes[0]}};
    for (const Picture& picture : {colour, to_420(colour), mono}) {
      for (const int quality : {1, 50, 90, 100}) {
        EXPECT_TRUE(equal_both_ways(picture, {luma_table(quality), chroma_table(quality)}))
            << name << " at quality " << quality;
      }
    }
  }
}

TEST(Libjpeg, AgreesOnHostilePicturesOfAnySize) {
  for (int seed = 0; seed < cases(3000); ++seed) {
    Random random(seed);
    const int unit = random.pick({1, 8, 16});
    const Format format{unit * random.between(1, 96 / unit), unit * random.between(1, 64 / unit),
                        random.pick({Sampling::yuv422, Sampling::mono, Sampling::yuv420})};
    const JpegSettings settings{random_table(random), random_table(random),
                                random.pick({0, 0, 1, 2, 3, 7, 65535})};
    ASSERT_TRUE(equal_both_ways(random_picture(random, format, settings), settings)) << seed;
  }
}

TEST(Libjpeg, AgreesOnBasisPatternsAtEveryStep) {
  const Picture picture = make_pattern(Pattern::basis, {128, 64, Sampling::yuv422}, 1);
  for (int step = 1; step <= 255; ++step) {
    ASSERT_TRUE(equal_both_ways(picture, {uniform_table(step), uniform_table(step)})) << step;
  }
}

// Waves of the one frequency k, stronger in each MCU.
Picture waves(int k) {
  Picture picture = blank_picture({16 * 128, 8, Sampling::yuv422});
  for (int index = 0; index < block_count(picture.format); ++index) {
    const int mcu = index / 4;
    QuantizedBlock wave{};
    wave[k] = mcu < 32 ? mcu : 6 * (mcu - 27);
    write_block(picture, block_place(picture.format, index), reconstruct(wave, uniform_table(1)));
  }
  return picture;
}

// Steps that crush every other frequency give the rare long-run symbols.
TEST(Libjpeg, AgreesOnEveryHuffmanSymbol) {
  std::set<int> seen;
  for (int k = 1; k <= 17; ++k) {
    const Picture picture = waves(k);
    for (const int step : {1, 8}) {
      JpegSettings settings{uniform_table(255), uniform_table(255)};
      settings.luma[k] = settings.chroma[k] = step;
      ASSERT_TRUE(equal_both_ways(picture, settings)) << k;
      collect_symbols(picture, settings, seen);
    }
  }
  for (const bool chroma : {false, true}) {
    for (const int symbol : ac_table(chroma).values) {
      EXPECT_TRUE(seen.contains(256 * chroma + symbol)) << std::hex << symbol;
    }
  }
}

TEST(Libjpeg, AgreesOnWholeGroupsOfPictures) {
  for (int seed = 0; seed < cases(100); ++seed) {
    Random random(seed, 1);
    const Format format{16 * random.between(1, 4), 8 * random.between(1, 4),
                        random.pick({Sampling::yuv422, Sampling::mono})};
    ChipSettings settings{default_tables(), random.between(0, 3), random.between(0, 3), true, 4};
    if (random.percent(50)) settings.tables[random.between(0, 3)] = random_table(random);
    const Bytes configuration = configuration_block(settings.tables);
    GopEncoder encoder;
    oracle::GopEncoder closed_loop;
    Rebuilder host;
    host.add({Kind::configuration, configuration});
    Picture reference;
    for (int frame = 0; frame < 9; ++frame) {
      const Picture picture = random_picture(random, format, {});  // a scene cut in every frame
      const StoredBlock block = encoder.encode(picture, settings);
      ASSERT_EQ(block.kind, frame % 4 == 0 ? Kind::reference : Kind::difference);
      ASSERT_EQ(block.data, closed_loop.encode(picture, block.kind, settings)) << seed;

      const Picture decoded = oracle::decode_frame(block.data, configuration);
      if (block.kind == Kind::reference) reference = decoded;
      const Rebuilt rebuilt = host.add(block);
      ASSERT_TRUE(rebuilt.picture == (frame % 4 == 0 ? decoded : rebuild(decoded, reference)));
      ASSERT_TRUE(oracle::decode_jfif(rebuilt.jpeg) == decoded) << seed;
    }
  }
}

TEST(Libjpeg, OracleTakesEvenAWarningForAnError) {
  Bytes file = encode_jfif(make_pattern(Pattern::noise, {32, 16}, 1), {});
  file.resize(file.size() - 100);
  EXPECT_THROW(oracle::decode_jfif(file), oracle::LibjpegError);
  EXPECT_THROW(oracle::decode_jfif(Bytes{1, 2, 3}), oracle::LibjpegError);
}

}  // namespace
}  // namespace pixlock::model
