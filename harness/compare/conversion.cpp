#include "harness/compare/conversion.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pixlock::compare {
namespace {

using Matrix = Conversion::Matrix;
using Chroma = Conversion::Chroma;
using Padding = Conversion::Padding;
using Colours = SourcePicture::Colours;

struct Weights {
  const char* name;
  int bits;
  std::array<std::array<int, 4>, 3> rows;  // of R, G and B, and what is added
};

// BT.601. The first two differ in the last bit of two weights, and in how they round a half.
// clang-format off
constexpr std::array<Weights, 6> matrices{{
    {"full range, as libjpeg converts it", 16,
     {{{19595, 38470, 7471, 0x8000}, {-11059, -21709, 32768, 0x807FFF}, {32768, -27439, -5329, 0x807FFF}}}},
    {"full range, as pixlock converts it", 16,
     {{{19595, 38470, 7471, 0x8000}, {-11058, -21710, 32768, 0x808000}, {32768, -27439, -5329, 0x808000}}}},
    {"full range, with 8-bit weights", 8,
     {{{77, 150, 29, 0x80}, {-43, -85, 128, 0x8080}, {128, -107, -21, 0x8080}}}},
    {"full range, with 8-bit weights and no rounding", 8,
     {{{77, 150, 29, 0}, {-43, -85, 128, 0x8000}, {128, -107, -21, 0x8000}}}},
    {"limited range (16..235)", 20,
     {{{269262, 528618, 102662, 0x1080000}, {-155423, -305128, 460551, 0x8080000}, {460551, -385654, -74897, 0x8080000}}}},
    {"limited range (16..235), with 8-bit weights", 8,
     {{{66, 129, 25, 0x1080}, {-38, -74, 112, 0x8080}, {112, -94, -18, 0x8080}}}}}};
// clang-format on

constexpr std::array chroma_names{
    "averaged, as libjpeg rounds it", "averaged, with halves rounded up",
    "averaged across and then down", "averaged and rounded down", "dropped, not averaged"};
constexpr std::array padding_names{"", "", "", "black", "mid-grey", "zeros", "a mirror image"};

// One component of the source, at its own resolution and without bounds.
class ComponentView {
 public:
  ComponentView(const SourcePicture& source, const Conversion& conversion, int component)
      : source_(source),
        conversion_(conversion),
        component_(component),
        plane_(source.planes[component]),
        weights_(matrices[int(conversion.matrix)]),
        converts_(source.colours == Colours::rgb || (source.colours == Colours::decoded_jpeg &&
                                                     conversion.matrix != Matrix::pixlock)) {}

  int at(int x, int y) const {
    if (x < 0 || y < 0 || x >= plane_.width || y >= plane_.height) return beyond(x, y);
    const std::size_t index = std::size_t(y) * plane_.width + x;
    if (!converts_) return plane_.samples[index];
    std::array<int, 3> pixel{source_.planes[0].samples[index], source_.planes[1].samples[index],
                             source_.planes[2].samples[index]};
    if (source_.colours == Colours::decoded_jpeg) pixel = decoded_rgb(pixel);
    const auto& [r, g, b, added] = weights_.rows[component_];
    return std::min((r * pixel[0] + g * pixel[1] + b * pixel[2] + added) >> weights_.bits, 255);
  }

  // One sample in place of those in a box. `column` counts the new samples.
  int merged(int x, int y, Size box, int column) const {
    const int count = box.width * box.height;
    const Chroma chroma = conversion_.chroma;
    if (count == 1 || chroma == Chroma::dropped) return at(x, y);
    int sum = 0;
    for (int row = 0; row < box.height; ++row) {
      int line = 0;
      for (int i = 0; i < box.width; ++i) line += at(x + i, y + row);
      sum += chroma == Chroma::in_turn ? (line + box.width / 2) / box.width * box.width : line;
    }
    // Where libjpeg halves the width, it rounds halves down and up in turn.
    const bool down = chroma == Chroma::libjpeg && box.width == 2 && count <= 4 && column % 2 == 0;
    return (sum + (chroma == Chroma::cut ? 0 : count / 2 - down)) / count;
  }

 private:
  // As libjpeg decodes it. model::to_rgb differs in the last bit of one weight.
  static std::array<int, 3> decoded_rgb(const std::array<int, 3>& ycbcr) {
    const auto add = [&](int cb, int cr) {
      const int fixed = cb * (ycbcr[1] - 128) + cr * (ycbcr[2] - 128) + 0x8000;
      return std::clamp(ycbcr[0] + (fixed >> 16), 0, 255);
    };
    return {add(0, 91881), add(-22554, -46802), add(116130, 0)};
  }

