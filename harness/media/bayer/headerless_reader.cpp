// Bayer samples without a header: one frame, or several back to back.
#include <fmt/format.h>

#include <algorithm>

#include "harness/media/bayer/frame_fitter.hpp"
#include "harness/media/bayer/packing.hpp"
#include "harness/media/bayer/raw_facts.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

class HeaderlessReader : public FrameReader {
 public:
  HeaderlessReader(ByteSource source, const IspInputOptions& options)
      : source_(std::move(source)), bounds_(options.largest) {
    if (source_.peek(1).empty()) source_.refuse("it is empty");
    const NamedFacts named(source_.name());
    if (!options.size && !named.size)
      source_.refuse("a Bayer raw without a header needs its size, as in --size 1920x1080");
    size_ = options.size ? *options.size : *named.size;
    checked_size(source_, size_.width, size_.height);
    check_isp_sides(source_.name(), size_);
    if (!options.size) remarks_.push_back(to_string(size_) + " by its name");
    if (!options.bits && named.bits)
      remarks_.push_back(fmt::format("{} bits by its name", *named.bits));
    format_ = choose_format(source_, size_, options.packing,
                            options.bits ? options.bits : named.bits, remarks_);
    order_ = choose_order(options, named, remarks_);
  }

  std::optional<IspFrame> next() override {
    if (source_.peek(1).empty()) return {};
    const int shift = 16 - format_.bits;
    FrameFitter fitter = FrameFitter::for_mosaic(
        source_.name(), size_, bounds_, {.order = order_, .white = 65535 >> shift << shift});
    std::vector<std::uint16_t> samples(size_.width);
    std::vector<float> row(size_.width);
    unsigned used = 0;
    for (int y = 0; y < size_.height; ++y) {
      used |= format_.packing.read_row(source_, samples);
      std::ranges::transform(samples, row.begin(),
                             [&](unsigned sample) { return sample << shift; });
      fitter.add_row(y, row);
    }
    if (used >> format_.bits != 0) source_.refuse(explain_excess(used, format_.bits));
    IspFrame frame = fitter.finish();
    frame.remarks.insert(frame.remarks.begin(), remarks_.begin(), remarks_.end());
    return frame;
  }

  bool is_raw() const override { return true; }
  std::optional<int> count(int at_most) override {
    return std::min<std::uint64_t>(
        source_.remaining().value_or(0) / format_.packing.frame_bytes(size_), at_most);
  }

 private:
  ByteSource source_;
  Size bounds_;
  Size size_;
  SampleFormat format_{};
  int order_ = 0;
  std::vector<std::string> remarks_;
};

}  // namespace

std::unique_ptr<FrameReader> open_headerless(ByteSource source, const IspInputOptions& options) {
  return std::make_unique<HeaderlessReader>(std::move(source), options);
}

}  // namespace pixlock
