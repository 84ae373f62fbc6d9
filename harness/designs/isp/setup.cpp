#include "harness/designs/isp/setup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cmodel/isp/register_map.hpp"
#include "harness/stages/isp_stimulus.hpp"

namespace pixlock {
namespace {

void set_clipped(isp::Settings& settings, const isp::Field& field, double value) {
  field.in(settings) = std::clamp<double>(std::round(value), field.least, field.most());
}

// The darkest samples, but for a few that may be dead. Few scenes have nothing nearly black.
int guess_black(const model::Image& raw) {
  std::vector<std::uint32_t> samples(raw.samples.begin() + 2 * raw.width,
                                     raw.samples.end() - 2 * raw.width);
  const auto dark = samples.begin() + samples.size() / 200;
  std::nth_element(samples.begin(), dark, samples.end());
  return std::min<int>(*dark * 7 / 8, 65536 / 12);
}

// A raw is linear, fills the top of the 20 bits, and obeys no exposure.
void suit_raw(isp::Settings& s, const RawInfo& raw) {
  s.decompand.on = 0;
  s.defect.marks = 0;
  s.defect.floor = 8192;
  s.denoise.floor = 512;
  s.denoise.slope = 400;  // for a pixel that holds 15,000 electrons
  s.gain.black = raw.black << 4;
  s.gain.white = raw.white << 4;
  s.stats.darkest = 13 * 16;
  s.stats.brightest = 19 * 16 + 8;
  s.tone.gain = s.tone.anchor = 0;
  s.tone.most_gain = 5 * 16;
  s.exposure.mode = isp::host;
  s.balance.tint = 14;  // the calibration is another sensor's
  if (raw.gains) {
    const double least = std::min({(*raw.gains)[0], (*raw.gains)[1], 1.0});
    const std::array gains{(*raw.gains)[0], 1.0, 1.0, (*raw.gains)[1]};
    for (int i = 0; i < 4; ++i)
      set_clipped(s, isp::find_field("gain.red")[i], 1024 * gains[i] / least);
    s.balance.mode = isp::host;
  }
  for (const char* first : {"matrix.rr", "warm.rr", "cool.rr"}) {
    for (int i = 0; raw.matrix && i < 9; ++i)
      set_clipped(s, isp::find_field(first)[i], 1024 * (*raw.matrix)[i]);
  }
}

void keep_stages(isp::Settings& s, const std::vector<std::string>& stages) {
  const auto listed = [&](const std::string& stage) {
    return std::ranges::count(stages, stage) != 0;
  };
  for (const std::string& stage : switchable_stages()) {
    const isp::Field* on = isp::find_field(stage + ".on");
    if (on != nullptr && !listed(stage)) on->in(s) = 0;
  }
  if (listed("pattern")) s.mode.source = isp::from_pattern;
  if (!listed("exposure")) s.exposure.mode = isp::host;
  if (!listed("balance")) s.balance.mode = isp::host;
  if (!listed("exposure")) s.exposure.dark = 0;
}

// Gains or a matrix that the user gives are meant to be used.
bool gives_colours(const IspScenario& scenario) {
  const auto any = [&](const char* first, int count) {
    return std::any_of(
        isp::find_field(first), isp::find_field(first) + count,
        [&](const isp::Field& field) { return scenario.value_of(field).has_value(); });
  };
  return any("gain.red", 4) || any("matrix.rr", 9);
}

model::Image lens_grid(const isp::Settings& s, int percent) {
  const auto [width, height, left, top] = s.crop;
  model::Image grid{isp::cells_in(width), isp::cells_in(height), 4, isp::node_bits};
  for (int row = 0; row < grid.height; ++row) {
    for (int column = 0; column < grid.width; ++column) {
      const double x = (column + 0.5) * isp::cell_size - 0.5,
                   y = (row + 0.5) * isp::cell_size - 0.5;
      for (int colour = 0; colour < 4; ++colour) {
        // The lens is symmetric, so a vertical flip makes no difference.
        const double passed =
            lens_transmission(percent, left + (s.flip.horizontal != 0 ? width - 1 - x : x), top + y,
                              {s.input.width, s.input.height}, colour);
        grid.at(column, row, colour) =
            std::min<double>(std::round(isp::unit_gain / passed), grid.white());
      }
    }
  }
  return grid;
}

}  // namespace

IspSetup setup_for(const IspScenario& scenario, const IspInput& input,
                   const model::Image* first_raw, const Note& note) {
  const auto given = [&](const char* key) { return scenario.value_of(*isp::find_field(key)); };
  const std::optional<RawInfo>& raw = input.raw();
  isp::Settings s;
  s.input = {input.size().width, input.size().height,
             raw ? raw->order : isp_input_options(scenario, {}).bayer.value_or(0)};
  const Size step = scenario.isp_design().crop_step;
  s.crop.width = (s.input.width - given("crop.left").value_or(0)) / step.width * step.width;
  s.crop.height = (s.input.height - given("crop.top").value_or(0)) / step.height * step.height;
  const int lens = scenario.lens >= 0 ? scenario.lens : raw ? 0 : scenario.sensor.lens;
  s.shading.on = lens != 0;
  if (raw) suit_raw(s, *raw);
  const auto is_fine = [](int sample) { return sample % 16 != 0; };
  if (raw && scenario.isp_design().has_pins && std::ranges::any_of(first_raw->samples, is_fine))
    note("the chip has 12 input pins, so its RTL gets only the top 12 bits of this raw");
  if (gives_colours(scenario)) s.balance.mode = isp::host;
  if (!scenario.stages.empty()) keep_stages(s, scenario.stages);
  if (raw && !raw->matrix && scenario.stages.empty()) {
    std::vector<std::string> guesses;
    if (raw->black == 0 && !given("gain.black")) {
      s.gain.black = guess_black(*first_raw) << 4;
      guesses.push_back(fmt::format("gain.black = {} from its darkest pixels", s.gain.black));
    }
    if (!given("matrix.rr")) guesses.emplace_back("a typical sensor's colour matrix");
    if (!guesses.empty()) {
      note(fmt::format(
          "the raw has no metadata, so this takes {}. `pixlock tune` measures a colour chart",
          fmt::join(guesses, ", and ")));
    }
  }
  // Without tone mapping the top 12 bits must hold the picture.
  if (!raw && given("tone.on").value_or(s.tone.on) == 0) {
    s.exposure.target += 16 * untoned_stops;
    s.stats.darkest += 16 * untoned_stops;
    s.stats.brightest = 19 * 16 + 8;
  }
  scenario.isp_design().prefer(s);
  for (const isp::Field& field : isp::fields)
    field.in(s) = scenario.value_of(field).value_or(field.of(s));

  if (const std::string fault = size_fault(s); !fault.empty()) {
    throw InputError(fmt::format("a crop of {}x{} at {},{} from {}x{}: {}", s.crop.width,
                                 s.crop.height, s.crop.left, s.crop.top, s.input.width,
                                 s.input.height, fault));
  }
  scenario.isp_design().require(s);
  return {s, s.shading.on != 0 ? lens_grid(s, lens) : model::Image{}};
}

IspSetup random_setup(const isp::Settings& usual, Size crop_step, Random& random) {
  isp::Settings s = usual;
  const int percent = random.pick({5, 20, 100});
  for (const isp::Field& field : isp::fields) {
    if (!field.is_setting() || !random.percent(percent)) continue;
    field.in(s) = random_setting(field.least, field.most(), field.of(usual), random);
  }
  s.input = {usual.input.width, usual.input.height, s.input.bayer};
  s.port = usual.port;
  s.sensor_bus = usual.sensor_bus;
  s.mode.source = random.pick({0, 0, 0, 0, 0, 2, 7, 8, s.mode.source});
  s.pattern.select = random.pick({2, 5, 8, 9, s.pattern.select});
  s.exposure.mode = random.pick({0, 0, 1, s.exposure.mode});
  s.flip = {random.between(0, 1), random.between(0, 1)};
  s.block_stats.auto_clear = random.between(0, 1);
  const auto cut = [&](int whole, int step, int& size, int& offset) {
    size = step * random.pick({whole / step, random.between(isp::least_side / step, whole / step)});
    offset = random.between(0, whole - size);
  };
  cut(s.input.width, crop_step.width, s.crop.width, s.crop.left);
  cut(s.input.height, crop_step.height, s.crop.height, s.crop.top);
  if (random.percent(70)) return {s};
  s.shading.on = 1;
  return {s, random_table(
                 {isp::cells_in(s.crop.width), isp::cells_in(s.crop.height), 4, isp::node_bits},
                 {isp::unit_gain}, random)};
}

std::vector<std::vector<RegisterWrite>> writes_for(const IspSetup& setup,
                                                   const isp::Settings& before) {
  std::vector<std::vector<RegisterWrite>> lists;
  isp::SettingWords words = words_of(before);
  const auto change_to = [&](const isp::Settings& settings, std::vector<RegisterWrite> list) {
    const isp::SettingWords wanted = words_of(settings);
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (wanted[i] != words[i])
        list.push_back({isp::Field::first_setting + 2 * int(i), wanted[i]});
    }
    words = wanted;
    list.push_back({isp::address::parameters_first, isp::command::change_config << 8});
    list.push_back({isp::address::system_command, isp::command::set_state});
    lists.push_back(std::move(list));
  };
  if (!setup.grid.samples.empty() && before.shading.on != 0) {
    isp::Settings unshaded = before;
    unshaded.shading.on = 0;
    change_to(unshaded, {});
  }
  std::vector<RegisterWrite> nodes;
  for (std::size_t i = 0; i < setup.grid.samples.size(); ++i) {
    const int in_row = 4 * setup.grid.width;
    nodes.push_back({isp::address::lens_node + 2 * int(128 * (i / in_row) + i % in_row),
                     int(setup.grid.samples[i])});
  }
  change_to(setup.settings, nodes);
  return lists;
}

void apply_setup(const IspSetup& setup, isp::Processor& processor) {
  isp::SettingWords words = words_of(processor.settings());
  for (const auto& list : writes_for(setup, processor.settings())) {
    for (const auto [address, value] : list) {
      if (address == isp::address::system_command) {
        processor.configure(isp::settings_of(words));
      } else if (address < isp::Field::first_setting) {
        processor.set_node((address - isp::address::lens_node) / 2, value);
      } else if (address != isp::address::parameters_first) {
        words[(address - isp::Field::first_setting) / 2] = value;
      }
    }
  }
}

}  // namespace pixlock
