// The 8-bit pictures, videos and patterns of harness/media as scenes, with the sRGB curve undone.
#include <algorithm>
#include <cmath>

#include "cmodel/colour.hpp"
#include "harness/base/error.hpp"
#include "harness/media/bayer/frame_fitter.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

// Rounded, so that the last bit of pow() does not make machines differ.
std::array<float, 256> srgb_light_table() {
  constexpr double steps = 1 << 20;
  std::array<float, 256> table{};
  for (int code = 0; code < 256; ++code) {
    const double value = code / 255.0;
    const double light = value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    table[code] = std::round(light * steps) / steps;
  }
  return table;
}

model::Colour rgb_at(const Fitted& fitted, int x, int y) {
  const std::vector<model::Plane>& planes = fitted.picture.planes;
  const std::uint8_t first = planes[0].at(x, y);
  if (planes.size() == 1) return {first, first, first};
  const auto other = [&](int plane) {
    return planes[plane].at(x / fitted.chroma_step.width, y / fitted.chroma_step.height);
  };
  if (fitted.colours == SourcePicture::Colours::rgb) return {first, other(1), other(2)};
  return model::to_rgb(first, other(1), other(2));
}

class PictureScenes : public FrameReader {
 public:
  PictureScenes(ByteSource source, const IspInputOptions& options)
      : PictureScenes(source.name(), options, fit_bounds(options)) {
    reader_ = open_reader(std::move(source), picture_options_);
  }

  PictureScenes(const std::string& pattern, const IspInputOptions& options)
      : PictureScenes(pattern, options, options.largest) {
    if (options.size)
      checked_size(ByteSource::holding("", pattern), options.size->width, options.size->height);
    reader_ = open_pattern(pattern, picture_options_,
                           pattern == "pattern:scene" ? options.frames : std::nullopt);
  }

  std::optional<IspFrame> next() override {
    static const std::array<float, 256> light = srgb_light_table();
    const std::optional<Fitted> fitted = next_picture();
    if (!fitted) return {};
    const Size size{fitted->picture.planes[0].width, fitted->picture.planes[0].height};
    FrameFitter fitter = FrameFitter::for_scene(name_, size, bounds_);
    std::vector<float> row(3 * size.width);
    for (int y = 0; y < size.height; ++y) {
      for (int x = 0; x < size.width; ++x)
        std::ranges::transform(rgb_at(*fitted, x, y), &row[3 * x],
                               [](int code) { return light[code]; });
      fitter.add_row(y, row);
    }
    IspFrame frame = fitter.finish();
    if (!fitted->how.empty()) frame.remarks.insert(frame.remarks.begin(), fitted->how);
    if (order_given_ && fitted->picture.planes.size() == 1)
      frame.remarks.emplace_back("taken as a grey scene; if it is a mosaic, save it as PGM");
    return frame;
  }

  bool is_raw() const override { return false; }
  std::optional<int> count(int at_most) override { return reader_->count(at_most); }
  VideoInfo info() const override {
    VideoInfo info = reader_->video().value_or(VideoInfo{});
    info.full_range = true;  // light has no other
    return info;
  }

 private:
  PictureScenes(std::string name, const IspInputOptions& options, Size bounds)
      : name_(std::move(name)),
        bounds_(bounds),
        order_given_(options.bayer),
        picture_options_{.limits = {.unfitted = true, .upright = true},
                         .size = options.size,
                         .seed = options.seed} {}

  std::optional<Fitted> next_picture() {
    try {
      return reader_->next(picture_options_.limits);
    } catch (const InputError& error) {
      if (std::string_view(error.what()).starts_with(name_ + ": ")) throw;
      throw InputError(name_ + ": " + error.what());  // plan_fit() does not know the name
    }
  }

  std::string name_;
  Size bounds_;
  bool order_given_;
  InputOptions picture_options_;
  std::unique_ptr<PictureReader> reader_;
};

}  // namespace

std::unique_ptr<FrameReader> open_picture_scenes(ByteSource source,
                                                 const IspInputOptions& options) {
  return std::make_unique<PictureScenes>(std::move(source), options);
}

std::unique_ptr<FrameReader> open_pattern_scenes(const std::string& input,
                                                 const IspInputOptions& options) {
  return std::make_unique<PictureScenes>(input, options);
}

}  // namespace pixlock
