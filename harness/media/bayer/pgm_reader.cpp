// A PGM as a Bayer raw. Several in one file are a video.
#include <bit>

#include "harness/media/bayer/frame_fitter.hpp"
#include "harness/media/bayer/raw_facts.hpp"
#include "harness/media/pnm_parser.hpp"

namespace pixlock {
namespace {

class PgmRawReader : public FrameReader {
 public:
  PgmRawReader(ByteSource source, const IspInputOptions& options)
      : pnm_(std::move(source)),
        bounds_(fit_bounds(options)),
        bits_(options.bits),
        order_(choose_order(options, NamedFacts(pnm_.source().name()), remarks_)) {}

  std::optional<IspFrame> next() override {
    if (!pnm_.start_picture()) return {};
    const ByteSource& source = pnm_.source();
    if (pnm_.channels() != 1 || pnm_.bitmap()) source.refuse("a picture after the first is no PGM");
    const int bits = bits_.value_or(std::bit_width(unsigned(pnm_.white())));
    const int shift = 16 - bits;
    const int white = std::min(pnm_.white(), 65535 >> shift) << shift;
    const Size size = pnm_.size();
    FrameFitter fitter =
        FrameFitter::for_mosaic(source.name(), size, bounds_, {.order = order_, .white = white});
    std::vector<std::uint16_t> samples(size.width);
    std::vector<float> row(size.width);
    unsigned used = 0;
    for (int y = 0; y < size.height; ++y) {
      pnm_.read_row(samples);
      for (int x = 0; x < size.width; ++x) {
        used |= samples[x];
        row[x] = unsigned{samples[x]} << shift;
      }
      fitter.add_row(y, row);
    }
    if (used >> bits != 0) source.refuse(explain_excess(used, bits));
    IspFrame frame = fitter.finish();
    frame.remarks.insert(frame.remarks.begin(), remarks_.begin(), remarks_.end());
    return frame;
  }

  bool is_raw() const override { return true; }
  std::optional<int> count(int /*at_most*/) override { return {}; }

 private:
  PnmParser pnm_;
  Size bounds_;
  std::optional<int> bits_;
  std::vector<std::string> remarks_;
  int order_;
};

}  // namespace

std::unique_ptr<FrameReader> open_pgm_raw(ByteSource source, const IspInputOptions& options) {
  return std::make_unique<PgmRawReader>(std::move(source), options);
}

}  // namespace pixlock
