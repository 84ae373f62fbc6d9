// YUV4MPEG2: a line of tagged fields, then for each frame a FRAME line and the planes.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>

#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

struct Y4mSampling {
  std::string_view tag;
  int planes;
  Size chroma_step;
};

constexpr std::array<Y4mSampling, 7> y4m_samplings{{
    {"420", 3, {2, 2}},
    {"422", 3, {2, 1}},
    {"444alpha", 4, {1, 1}},
    {"444", 3, {1, 1}},
    {"440", 3, {1, 2}},
    {"411", 3, {4, 1}},
    {"mono", 1, {1, 1}},
}};

// -1 unless all of `text` is a number.
std::int64_t whole_number(std::string_view text) {
  std::int64_t value = -1;
  const char* last = text.data() + text.size();
  return std::from_chars(text.data(), last, value).ptr == last ? value : -1;
}

class Y4mReader : public PictureReader {
 public:
  explicit Y4mReader(ByteSource source) : source_(std::move(source)) {
    std::istringstream fields(read_line("its header").substr(std::size("YUV4MPEG2") - 1));
    std::int64_t width = -1;
    std::int64_t height = -1;
    for (std::string field; fields >> field;) {
      const std::string_view value = std::string_view(field).substr(1);
      if (field[0] == 'W') width = whole_number(value);
      if (field[0] == 'H') height = whole_number(value);
      if (field[0] == 'C') set_sampling(value);
      if (field[0] == 'F') set_rate(value);
      if (field == "XCOLORRANGE=FULL") info_.full_range = true;
      if (field == "XCOLORRANGE=LIMITED") says_limited_ = true;
    }
    if (width < 0 || height < 0)
      source_.refuse("damaged Y4M: its header gives no width and height");
    layout_ = {checked_size(source_, width, height), sampling_.planes > 1, sampling_.chroma_step};
    if (source_.peek(1).empty()) source_.refuse("the Y4M has a header but no frames");
  }

  std::optional<Fitted> next(const FitLimits& limits) override {
    if (!begin_frame(frame_)) return {};
    Fitter fitter(layout_, limits);
    for (int plane = 0; plane < sampling_.planes; ++plane) {
      const Size size = layout_.plane_size(plane);
      model::Bytes row(size.width * sample_bytes());
      for (int y = 0; y < size.height; ++y) {
        if (source_.read(row) != row.size()) refuse_truncated(frame_);
        if (bits_ > 8) round_to_8_bits(row);
        fitter.add_row(plane, y, row.data());
      }
    }
    ++frame_;
    Fitted fitted = fitter.finish();
    add_conversions(fitted, limits);
    // With no tag it is limited by convention, but programs write full-range samples there too.
    if (frame_ == 1 && !info_.full_range &&
        (says_limited_ || luma_share(fitted.picture, 16, 235) > 0.95)) {
      fitted.add_remark(fmt::format("its range is limited to 16..235: {}", limited_range_remedy));
    }
    return fitted;
  }

  std::optional<int> count(int at_most) override {
    const std::optional<std::uint64_t> before = source_.remaining();
    if (!before) return {};
    std::uint64_t frame_bytes = 0;
    for (int plane = 0; plane < sampling_.planes; ++plane) {
      frame_bytes +=
          sample_bytes() * layout_.plane_size(plane).width * layout_.plane_size(plane).height;
    }
    int frames = 0;
    for (; frames < at_most && begin_frame(frames); ++frames) {
      if (source_.remaining() < frame_bytes) refuse_truncated(frames);
      source_.skip(frame_bytes);
    }
    source_.skip(source_.remaining().value_or(0) - *before);
    return frames;
  }

  std::optional<VideoInfo> video() const override { return info_; }

 private:
  static constexpr std::size_t max_line = 4096;

  std::size_t sample_bytes() const { return bits_ > 8 ? 2 : 1; }

