#include "harness/foreign/omissions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/stages/bt656_streams.hpp"

namespace pixlock {

std::vector<std::string> assumptions(const BenchDesign& design) {
  std::vector<std::string> lines;
  std::string unchecked;
  for (const sim::StreamField& field : design.stage.ports.out.fields) {
    if (!design.has(field.port) && field.name != "count") unchecked += " " + field.port;
  }
  if (!unchecked.empty()) lines.push_back("Not checked, as the RTL has no such port:" + unchecked);
  if (design.guesses_tables) {
    lines.push_back(fmt::format(
        "The RTL has no table_data_i, so its tables are guessed to be libjpeg's at quality {}. "
        "See --quality and --tables.",
        design.usual.quality));
  }
  if (design.stage.ports.in["data"].bits == 24 && !design.usual.video.inputs.empty()) {
    lines.emplace_back(
        "The input reaches the RTL by way of YCbCr 4:2:2, so its colours change a little.");
  }
  if (design.conventions.ignores_valid) {
    lines.emplace_back(
        "The RTL IGNORES in_valid_i: it decodes a frame with that port held low. So it gets a byte "
        "on every cycle. If it should honour the port, --gaps 20 shows the fault.");
  }
  return lines;
}

std::string not_exercised(const BenchDesign& design, const StreamScenario& s) {
  const Stage& stage = design.stage;
  const bool generated = s.video.inputs.empty();
  const Size size{s.video.width, s.video.height};
  // What such an encoder does by itself is exercised, whatever the options say.
  const bool by_its_header = design.name == "encoder" && !design.conventions.no_header;
  const bool own_sampling =
      design.name == "encoder" && !design.has("sampling_i") && !design.has("mono_i");
  std::vector<std::string> items;
  const auto unless = [&](bool exercised, const std::string& what, const std::string& why) {
    if (!exercised) items.push_back(fmt::format("{} ({})", what, why));
  };
  unless(generated, "hostile frames", "give no input");
  unless(!design.knows_restarts() || s.restart_interval > 0 ||
             (s.restart_interval == drawn && generated),
         by_its_header && !design.takes_restarts() ? "other restart intervals" : "restart markers",
         design.takes_restarts() ? "--restart N" : "no port");
  const std::span samplings(s.samplings.data(), generated ? s.samplings.size() : 1);
  for (const std::string& sampling : stage.samplings) {
    const bool matters =
        stage.ports.out["comp"].bits != 0 || design.knows_restarts() || sampling != "420";
    unless(!matters || own_sampling || stage.takes_sound ||
               std::ranges::count(samplings, sampling) != 0,
           "sampling " + sampling, "--sampling");
  }
  unless(!own_sampling, "other samplings", "no sampling_i");
  const bool takes_tables = design.has("table_data_i") || design.has("quality_i");
  unless(!stage.ports.reads_table || (takes_tables && generated && s.quality == 0 && !stage.tables),
         "other tables", takes_tables ? "they are fixed" : "no table_data_i");
  unless(!generated || size.width == 0, "other sizes", "the size is fixed");
  unless(design.name != "encoder" || size.width != 0 || design.conventions.any_size,
         "sizes that are no multiple of 16", "--any-size");
  unless(design.name != "sync" || is_standard_definition(size), "interlaced television",
         "--standard");
  const bool takes_valid = design.has("in_valid_i") && !design.conventions.ignores_valid;
  unless(takes_valid && s.rules.gaps != 0,
         design.has("in_start_i") ? "gaps within a block" : "input gaps",
         takes_valid ? "--gaps" : "no in_valid_i");
  unless(!stage.ports.out.has_ready || (design.has("out_ready_i") && s.rules.stalls != 0),
         "backpressure", design.has("out_ready_i") ? "--stalls" : "no out_ready_i");
  unless(!design.conventions.zero_init, "random power-on values", "--zero-init is given");
  unless(s.rules.strict, "resets in mid-frame", "--strict");
  return items.empty() ? "" : fmt::format("Not exercised: {}.", fmt::join(items, ", "));
}

}  // namespace pixlock
