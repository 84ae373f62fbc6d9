#include "harness/designs/isp/tune.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/base/files.hpp"
#include "harness/base/text.hpp"
#include "harness/explain/explain.hpp"
#include "harness/tuning/chart.hpp"

namespace pixlock {
namespace {

ChartCorners given_corners(const std::vector<std::string>& texts, const RawInfo& raw) {
  ChartCorners corners{};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const auto [x, y] = parse_point("--corners", texts.at(i));
    corners[i] = {double(x - raw.left) / raw.bin, double(y - raw.top) / raw.bin};
  }
  return corners;
}

// The chart again, as a scenario that shows its true colours.
IspScenario tuned(IspScenario scenario, const RawInfo& raw, const ChartFit& fit) {
  const auto set = [&](const isp::Field& field, double value) {
    scenario.registers[&field - isp::fields.data()] =
        std::clamp<double>(std::round(value), field.least, field.most());
  };
  const std::array gains{fit.gains[0], 1.0, 1.0, fit.gains[1]};
  for (int i = 0; i < 4; ++i) set(isp::find_field("gain.red")[i], 1024 * gains[i] * fit.brightness);
  for (int i = 0; i < 9; ++i) set(isp::find_field("matrix.rr")[i], 1024 * fit.matrix[i]);
  // All colours must clip where the one with the least gain does, or highlights would get a tint.
  const double least = std::min(std::ranges::min(gains) * fit.brightness, 1.0);
  set(*isp::find_field("gain.white"), 16 * (raw.black + least * (raw.white - raw.black)));
  set(*isp::find_field("gain.black"), raw.black << 4);
  set(*isp::find_field("tone.on"), 0);
  scenario.about = fmt::format(
      "Tuned to a mean CIEDE2000 of {:.2f}. Tone mapping is off, so that the chart's greys are "
      "true.",
      fit.mean_error);
  for (std::string* input : input_files(scenario))
    *input = std::filesystem::canonical(*input).string();
  return scenario;
}

}  // namespace

std::string tune_to_chart(const IspScenario& scenario, const std::vector<std::string>& corners,
                          const std::string& out, const Note& note) {
  if (const auto conflict = find_conflict(scenario)) throw InputError(conflict->why);
  if (scenario.video.inputs.size() != 1) throw InputError("give one raw picture of a ColorChecker");
  const std::string& name = scenario.video.inputs[0];
  IspInput input(scenario.video.inputs, isp_input_options(scenario, note));
  if (!input.raw())
    throw InputError(name + ": this is a finished picture, and tuning needs a Bayer raw");
  RawInfo raw = input.raw().value_or(RawInfo{});
  raw.black = scenario.value_of(*isp::find_field("gain.black")).value_or(raw.black << 4) >> 4;
  const model::Image mosaic = input.next_raw().value_or(model::Image{});
  const std::optional<ChartCorners> chart =
      corners.empty() ? find_chart(mosaic, raw) : given_corners(corners, raw);
  if (!chart)
    throw InputError(name +
                     ": no chart was found; give the centres of its corner patches with --corners");

  ChartFit fit{};
  if (const auto fault = refused("", [&] { fit = fit_chart(mosaic, raw, *chart); }))
    throw InputError(name + ": " + fault->why);
  for (const std::string& warning : fit.warnings) note(warning);
  const std::filesystem::path file = std::filesystem::path(out) / "settings.toml";
  make_folder(out);
  write_file(file, std::string_view(scenario_text(tuned(scenario, raw, fit))));

  std::string text = "corner patches ";
  for (const Point& corner : *chart)
    text +=
        fmt::format(" {:.0f},{:.0f}", raw.left + raw.bin * corner.x, raw.top + raw.bin * corner.y);
  text += fmt::format("\nblack level     {} of 2^20\ngains           red {:.3f}, blue {:.3f}\n",
                      raw.black << 4, fit.gains[0], fit.gains[1]);
  for (int i = 0; i < 9; i += 3) {
    text += fmt::format("{:<15}{:6.3f} {:6.3f} {:6.3f}\n", i == 0 ? "matrix" : "", fit.matrix[i],
                        fit.matrix[i + 1], fit.matrix[i + 2]);
  }
  return text + fmt::format(
                    "mean CIEDE2000  {:.2f}, or {:.2f} with the gains alone\n\nSee the chart: "
                    "{}\nUse the settings: {}\n",
                    fit.mean_error, fit.mean_error_with_gains_alone,
                    shell_words({"pixlock", "replay", file}),
                    shell_words({"pixlock", "run", "--design", "isp", "--settings", file, "--set",
                                 "tone.on=1", "RAW"}));
}

}  // namespace pixlock