  [[noreturn]] void refuse_truncated(std::int64_t frame) const {
    source_.refuse(
        fmt::format("the Y4M is truncated in frame {}{}", frame,
                    frame == 0 ? "" : fmt::format("; --frames {} takes the whole ones", frame)));
  }

  std::string read_line(const std::string& what) {
    std::string line;
    for (int c = source_.get(); c != '\n'; c = source_.get()) {
      if (c == EOF) source_.refuse("the Y4M is truncated in " + what);
      if (line.size() == max_line)
        source_.refuse(fmt::format("damaged Y4M: {} is longer than {} bytes", what, max_line));
      line += char(c);
    }
    return line;
  }

  bool begin_frame(std::int64_t frame) {
    const std::string_view head = source_.peek(5);
    if (frame > 0 && (head.empty() || head == "\n" || head == "\r\n")) return false;
    if (!std::string_view("FRAME").starts_with(head)) {
      source_.refuse(fmt::format("damaged Y4M: frame {} does not begin with FRAME", frame));
    }
    read_line(fmt::format("the header of frame {}", frame));
    return true;
  }

  // "422", "420jpeg", "420p10", "mono16". Where 4:2:0 chroma is sited makes no difference here.
  void set_sampling(std::string_view tag) {
    const auto known = std::ranges::find_if(
        y4m_samplings, [&](const Y4mSampling& s) { return tag.starts_with(s.tag); });
    if (known != y4m_samplings.end()) {
      sampling_ = *known;
      std::string_view rest = tag.substr(known->tag.size());
      const bool plain = rest.empty() || rest == "jpeg" || rest == "mpeg2" || rest == "paldv";
      if (rest.starts_with('p')) rest.remove_prefix(1);
      bits_ = plain ? 8 : whole_number(rest);
      if (bits_ >= 8 && bits_ <= 16) return;
    }
    source_.refuse(
        "the Y4M's colour space is none of mono, 411, 420, 422, 440 and 444 with 8 to 16 bits; "
        "make it with ffmpeg -pix_fmt yuv422p");
  }

  // 0:0 means unknown. The rate is only handed on to players, so a bad one is no reason to stop.
  void set_rate(std::string_view ratio) {
    const std::size_t colon = ratio.find(':');
    const std::int64_t numerator = whole_number(ratio.substr(0, colon));
    const std::int64_t denominator =
        colon == std::string_view::npos ? 1 : whole_number(ratio.substr(colon + 1));
    if (std::min(numerator, denominator) < 1 || std::max(numerator, denominator) > INT32_MAX)
      return;
    info_.rate_numerator = numerator;
    info_.rate_denominator = denominator;
  }

  void round_to_8_bits(model::Bytes& row) const {
    const int shift = bits_ - 8;
    for (std::size_t i = 0; 2 * i < row.size(); ++i) {
      row[i] = std::min(255, ((row[2 * i] | row[2 * i + 1] << 8) + (1 << (shift - 1))) >> shift);
    }
  }

  void add_conversions(Fitted& fitted, const FitLimits& limits) const {
    if (bits_ > 8) fitted.add_remark(fmt::format("{}-bit samples rounded to 8", bits_));
    if (limits.unfitted) return;
    const model::Sampling target = limits.sampling;
    const std::string_view tag = sampling_.tag;
    const char last = target == model::Sampling::yuv420 ? '0' : '2';
    if (layout_.colour && target != model::Sampling::mono && tag != std::string{'4', '2', last}) {
      fitted.add_remark(fmt::format("4:{}:{} chroma resampled to 4:2:{}", tag[1], tag[2], last));
    }
  }

  ByteSource source_;
  Y4mSampling sampling_ = y4m_samplings[0];
  std::int64_t bits_ = 8;
  SourceLayout layout_;
  VideoInfo info_{.full_range = false};
  bool says_limited_ = false;
  std::int64_t frame_ = 0;
};

}  // namespace

std::unique_ptr<PictureReader> open_y4m(ByteSource source) {
  return std::make_unique<Y4mReader>(std::move(source));
}

}  // namespace pixlock
