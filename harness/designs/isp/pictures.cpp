#include "harness/designs/isp/pictures.hpp"

#include <cmath>

#include "cmodel/colour.hpp"
#include "cmodel/isp/arithmetic.hpp"

namespace pixlock {
namespace {

bool gives_422(const model::isp::Trace& trace) {
  return trace.outputs.contains("format") && trace.used.format.on != 0;
}

// Y, Cb and Cr of a pixel of the 4:2:2 output.
model::Colour sent_colour(const model::Image& output, const model::isp::Settings& s, int x, int y) {
  const auto chroma = [&](int which) {
    return int(output.at(x - x % 2 + (which ^ s.format.swap_chroma), y, 1));
  };
  const auto widened = [&](int sample, int zero, int range, int offset) {
    return std::uint8_t(
        s.format.limited == 0
            ? sample
            : std::clamp<long>(std::lround((sample - zero) * 255.0 / range) + offset, 0, 255));
  };
  return {widened(output.at(x, y, 2), 16, 219, 0), widened(chroma(0), 128, 224, 128),
          widened(chroma(1), 128, 224, 128)};
}

std::uint32_t on_screen(double linear) {
  linear = std::min(linear, 1.0);
  return std::lround(
      255 * (linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055));
}

}  // namespace

model::Image output_rgb(const model::isp::Trace& trace) {
  const model::Image& output = trace["output"];
  const model::isp::Settings& s = trace.used;
  const bool is_422 = gives_422(trace), is_bayer = !trace.outputs.contains("format");
  return model::isp::colour_like(output, 8, [&](int x, int y) {
    model::Colour c{std::uint8_t(output.at(x, y, 0)), std::uint8_t(output.at(x, y, 1)),
                    std::uint8_t(output.at(x, y, 2))};
    if (is_bayer) c.fill((c[1] << 8 | c[2]) >> (s.mode.source == model::isp::bayer_10 ? 2 : 4));
    if (is_422) c = sent_colour(output, s, x, y);
    return is_bayer || s.ycbcr.on == 0 ? c : model::to_rgb(c[0], c[1], c[2]);
  });
}

model::Picture output_picture(const model::isp::Trace& trace) {
  const bool as_sent = gives_422(trace) && trace.used.ycbcr.on != 0;
  const model::Image& output = trace["output"];
  const model::Image rgb = as_sent ? model::Image{} : output_rgb(trace);
  model::Picture picture = model::blank_picture({output.width, output.height});
  for (int y = 0; y < output.height; ++y) {
    for (int x = 0; x < output.width; ++x) {
      const model::Colour colour =
          as_sent ? sent_colour(output, trace.used, x, y)
                  : model::to_ycbcr(rgb.at(x, y, 0), rgb.at(x, y, 1), rgb.at(x, y, 2));
      picture.planes[0].at(x, y) = colour[0];
      picture.planes[1 + x % 2].at(x / 2, y) = colour[1 + x % 2];
    }
  }
  return picture;
}

model::Image stage_preview(const model::isp::Trace& trace, const std::string& stage, int widest) {
  const model::isp::Settings& s = trace.used;
  const model::Image& image = trace[stage];
  int box = (image.width + widest - 1) / widest;
  if (image.channels == 1) box += box % 2;
  // The linear 20 bits are shown with the gain that `tone` would give them without its tiles.
  const double gain = image.bits == 20 && s.tone.on != 0 ? std::exp2(s.tone.gain / 16.0) : 1;
  const bool is_linear =
      image.bits == 20 || image.bits == 12 || (image.bits == 16 && s.decompand.on == 0);
  const bool is_ycbcr = (stage == "ycbcr" || stage == "effect") && s.ycbcr.on != 0;
  return model::isp::colour_like(
      {image.width / box, image.height / box, 0}, 8, [&](int column, int row) {
        std::array<double, 3> sums{}, counts{};
        for (int y = row * box; y < (row + 1) * box; ++y) {
          for (int x = column * box; x < (column + 1) * box; ++x) {
            for (int c = 0; c < image.channels; ++c) {
              const int channel =
                  image.channels == 3 ? c : (model::isp::colour_at(x, y, s.input.bayer) + 1) / 2;
              sums[channel] += image.at(x, y, c);
              ++counts[channel];
            }
          }
        }
        model::Colour colour{};
        for (int c = 0; c < 3; ++c) {
          const double mean = sums[c] / counts[c] / (image.white() + 1.0);
          colour[c] = is_linear ? on_screen(gain * mean) : int(256 * mean);
        }
        return is_ycbcr ? model::to_rgb(colour[0], colour[1], colour[2]) : colour;
      });
}

}  // namespace pixlock
