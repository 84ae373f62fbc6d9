// The options of `run` and `encode` for the chip.
#include <fmt/format.h>

#include "harness/cli/commands.hpp"
#include "harness/designs/chip/scenario.hpp"
#include "harness/media/raw_layout.hpp"

namespace pixlock {
namespace {

constexpr int scene_gop = 4;

struct RunArguments {
  ChipScenario scenario;
  std::string tables = "standard";
  std::string size;
  CLI::Option* gop = nullptr;
};

// An option that sets a key of the scenario takes what that key takes.
CLI::Option* add_key_option(CLI::App& command, ChipScenario& scenario, const std::string& option,
                            const std::string& key, const std::string& help, int least = 0) {
  for (const Section& section : scenario.sections()) {
    for (Field field : section.fields) {
      if (section.name + "." + field.key != key) continue;
      field.low = std::max<std::int64_t>(field.low, least);
      std::erase(field.names, "");
      const auto set = [field, option](const std::string& word) {
        if (field.set_from_word(word)) return;
        throw CLI::ValidationError(fmt::format("{} {}", option, word),
                                   "must be " + field.allowed());
      };
      std::string type;
      for (const std::string& name : field.names) type += (type.empty() ? "" : "|") + name;
      return command.add_option_function<std::string>(option, set, help)
          ->type_name(type.empty() ? "N" : type);
    }
  }
  throw std::logic_error("no key " + key);
}

void add_recording_options(CLI::App& command, RunArguments& arguments) {
  ChipScenario& s = arguments.scenario;
  const auto key = [&](const char* option, const char* name, const char* help, int least = 0) {
    return add_key_option(command, s, option, name, help, least);
  };
  std::string patterns;
  for (const Pattern pattern : all_patterns()) patterns += " " + std::string(pattern_name(pattern));
  patterns += "\n  ap0101cs-{flat-field,colour-bars,pseudo-random,fade-to-grey,linear-ramp}";
  command.footer("Patterns:" + patterns + "\n\nLayouts: " + raw_layout_names() + "\n\nExamples:\n" +
                 fmt::format("  pixlock {0} photo.png\n"
                             "  pixlock {0} pattern:noise --size 320x240 --quality 100\n"
                             "  {1} |\n    pixlock {0} - --gop 8",
                             command.get_name(), ffmpeg_command));
  command
      .add_option("INPUT", s.video.inputs,
                  "PNG, JPEG, MJPEG, BMP, TIFF, PNM, Y4M, raw, $readmemh, .coe or .mif\n"
                  "files; - for a pipe; pattern:NAME; or camera pins from a logic\n"
                  "analyser (CSV, VCD, a hex dump, .656).\n"
                  "With none, a moving scene in differential mode")
      ->type_name("");
  key("--frames", "video.frames", "Stop after N frames; a last still is repeated until then", 1);
  command
      .add_option("--seed", s.seed, "Seed for patterns, timing and power-on values (default: 1)")
      ->check(CLI::Range(std::int64_t{0}, INT64_MAX).description(""))
      ->type_name("N");
  command.add_flag("--mono", s.chip.framing.mono, "Store luma alone");
  command.add_flag("--half", s.chip.framing.half, "Halve the size with the chip's 2:1 scaler");
  CLI::Option* tables =
      command.add_option("--tables", arguments.tables, "Quantization tables (default: standard)")
          ->check(CLI::IsMember({"standard", "high"}).description(""))
          ->type_name("standard|high");
  key("--quality", "chip.quality", "Write the tables of this libjpeg quality, 1 to 100", 1)
      ->type_name("Q")
      ->excludes(tables);
  arguments.gop =
      key("--gop", "chip.gop", "Differential mode: a reference every N frames, up to 15; 0 is off");
  CLI::Option* sync =
      key("--sync", "camera.sync", "Sync pins, or BT.656 codes (default: embedded)");
  key("--camera", "camera.profile", "A known camera's timing")->excludes(sync);
  key("--host", "host.port", "The port that reads the chip (default: spi)");
  command.add_option("--audio", s.audio.input, "Record this sound too")->type_name("FILE");
  command.add_option("--size", arguments.size, "Picture size of raw files and patterns")
      ->type_name("WxH");
  key("--raw", "video.raw", "Pixel layout of raw files (default: by extension, else by content)")
      ->type_name("LAYOUT");
  key("--pins", "video.pins",
      "Which probe of a capture is which pin, such as\ndata=cam_d,href=de,vsync=vs,clock=none")
      ->type_name("LIST");
}

ChipScenario completed(const RunArguments& arguments) {
  ChipScenario scenario = arguments.scenario;
  if (scenario.video.inputs.empty() && arguments.gop->empty()) scenario.chip.gop = scene_gop;
  if (arguments.tables == "high") {
    scenario.chip.luma_table = 2;
    scenario.chip.chroma_table = 3;
  }
  if (!arguments.size.empty()) {
    const Size size = parse_size(arguments.size);
    scenario.video.width = size.width;
    scenario.video.height = size.height;
  }
  return scenario;
}

}  // namespace

ScenarioMaker add_chip_options(CLI::App& command) {
  const auto arguments = std::make_shared<RunArguments>();
  add_recording_options(command, *arguments);
  return [arguments] { return completed(*arguments).clone(); };
}

}  // namespace pixlock
