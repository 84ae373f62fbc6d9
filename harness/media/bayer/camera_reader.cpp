// DNG and the raw files of cameras, through LibRaw, which only unpacks them.
#include "harness/media/bayer/frame_fitter.hpp"
#include "harness/media/reader.hpp"

#if PIXLOCK_HAS_LIBRAW
#include <fmt/format.h>
#include <libraw.h>

#include <algorithm>
#include <bit>

namespace pixlock {
namespace {

class CameraReader : public FrameReader {
 public:
  CameraReader(ByteSource source, Size bounds) : source_(std::move(source)), bounds_(bounds) {
    const std::string_view bytes = source_.load(max_tiff_bytes, "a camera's raw file");
    camera_.set_dataerror_handler(nullptr, nullptr);  // the default one prints
    require(camera_.open_buffer(const_cast<char*>(bytes.data()), bytes.size()));
    checked_size(source_, data().sizes.raw_width, data().sizes.raw_height);
    bayer_order();
  }

  std::optional<IspFrame> next() override {
    if (std::exchange(given_, true)) return {};
    require(camera_.unpack());
    if (camera_.error_count() != 0) require(LIBRAW_DATA_ERROR);
    const libraw_image_sizes_t& sizes = data().sizes;
    if (data().rawdata.raw_image == nullptr) refuse_kind("a demosaiced picture");
    if (sizes.left_margin + sizes.width > sizes.raw_width ||
        sizes.top_margin + sizes.height > sizes.raw_height)
      require(LIBRAW_DATA_ERROR);

    // RawInfo has one black level, so all samples are raised to the highest.
    const std::int64_t black = highest_black();
    const std::int64_t white = data().color.maximum;
    if (black >= white || white > 65535)
      source_.refuse(
          fmt::format("its levels, black {} and white {}, are impossible", black, white));
    const int shift = std::countl_zero(std::uint16_t(white));
    FrameFitter fitter = FrameFitter::for_mosaic(
        source_.name(), {sizes.width, sizes.height}, bounds_,
        {bayer_order(), int(black << shift), int(white << shift), gains(), matrix()});
    std::vector<float> row(sizes.width);
    for (int y = 0; y < sizes.height; ++y) {
      const std::uint16_t* stored = data().rawdata.raw_image +
                                    std::size_t(y + sizes.top_margin) * sizes.raw_pitch / 2 +
                                    sizes.left_margin;
      for (int x = 0; x < sizes.width; ++x)
        row[x] = std::min<std::int64_t>(stored[x] + black - black_at(x, y), 65535 >> shift)
                 << shift;
      fitter.add_row(y, row);
    }
    IspFrame frame = fitter.finish();
    if (sizes.flip != 0)
      frame.remarks.emplace_back("taken as the sensor saw it, not turned upright");
    return frame;
  }

  bool is_raw() const override { return true; }

 private:
  const libraw_data_t& data() const { return camera_.imgdata; }

  void require(int status) const {
    if (status == LIBRAW_SUCCESS) return;
    source_.refuse(
        fmt::format("the raw file is truncated, damaged or unknown to LibRaw {}, which says: {}",
                    LibRaw::version(), LibRaw::strerror(status)));
  }

  [[noreturn]] void refuse_kind(const char* kind) const {
    source_.refuse(fmt::format(
        "it holds {}, not a Bayer mosaic; develop it, and give the picture as a scene", kind));
  }

  int bayer_order() {
    const libraw_iparams_t& sensor = data().idata;
    if (sensor.is_foveon != 0) refuse_kind("a Foveon picture");
    if (sensor.filters == LIBRAW_XTRANS) refuse_kind("an X-Trans mosaic");
    if (sensor.filters == 0)
      refuse_kind(sensor.dng_version != 0 ? "a linear DNG picture"
                                          : "a demosaiced or monochrome picture");
    if (camera_.is_fuji_rotated() != 0) refuse_kind("a diagonal Super CCD mosaic");
    for (int order = 0; order < 4; ++order) {
      bool matches = sensor.filters >= 1000;   // lower values stand for larger patterns
      for (int i = 0; matches && i < 16; ++i)  // LibRaw's pattern has eight rows of two
        matches = sensor.cdesc[camera_.COLOR(i / 2, i % 2)] == "RGGB"[(i & 3) ^ order];
      if (matches) return order;
    }
    refuse_kind("another pattern of colour filters");
  }

  // The sum of a common level, one for each colour, and a pattern whose height and width come
  // first.
  std::int64_t black_at(int x, int y) {
    const unsigned* levels = data().color.cblack;
    const std::int64_t black = std::int64_t(data().color.black) + levels[camera_.COLOR(y, x)];
    if (levels[4] == 0 || levels[5] == 0) return black;
    return black + levels[std::min<std::size_t>(6 + y % levels[4] * levels[5] + x % levels[5],
                                                LIBRAW_CBLACK_SIZE - 1)];
  }

  std::int64_t highest_black() {
    std::int64_t black = 0;
    for (int y = 0; y < data().sizes.height; ++y) {
      for (int x = 0; x < data().sizes.width; ++x) black = std::max(black, black_at(x, y));
    }
    return black;
  }

  std::optional<std::array<double, 2>> gains() const {
    const float* shot = data().color.cam_mul;
    if (!std::all_of(shot, shot + 3, [](float gain) { return std::isfinite(gain) && gain > 0; }))
      return {};
    return std::array<double, 2>{shot[0] / shot[1], shot[2] / shot[1]};
  }

  // For a camera that it has no matrix for, LibRaw leaves the identity.
  std::optional<std::array<double, 9>> matrix() const {
    std::array<double, 9> cells{};
    for (int i = 0; i < 9; ++i) cells[i] = data().color.rgb_cam[i / 3][i % 3];
    const bool finite = std::ranges::all_of(cells, [](double cell) { return std::isfinite(cell); });
    if (!finite || cells == std::array<double, 9>{1, 0, 0, 0, 1, 0, 0, 0, 1}) return {};
    return cells;
  }

  ByteSource source_;
  Size bounds_;
  LibRaw camera_;
  bool given_ = false;
};

}  // namespace

std::unique_ptr<FrameReader> open_camera_raw(ByteSource source, const IspInputOptions& options) {
  return std::make_unique<CameraReader>(std::move(source), fit_bounds(options));
}

}  // namespace pixlock
#else
std::unique_ptr<pixlock::FrameReader> pixlock::open_camera_raw(ByteSource source,
                                                               const IspInputOptions& /*options*/) {
  source.refuse(
      "it is a camera's raw file, but pixlock was built without LibRaw; install libraw-dev, and "
      "configure and build again");
}
#endif
