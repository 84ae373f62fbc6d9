#include "harness/designs/isp/explain.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cmodel/isp/arithmetic.hpp"
#include "harness/designs/isp/pictures.hpp"
#include "harness/designs/isp/shoot.hpp"
#include "harness/explain/explain.hpp"
#include "harness/explain/lesson.hpp"

namespace pixlock {
namespace {

using explain::Square;
using explain::Step;

class PixelLesson {
 public:
  PixelLesson(const isp::Trace& trace, int x, int y)
      : trace_(trace),
        s_(trace.used),
        x_(x),
        y_(y),
        left_(std::clamp(x - 4, 0, s_.crop.width - 8)),
        top_(std::clamp(y - 4, 0, s_.crop.height - 8)) {}

  explain::Lesson lesson(int frame) {
    on_the_mosaic();
    measurements();
    if (trace_.outputs.contains("format")) in_colour();
    const char* colour = std::array{"red", "green", "green", "blue"}[colour_];
    return {fmt::format("Pixel {},{} of frame {} lies under a {} filter. The squares show the 8x8 "
                        "pixels from {},{} on.",
                        x_, y_, frame, colour, left_, top_),
            steps_};
  }

 private:
  std::string value(const char* stage) const {
    const model::Image& image = trace_[stage];
    std::string text = std::to_string(image.at(x_, y_));
    for (int c = 1; c < image.channels; ++c) text += ", " + std::to_string(image.at(x_, y_, c));
    return text;
  }

  // A stage that makes a picture. `titles` name the channels to show.
  void step(const char* stage, const char* title, const std::string& text,
            std::initializer_list<const char*> titles = {}) {
    const isp::Field* on = isp::find_field(stage + std::string(".on"));
    const bool off = on != nullptr && on->of(s_) == 0;
    Step& added = steps_.emplace_back(Step{
        stage, title,
        fmt::format("{} The pixel is now {}.", off ? "This stage is off." : text, value(stage))});
    for (const char* name : off ? std::initializer_list<const char*>{} : titles) {
      Square square{name, explain::Shade::grey};
      for (int cell = 0; cell < 64; ++cell)
        square.cells[cell] =
            trace_[stage].at(left_ + cell % 8, top_ + cell / 8, added.squares.size());
      square.white = std::max(1, std::ranges::max(square.cells));
      square.marked = (y_ - top_) * 8 + x_ - left_;
      added.squares.push_back(square);
    }
  }

  // What a stage multiplied the pixel by.
  double factor(const char* stage, const char* before) const {
    return double(trace_[stage].at(x_, y_)) / std::max(trace_[before].at(x_, y_), 1U);
  }

  void on_the_mosaic() {
    step("crop", "What the sensor sent",
         "Each pixel sees one colour: green on one diagonal, and red and blue on the other. "
         "The codes stand at the top of 16 bits.",
         {"codes"});
    step("decompand", "Back to linear light",
         "An HDR sensor fits 20 bits into 12, with coarser steps in the bright parts, where "
         "noise hides them. Four straight segments undo that.",
         {"20 bits"});
    step("pattern", "Test patterns",
         s_.mode.source == isp::from_pattern ? "A test pattern replaces the picture."
                                             : "No pattern is selected.");
    step("defect", "Hot and dead pixels",
         fmt::format("The sample is held against the second highest and second lowest of its eight "
                     "neighbours of the same colour. {}",
                     value("defect") == value("pattern")
                         ? "It does not stand out enough to be replaced."
                         : "It stands out, and is replaced."));
    step("denoise", "Noise",
         "Light comes in photons, so noise grows with the square root of the signal. The sample is "
         "averaged "
         "with those of 14 neighbours of its colour that differ by no more than noise would.",
         {"denoised"});
    step("gain", "Black level and white balance",
         fmt::format("The pedestal of {} goes, and this colour is multiplied by {:.3f}, so "
                     "that grey things get equal red, green and blue.",
                     s_.gain.black, isp::find_field("gain.red")[colour_].of(s_) / 1024.0),
         {"balanced"});
    step("shading", "The lens",
         fmt::format("A lens passes less light to the corners. A grid of gains makes up for it, "
                     "here by {:.3f}.",
                     factor("shading", "gain")));
  }

