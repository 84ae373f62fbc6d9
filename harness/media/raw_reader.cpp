// Samples with no header: frame after frame, in one of the layouts of raw_layout.hpp.
#include <fmt/format.h>

#include <algorithm>

#include "harness/media/pixel_fitter.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

class RawReader : public PictureReader {
 public:
  RawReader(ByteSource source, Size size, const RawLayout& layout, std::string how)
      : source_(std::move(source)),
        size_(checked_size(source_, size.width, size.height)),
        layout_(layout),
        how_(std::move(how)) {
    if (!layout.suits(size))
      source_.refuse(fmt::format("raw 4:2:2 needs an even width, not {}", size.width));
  }

  std::optional<Fitted> next(const FitLimits& limits) override {
    if (source_.peek(1).empty()) return {};
    Fitted fitted =
        layout_.colours == RawLayout::Colours::rgb ? read_rgb(limits) : read_planes(limits);
    if (frame_++ > 0) return fitted;
    if (!how_.empty()) fitted.how = how_ + (fitted.how.empty() ? "" : "; ") + fitted.how;
    if (is_ycbcr() && looks_limited(fitted.picture)) {
      fitted.add_remark(
          fmt::format("its range seems limited to 16..235: {}", limited_range_remedy));
    }
    return fitted;
  }

  std::optional<int> count(int at_most) override {
    const std::optional<std::uint64_t> bytes = source_.remaining();
    if (!bytes) return {};
    const std::uint64_t whole = *bytes / layout_.frame_bytes(size_);
    if (whole >= std::uint64_t(at_most)) return at_most;
    if (*bytes % layout_.frame_bytes(size_) != 0) refuse_truncated(whole);
    return whole;
  }

  std::optional<VideoInfo> video() const override { return VideoInfo{.full_range = !is_ycbcr()}; }

 private:
  bool is_ycbcr() const { return layout_.colours == RawLayout::Colours::ycbcr; }

  // Nothing lies beyond the limits, and something comes near each.
  static bool looks_limited(const model::Picture& picture) {
    return luma_share(picture, 16, 235) > 0.99 && luma_share(picture, 16, 28) > 0 &&
           luma_share(picture, 223, 235) > 0;
  }

  void read_row(int plane) {
    stored_.resize(layout_.row_bytes(plane, size_));
    if (source_.read(stored_) != stored_.size()) refuse_truncated(frame_);
  }

  // Into every `step`th byte.
  void unpack(int component, std::uint8_t* to, int step) {
    samples_.resize(layout_.component_size(component, size_).width);
    layout_.unpack(component, stored_.data(), samples_);
    const int white = (1 << layout_.components[component].bits) - 1;
    for (std::size_t x = 0; x < samples_.size(); ++x) to[x * step] = to_8_bits(samples_[x], white);
  }

  Fitted read_planes(const FitLimits& limits) {
    Fitter fitter({size_, is_ycbcr(), layout_.chroma_step}, limits);
    model::Bytes row(size_.width);
    for (int plane = 0; plane < layout_.planes(); ++plane) {
      for (int y = 0; y < layout_.component_size(plane, size_).height; ++y) {
        read_row(plane);
        for (int component = 0; component < std::ssize(layout_.components); ++component) {
          if (layout_.components[component].plane != plane) continue;
          unpack(component, row.data(), 1);
          fitter.add_row(component, y, row.data());
        }
      }
    }
    return fitter.finish();
  }

  Fitted read_rgb(const FitLimits& limits) {
    PixelFitter fitter(size_, PixelKind::rgb, 1, limits);
    model::Bytes row(std::size_t{3} * size_.width);
    for (int y = 0; y < size_.height; ++y) {
      read_row(0);
      for (int component = 0; component < 3; ++component) unpack(component, &row[component], 3);
      fitter.add_row(y, row.data());
    }
    return fitter.finish();
  }

  [[noreturn]] void refuse_truncated(std::uint64_t frame) const {
    source_.refuse(
        fmt::format("it is truncated in frame {}, or is not raw {} of {} ({} bytes a frame)", frame,
                    layout_.name(), to_string(size_), layout_.frame_bytes(size_)));
  }

  ByteSource source_;
  Size size_;
  const RawLayout& layout_;
  std::string how_;
  model::Bytes stored_;
  std::vector<std::uint16_t> samples_;
  std::uint64_t frame_ = 0;
};

}  // namespace

std::unique_ptr<PictureReader> open_raw(ByteSource source, Size size, const RawLayout& layout,
                                        std::string how) {
  return std::make_unique<RawReader>(std::move(source), size, layout, std::move(how));
}

}  // namespace pixlock
