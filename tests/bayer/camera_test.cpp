// DNG files, which libtiff writes here.
#include <tiffio.h>

#include "tests/bayer/isp_scratch.hpp"

namespace pixlock::test {
namespace {

const model::Image sensor_area =
    mosaic_of({72, 48}, [](int x, int y) { return 300 + 31 * x + 17 * y; });

class Camera : public IspScratch {
 protected:
  std::string tiff_file(int photometric, const std::function<void(TIFF*)>& add_tags,
                        int channels = 1) {
    std::string path = folder / "picture.tif";
    TIFF* tiff = TIFFOpen(path.c_str(), "w");
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, sensor_area.width / channels);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, sensor_area.height);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 16);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, channels);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, photometric);
    TIFFSetField(tiff, TIFFTAG_MAKE, "Pixlock");
    TIFFSetField(tiff, TIFFTAG_MODEL, "Test");
    if (photometric != PHOTOMETRIC_MINISBLACK) TIFFSetField(tiff, TIFFTAG_DNGVERSION, "\1\4\0\0");
    if (add_tags) add_tags(tiff);
    std::vector<std::uint16_t> samples(sensor_area.samples.begin(), sensor_area.samples.end());
    TIFFWriteEncodedStrip(tiff, 0, samples.data(), 2 * samples.size());
    TIFFClose(tiff);
    return path;
  }

  // `pattern` is a square of the letters r, g and b.
  std::string dng_file(std::string pattern, const std::function<void(TIFF*)>& add_tags = {}) {
    for (char& colour : pattern) colour = std::string_view("rgb").find(colour);
    return tiff_file(PHOTOMETRIC_CFA, [&](TIFF* tiff) {
      const std::uint16_t side = pattern.size() == 4 ? 2 : 6;
      const std::uint32_t white = 4000;
      TIFFSetField(tiff, TIFFTAG_CFAREPEATPATTERNDIM, std::array{side, side}.data());
      TIFFSetField(tiff, TIFFTAG_CFAPATTERN, int(pattern.size()), pattern.data());
      TIFFSetField(tiff, TIFFTAG_WHITELEVEL, 1, &white);
      if (add_tags) add_tags(tiff);
    });
  }
};

TEST_F(Camera, AnOrdinaryTiffIsAScene) {
  EXPECT_TRUE(open({tiff_file(PHOTOMETRIC_MINISBLACK, {})}).next_scene());
}

#if PIXLOCK_HAS_LIBRAW
TEST_F(Camera, EveryOrderIsReadBitForBit) {
  for (int order = 0; order < 4; ++order) {
    IspInput input = open({dng_file(bayer_names[order])});
    EXPECT_EQ(input.raw()->order, order);
    EXPECT_EQ(input.raw()->white, 4000 << 4);
    EXPECT_FALSE(input.raw()->gains || input.raw()->matrix);
    EXPECT_TRUE(input.is_still());
    EXPECT_EQ(input.next_raw(), shifted(sensor_area, 4));
  }
}

TEST_F(Camera, MetadataGivesTheAreaTheLevelsAndTheColours) {
  const std::array<float, 4> blacks{200, 210, 220, 256};
  // A camera whose red is 3/4 of sRGB's red and 1/4 of its green.
  const std::array<float, 9> from_xyz{2.1880, -0.6838, -0.3635, -0.9693, 1.8760,
                                      0.0416, 0.0556,  -0.2040, 1.0572};
  IspInput input = open({dng_file("grbg", [&](TIFF* tiff) {
    TIFFSetField(tiff, TIFFTAG_ACTIVEAREA, std::array<std::uint32_t, 4>{2, 4, 42, 68}.data());
    TIFFSetField(tiff, TIFFTAG_BLACKLEVELREPEATDIM, std::array<std::uint16_t, 2>{2, 2}.data());
    TIFFSetField(tiff, TIFFTAG_BLACKLEVEL, 4, blacks.data());
    TIFFSetField(tiff, TIFFTAG_ASSHOTNEUTRAL, 3, std::array<float, 3>{0.5, 1, 0.8}.data());
    TIFFSetField(tiff, TIFFTAG_COLORMATRIX1, 9, from_xyz.data());
  })});
  const RawInfo raw = *input.raw();
  EXPECT_EQ(raw.order, 1);
  EXPECT_EQ(raw.black, 256 << 4);
  EXPECT_EQ(input.next_raw(), mosaic_of({64, 40}, [&](int x, int y) {
              return 16 * (sensor_area.at(x + 4, y + 2) + 256 - blacks[y % 2 * 2 + x % 2]);
            }));
  EXPECT_NEAR(raw.gains.value()[0], 2, 1e-4);
  EXPECT_NEAR(raw.gains.value()[1], 1.25, 1e-4);
  const std::array<double, 9> matrix{4.0 / 3, -1.0 / 3, 0, 0, 1, 0, 0, 0, 1};
  for (int i = 0; i < 9; ++i) EXPECT_NEAR(raw.matrix.value()[i], matrix[i], 0.005);
}

TEST_F(Camera, OtherSensorsAreRefusedByName) {
  constexpr int linear_raw = 34892;
  expect_refusal({dng_file("ggrggbggbggrbrgrbgggbggrggrggbrbgbrg")}, {}, "X-Trans");
  expect_refusal({tiff_file(linear_raw, {}, 3)}, {}, "linear DNG");
  expect_refusal({dng_file("rgbg")}, {}, "another pattern");
  expect_refusal({file("cut.dng", content("picture.tif").substr(0, 999))}, {}, "truncated");
}
#else
TEST_F(Camera, TheMissingPackageIsNamed) { expect_refusal({dng_file("rggb")}, {}, "libraw-dev"); }
#endif

}  // namespace
}  // namespace pixlock::test