  void measurements() {
    const int window = 5 * (5 * y_ / s_.crop.height) + 5 * (x_ - x_ % 2) / s_.crop.width;
    const std::vector<std::uint32_t>& words = trace_["stats"].samples;
    steps_.push_back(
        {"stats", "Measuring the frame",
         fmt::format(
             "Brightness is counted in stops, which are powers of two. This pixel "
             "and its partner are at {:.2f}. They add to window {} of 25, whose mean is {:.2f}.",
             isp::pair_level(trace_["shading"], x_ - x_ % 2, y_) / 16.0, window,
             words[2 * window + 1] / 16.0 / words[2 * window])});
    const auto& exposure = trace_.after.exposure_now;
    steps_.push_back(
        {"exposure", "Auto exposure",
         fmt::format("The windows have a weighted mean of {:.2f} stops, and the target is {:.2f}. "
                     "The sensor is next given {} lines of time, and a gain of {:.2f}.",
                     exposure.luma / 256.0, s_.exposure.target / 16.0, exposure.sensor_time,
                     exposure.sensor_gain / 32.0)});
    const auto& balance = trace_.after.balance_now;
    steps_.push_back(
        {"balance", "Auto white balance",
         fmt::format(
             "Most scenes are about grey on average. That takes gains of {:.3f} for red and "
             "{:.3f} for blue, as under a light of {} K.",
             balance.red_ratio / 1024.0, balance.blue_ratio / 1024.0, balance.kelvin)});
    steps_.push_back(
        {"tiles", "The light around the pixel",
         fmt::format("The mean and variance of each 64x64 cell decide its gain in the next frame. "
                     "Here, each stop of brightness costs {:.2f} stops of gain: little in a flat "
                     "cell, which keeps its texture, and more at a strong "
                     "edge, which would else get a halo.",
                     isp::interpolate(trace_["tiles"], x_, y_, 0) / 4096.0)});
    step("tone", "Tone mapping",
         fmt::format(
             "Shadows get more gain than highlights, so that 20 bits fit into 12. This pixel gets "
             "about {:+.1f} stops, before the low 8 bits go.",
             std::log2(std::max(256 * factor("tone", "shading"), 1 / 16.0))),
         {"12 bits"});
    const auto [across, down] = isp::block_axes(s_.crop.width, s_.crop.height, s_);
    const int column = x_ / across.pitch, row = y_ / down.pitch;
    const bool inside = column < across.count && row < down.count &&
                        x_ % across.pitch < across.size && y_ % down.pitch < down.size;
    steps_.push_back({"block_stats", "Statistics for a host",
                      "A host can read sums of colours, and of the differences that show focus, "
                      "for each block. " +
                          (inside ? fmt::format("This pixel's block has a focus figure of {}.",
                                                trace_["block_stats"].at(2 * column + 1, row,
                                                                         s_.block_stats.big_endian))
                                  : "This pixel is in none.")});
  }

  void in_colour() {
    step("demosaic", "The two missing colours",
         "Green less red, and green less blue, change slowly even at an edge. They are estimated "
         "along "
         "the row and the column, and the smoother direction counts for more.",
         {"red", "green", "blue"});
    step("matrix", "From the sensor's colours to sRGB",
         "The filters overlap, so each output takes away some of the other two inputs.");
    const auto entry = [&](int i) {
      return fmt::format("{:.3f}", isp::find_field("matrix.rr")[i].of(s_) / 1024.0);
    };
    for (int i = -1; i < 3 && s_.matrix.on != 0; ++i) {
      steps_.back().table.push_back(
          i < 0 ? std::vector<std::string>{"", "red", "green", "blue"}
                : std::vector<std::string>{std::array{"red =", "green =", "blue ="}[i],
                                           entry(3 * i), entry(3 * i + 1), entry(3 * i + 2)});
    }
    step("sharpen", "Sharpening",
         "What a slight blur would take from green is added once more, to all three colours.");
    step("gamma", "Gamma",
         "The eye tells dark shades apart better than bright ones, so a curve gives them more of "
         "the 10 bits.");
    step("ycbcr", "Luma and chroma",
         "Y is the brightness. Cb and Cr are blue and red less Y, about a middle of 512.",
         {"Y", "Cb", "Cr"});
    step("effect", "Effects",
         "Filters, brightness, contrast, saturation, hue and the styles act here. At their reset "
         "values they change nothing.");
    step("format", "The output",
         "The eye sees less detail in colour, so two pixels share one Cb and one Cr. Each leaves "
         "as three bytes: "
         "the low bits of 10-bit output, its chroma, and its luma.");
  }

  const isp::Trace& trace_;
  const isp::Settings& s_;
  int x_, y_, left_, top_;
  int colour_ = isp::colour_at(x_, y_, s_.input.bayer);
  std::vector<Step> steps_;
};

}  // namespace

void explain_pixel(const IspScenario& scenario, const std::string& at, const std::string& out,
                   const Note& note) {
  if (const auto conflict = find_conflict(scenario)) throw InputError(conflict->why);
  Shoot shoot(scenario, note);
  const auto& crop = shoot.setup().settings.crop;
  const auto [x, y] = parse_pixel(at, {crop.width, crop.height}, "the ISP gives");
  std::shared_ptr<const isp::Trace> last;
  model_frames(shoot, [&](int, const auto& trace) { last = trace; });
  const explain::Lesson lesson = PixelLesson(*last, x, y).lesson(shoot.number() - 1);
  const std::string name =
      scenario.video.inputs.empty() ? "the generated scene" : scenario.video.inputs[0];
  give_lesson(lesson,
              explain::lesson_page(lesson, {"pixel", name, output_picture(*last), x, y, 1, 1}),
              out);
}

}  // namespace pixlock
