#include <memory>

#include "harness/cli/commands.hpp"
#include "harness/explain/explain.hpp"

namespace pixlock {

void add_explain_command(Commands& commands) {
  const std::string& design = commands.design.name;
  if (design != default_design && commands.module_of(design).commands.contains("explain")) {
    commands.add_design_option(commands.add_from_module(
        design, "explain", "Follow one pixel through every stage of the ISP", true));
    return;
  }
  const auto options = std::make_shared<ExplainOptions>();
  CLI::App& command =
      commands.add("explain", "Follow one 8x8 block of a picture through every stage", [options] {
        run_explain(*options);
        return exit_match;
      });
  command.add_option("--design", "Give isp to follow one pixel through the image signal processor")
      ->type_name("NAME")
      ->expected(1);
  const auto word = [&](const char* name, std::string& value, const char* type, const char* help) {
    return command.add_option(name, value, help)->type_name(type);
  };
  word("PICTURE", options->picture, "", "Anything that `pixlock run` reads")->required();
  word("--at", options->at, "X,Y",
       "A pixel of the block, as the chip sees it (default: the middle)");
  word("--component", options->component, "y|cb|cr", "Colour component of the block (default: y)")
      ->check(CLI::IsMember({"y", "cb", "cr"}).description(""));
  word("--reference", options->reference, "FILE",
       "Code the difference from this file's first picture");
  command.add_option("--frame", options->frame, "Frame of a video, counted from 0")
      ->check(CLI::Range(0, 1'000'000).description(""))
      ->type_name("N");
  command.add_flag("--mono", options->mono, "Store luma alone");
  CLI::Option* tables =
      word("--tables", options->tables, "standard|high", "Quantization tables (default: standard)")
          ->check(CLI::IsMember({"standard", "high"}).description(""));
  command.add_option("--quality", options->quality, "The tables of this libjpeg quality, 1 to 100")
      ->check(CLI::Range(1, 100).description(""))
      ->type_name("Q")
      ->excludes(tables);
  word("--size", options->size, "WxH", "Picture size of raw files and patterns");
  word("--raw", options->raw, "LAYOUT",
       "Pixel layout of raw files (default: by extension, else by content)");
  word("-o,--out", options->out, "DIR", "Folder for explain.html (default: pixlock-out)");
  command.footer("Example: pixlock explain photo.png --at 120,64");
}

}  // namespace pixlock