  int beyond(int x, int y) const {
    const Padding padding = conversion_.padding;
    if (padding == Padding::zeros) return 0;
    if (padding == Padding::grey) return 128;
    if (padding == Padding::black) return component_ != 0 ? 128 : conversion_.limited() ? 16 : 0;
    const auto inside = [&](int place, int length) {
      if (padding == Padding::mirrored && place >= length) place = 2 * length - 1 - place;
      return std::clamp(place, 0, length - 1);
    };
    return at(inside(x, plane_.width), inside(y, plane_.height));
  }

  const SourcePicture& source_;
  const Conversion& conversion_;
  int component_;
  const model::Plane& plane_;
  const Weights& weights_;
  bool converts_;
};

Size step_in(const SourcePicture& source, int component) {
  return component == 0 ? Size{1, 1} : source.chroma_step;
}

// How many of the source's samples make one of the file's.
Size box_of(const Sampler& sampler, int component) {
  if (component >= std::ssize(sampler.source.planes) ||
      component >= std::ssize(sampler.header.components)) {
    return {1, 1};
  }
  const Size from = step_in(sampler.source, component);
  const Size to = sampler.header.components[component].step;
  return {std::max(1, to.width / from.width), std::max(1, to.height / from.height)};
}

}  // namespace

std::vector<Conversion> usual_conversions(bool with_clipping) {
  std::vector<Conversion> all;
  for (int padding = 0; padding < std::ssize(padding_names); ++padding) {
    for (int matrix = 0; matrix < std::ssize(matrices); ++matrix) {
      for (int chroma = 0; chroma < std::ssize(chroma_names); ++chroma)
        all.push_back({Matrix(matrix), Chroma(chroma), false, Padding(padding)});
    }
  }
  if (with_clipping) all.push_back({Matrix::pixlock, Chroma::rounded, true});
  return all;
}

Conversion Sampler::essence(Conversion conversion, bool chroma, bool on_edge) const {
  if (source.colours == Colours::ycbcr) conversion.matrix = {};
  if (box_of(*this, 0) == Size{1, 1} &&
      (!chroma || (box_of(*this, 1) == Size{1, 1} && box_of(*this, 2) == Size{1, 1}))) {
    conversion.chroma = {};
  }
  if (!on_edge) conversion.padding = {};
  return conversion;
}

model::SampleBlock Sampler::samples(const Conversion& conversion, int component, int x,
                                    int y) const {
  model::SampleBlock block;
  block.fill(128);
  if (component >= std::ssize(source.planes)) return block;
  const Conversion essential = essence(conversion, true, true);
  const ComponentView view(source, essential, component);
  const Size from = step_in(source, component);
  const Size to = header.components[component].step;
  const Size box = box_of(*this, component);
  // libjpeg repeats the last pixel to the right, but the last line of samples downward.
  const auto places = [](int first, int step, int source_step, int length, bool stops) {
    std::array<int, 8> found;
    for (int i = 0; i < 8; ++i) {
      const int pixel = first + i * step;
      found[i] = (stops ? std::min(pixel, (length - 1) / step * step) : pixel) / source_step;
    }
    return found;
  };
  const auto columns =
      places(x, to.width, from.width, header.size.width, conversion.padding == Padding::samples);
  const auto rows =
      places(y, to.height, from.height, header.size.height, conversion.padding <= Padding::samples);
  for (int i = 0; i < 64; ++i) {
    const int sample = view.merged(columns[i % 8], rows[i / 8], box, i);
    block[i] = conversion.clipped ? std::clamp(sample, 1, 254) : sample;
  }
  return block;
}

std::vector<std::string> Sampler::describe(const Conversion& conversion) const {
  std::vector<std::string> steps;
  if (source.colours == Colours::decoded_jpeg && conversion.matrix == Matrix::pixlock) {
    steps.emplace_back("the source's own YCbCr");
  } else if (source.colours != Colours::ycbcr) {
    steps.push_back(fmt::format("RGB to YCbCr in {}", matrices[int(conversion.matrix)].name));
  }
  if (box_of(*this, 1) != Size{1, 1})
    steps.push_back(fmt::format("chroma {}", chroma_names[int(conversion.chroma)]));
  if (conversion.clipped) steps.emplace_back("samples clipped to 1..254, as on a BT.656 bus");
  if (conversion.padding > Padding::pixels)
    steps.push_back(fmt::format("edges padded with {}", padding_names[int(conversion.padding)]));
  return steps;
}

}  // namespace pixlock::compare
