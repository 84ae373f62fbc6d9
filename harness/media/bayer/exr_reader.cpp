// OpenEXR scenes, through the library of that name. Alpha is ignored.
#include "harness/media/bayer/frame_fitter.hpp"
#include "harness/media/reader.hpp"

#if PIXLOCK_HAS_OPENEXR
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputFile.h>
#include <ImfStandardAttributes.h>

#include <algorithm>
#include <cmath>

namespace pixlock {
namespace {

constexpr int max_exr_tile_side = 4096;

// Infinity becomes the largest half, from which it most likely overflowed.
float harmless_light(float value) {
  if (std::isnan(value) || value <= 0) return 0;
  return std::isinf(value) ? 65504 : std::min(value, 1e12F);
}

// For row vectors, and scaled so that the file's white stays white. Empty for sRGB's primaries.
std::optional<Imath::M44f> primaries_to_srgb(const Imf::Header& header) {
  const Imf::Chromaticities srgb;
  if (!Imf::hasChromaticities(header) || Imf::chromaticities(header) == srgb) return {};
  const Imath::M44f matrix = Imf::RGBtoXYZ(Imf::chromaticities(header), 1) * Imf::XYZtoRGB(srgb, 1);
  return matrix * Imath::M44f().setScale(Imath::V3f(1) / (Imath::V3f(1) * matrix));
}

class ExrReader : public FrameReader {
 public:
  ExrReader(ByteSource source, Size bounds) : source_(std::move(source)), bounds_(bounds) {
    // The library takes memory for the rows and tiles as it opens a file.
    Imf::Header::setMaxImageSize(max_input_side, max_input_side);
    Imf::Header::setMaxTileSize(max_exr_tile_side, max_exr_tile_side);
    refusing_faults([&] { file_ = std::make_unique<Imf::InputFile>(source_.name().c_str()); });
    const Imath::V2i span = file_->header().dataWindow().size();
    size_ = checked_size(source_, span.x + 1, span.y + 1);
    const auto has = [&](const char* name) {
      return file_->header().channels().findChannel(name) != nullptr;
    };
    grey_ = !(has("R") && has("G") && has("B"));
    if (grey_ && (!has("Y") || has("RY")))
      source_.refuse("its channels are neither R, G and B nor Y alone; save it as RGB");
    if (!file_->isComplete()) source_.refuse("the OpenEXR file is truncated");
  }

  std::optional<IspFrame> next() override {
    if (!file_) return {};
    FrameFitter fitter = FrameFitter::for_scene(source_.name(), size_, bounds_);
    refusing_faults([&] { read_rows(fitter); });
    file_.reset();
    return fitter.finish();
  }

  bool is_raw() const override { return false; }

 private:
  template <class Call>
  void refusing_faults(Call call) const {
    try {
      call();
    } catch (const std::exception& error) {
      source_.refuse(std::string("the OpenEXR file is damaged or too large: ") + error.what());
    }
  }

  void read_rows(FrameFitter& fitter) {
    const Imath::V2i origin = file_->header().dataWindow().min;
    const std::optional<Imath::M44f> to_srgb = primaries_to_srgb(file_->header());
    std::vector<float> row(3 * size_.width);
    Imf::FrameBuffer buffer;
    for (int c = 0; c < (grey_ ? 1 : 3); ++c) {
      Imf::Slice slice = Imf::Slice::Make(Imf::FLOAT, &row[c], Imath::V2i(origin.x, 0), size_.width,
                                          1, 3 * sizeof(float));
      slice.yStride = 0;  // every row comes to the same place
      buffer.insert(std::string(1, grey_ ? 'Y' : "RGB"[c]), slice);
    }
    file_->setFrameBuffer(buffer);
    for (int y = 0; y < size_.height; ++y) {
      file_->readPixels(origin.y + y);
      for (std::size_t i = 0; i < row.size(); i += 3) {
        Imath::V3f pixel;
        for (int c = 0; c < 3; ++c) pixel[c] = harmless_light(row[grey_ ? i : i + c]);
        if (to_srgb) pixel *= *to_srgb;
        for (int c = 0; c < 3; ++c) row[i + c] = harmless_light(pixel[c]);
      }
      fitter.add_row(y, row);
    }
  }

  ByteSource source_;
  Size bounds_;
  Size size_;
  bool grey_ = false;
  std::unique_ptr<Imf::InputFile> file_;
};

}  // namespace

std::unique_ptr<FrameReader> open_exr(ByteSource source, const IspInputOptions& options) {
  return std::make_unique<ExrReader>(std::move(source), fit_bounds(options));
}

}  // namespace pixlock
#else
std::unique_ptr<pixlock::FrameReader> pixlock::open_exr(ByteSource source,
                                                        const IspInputOptions& /*options*/) {
  source.refuse(
      "it is an OpenEXR file, but pixlock was built without that library; install libopenexr-dev, "
      "and configure and build again");
}
#endif
