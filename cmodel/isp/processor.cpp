#include "cmodel/isp/processor.hpp"

#include <algorithm>

#include "cmodel/encoder/framer.hpp"
#include "cmodel/isp/arithmetic.hpp"

namespace pixlock::model::isp {
namespace {

const Image& keep(Trace& trace, const char* stage, Image image) {
  return *(trace.outputs[stage] = shared(std::move(image)));
}

// Into the fields from `first` on.
void store(const Image& words, const char* first, Settings& settings) {
  const Field* field = find_field(first);
  for (const std::uint32_t word : words.samples) {
    field->in(settings) = field->from_register(word);
    ++field;
  }
}

Image bayer_output(const Image& mosaic12, int dropped) {
  return colour_like(mosaic12, 8, [&](int x, int y) {
    const std::uint32_t sample = mosaic12.at(x, y) >> dropped;
    return std::array{0U, sample >> 8, sample & 255};
  });
}

}  // namespace

std::string size_fault(const Settings& settings) {
  const auto [width, height, left, top] = settings.crop;
  const auto& input = settings.input;
  if (input.width > max_width || input.height > max_height) return "the input is too large";
  if ((input.width | input.height | width | height) % 2 != 0) return "a size is odd";
  if (width < least_side || height < least_side) return "the crop is smaller than 16x16";
  if (left + width > input.width || top + height > input.height) return "the crop leaves the input";
  return "";
}

Processor::Processor() { std::ranges::fill(lens_.samples, unit_gain); }

Trace Processor::reset() {
  settings_ = {};
  tone_grid_.reset();
  fresh_ = true;
  triggered_ = false;
  return configure({});
}

Trace Processor::configure(const Settings& settings) {
  const bool resized =
      settings.crop.width != settings_.crop.width || settings.crop.height != settings_.crop.height;
  if (resized) tone_grid_.reset();
  for (const Field& field : fields) {
    if (field.is_setting()) field.in(settings_) = field.of(settings);
  }
  Settings given = settings_;
  // Before the first frame the loops have nothing to go by but the values to start from.
  for (int* mode : {&given.exposure.mode, &given.balance.mode}) {
    if (fresh_ && *mode != manual) *mode = host;
  }
  Trace trace;
  run_loops({word::count, 1, 1, stats_bits}, given, false, trace);
  settings_ = trace.after;
  return trace;
}

Settings Processor::for_stages() const {
  Settings s = settings_;
  // Sizes are even, so a flip changes the order just as an odd offset does.
  s.input.bayer ^= (s.crop.left + s.flip.horizontal) % 2 + (s.crop.top + s.flip.vertical) % 2 * 2;
  s.denoise.slope = s.exposure_now.noise_slope;
  for (int i = 0; i < 4; ++i)
    find_field("gain.red")[i].in(s) = find_field("balance_now.red")[i].of(s);
  for (int i = 0; i < 9; ++i)
    find_field("matrix.rr")[i].in(s) = find_field("balance_now.rr")[i].of(s);
  if (!tone_grid_) s.tone.local = 0;
  if (s.mode.source == from_pattern) s.tone.anchor = 0;  // no exposure can move a pattern
  return s;
}

Image Processor::shading_grid() const {
  Image grid{cells_in(settings_.crop.width), cells_in(settings_.crop.height), 4, node_bits};
  for (int y = 0; y < grid.height; ++y) {
    std::copy_n(&lens_.samples[lens_.index(0, y, 0)], 4 * grid.width, &grid.at(0, y));
  }
  return grid;
}

Image Processor::smoothed(Image measured) const {
  for (std::size_t i = 0; tone_grid_ && i < measured.samples.size(); ++i) {
    const int old = tone_grid_->samples[i];
    measured.samples[i] = old + ((int(measured.samples[i]) - old) >> settings_.tone.smoothing);
  }
  return measured;
}

Trace Processor::process(const RawStream& stream) {
  Trace trace{for_stages()};
  const Settings& s = trace.used;
  const Image* image =
      &keep(trace, "framer", framer(stream, s.input.width, s.input.height, trace.errors));
  const auto run = [&](const char* name, auto stage, const auto&... table) {
    image = &keep(trace, name, stage(*image, s, table...));
  };
  run("crop", crop);
  run("decompand", decompand);
  run("pattern", pattern);
  run("defect", defect);
  run("denoise", denoise);
  run("gain", gain);
  run("shading", shading, shading_grid());
  const Image& measured = keep(trace, "stats", stats(*image, s));
  const Image& measured_tiles = keep(trace, "tiles", tiles(*image, s));
  run("tone", tone, tone_grid_ ? *tone_grid_ : Image{});
  keep(trace, "block_stats", block_stats(*image, s));
  if (gives_bayer(s)) {
    keep(trace, "output", bayer_output(*image, s.mode.source == bayer_10 ? 2 : 0));
  } else {
    run("demosaic", demosaic);
    run("matrix", matrix);
    run("sharpen", sharpen);
    run("gamma", gamma, knees_of(s));
    run("ycbcr", ycbcr);
    run("effect", effect);
    run("format", format);
    trace.outputs["output"] = trace.outputs["format"];
  }

  // A damaged frame, or a pattern, says nothing of the light.
  const bool damaged = (trace.errors & ~framing_error::stray_pixel) != 0;
  if (!damaged) keep(trace, "smoother", smoothed(measured_tiles));
  const bool blind = damaged || s.mode.source == from_pattern;
  run_loops(blind ? Image{word::count, 1, 1, stats_bits} : measured, settings_, triggered_, trace);
  follow(trace);
  return trace;
}

void Processor::follow(const Trace& trace) {
  settings_ = trace.after;
  if (trace.outputs.contains("smoother")) tone_grid_ = trace.outputs.at("smoother");
  fresh_ = triggered_ = false;
}

void Processor::run_loops(const Image& stats, const Settings& given, bool trigger,
                          Trace& trace) const {
  trace.after = settings_;
  store(keep(trace, "exposure", exposure(stats, given, trigger)), "exposure_now.luma", trace.after);
  store(keep(trace, "balance", balance(stats, given, trigger)), "balance_now.wanted_red",
        trace.after);
}

}  // namespace pixlock::model::isp
