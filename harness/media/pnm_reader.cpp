// PBM, PGM and PPM as 8-bit pictures. Several in one file are a video.
#include <algorithm>

#include "harness/media/pixel_fitter.hpp"
#include "harness/media/pnm_parser.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

class PnmReader : public PictureReader {
 public:
  explicit PnmReader(ByteSource source) : pnm_(std::move(source)) {}

  std::optional<Fitted> next(const FitLimits& limits) override {
    if (!pnm_.start_picture()) return {};
    const Size size = pnm_.size();
    PixelFitter fitter(size, pnm_.channels() == 3 ? PixelKind::rgb : PixelKind::grey, 1, limits);
    std::vector<std::uint16_t> samples(std::size_t(size.width) * pnm_.channels());
    model::Bytes row(samples.size());
    for (int y = 0; y < size.height; ++y) {
      pnm_.read_row(samples);
      std::ranges::transform(samples, row.begin(),
                             [&](int sample) { return to_8_bits(sample, pnm_.white()); });
      fitter.add_row(y, row.data());
    }
    return fitter.finish();
  }

  std::optional<int> count(int /*at_most*/) override { return {}; }
  std::optional<VideoInfo> video() const override {
    return pnm_.pictures() > 1 ? std::optional(VideoInfo{}) : std::nullopt;
  }

 private:
  PnmParser pnm_;
};

}  // namespace

std::unique_ptr<PictureReader> open_pnm(ByteSource source) {
  return std::make_unique<PnmReader>(std::move(source));
}

}  // namespace pixlock
