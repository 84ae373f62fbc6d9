#include "harness/foreign/foreign_stage.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"
#include "harness/foreign/file_checker.hpp"
#include "harness/foreign/output_adapters.hpp"
#include "harness/foreign/whole_encoder.hpp"
#include "harness/stages/stages.hpp"

namespace pixlock {
namespace {

constexpr double usual_clock2 = 2;
constexpr Size largest_asked{8192, 8192};
constexpr Size largest_mcu{16, 16};

bool has_second_clock(const sim::Rtl& rtl) {
  return rtl.find("clk2_i").exists() || rtl.find("out_clk_i").exists();
}

// Another DCT gives other bytes, so these are decoded. That takes a scan whose end is known.
bool gives_files(const std::string& name, const sim::Rtl& rtl) {
  const Ends ends(name);
  const bool exact_end = rtl.find("out_last_o").exists() &&
                         (rtl["out_data_o"].bits() == 8 || rtl.find("out_count_o").exists() ||
                          rtl.find("out_keep_o").exists());
  return name == "encoder" ||
         (contains(name, "dct+") && (ends.last == "jfif" || (ends.last == "packer" && exact_end)));
}

void refuse_idle_options(const Stage& stage, const Conventions& c, const sim::Rtl& rtl) {
  const std::string& name = stage.ports.name;
  const Ends ends(name);
  const auto needs = [&](bool given, const char* option, bool applies, const char* what) {
    if (given && !applies) throw InputError(fmt::format("{} is only for {}", option, what));
  };
  needs(c.order.has_value(), "--order",
        ends.takes_coefficients() || ends.last == "dct" || stage.ports.reads_table,
        "a module with coefficients or tables at its ports, other than ref_huffman");
  needs(c.in_order.has_value(), "--in-order", ends.in && ends.first != "dpcm",
        "a module that takes blocks: dct, quant, huffman or ref_idct");
  needs(c.scale != 8, "--scale", ends.first == "quant" || ends.last == "dct",
        "the output of dct and the input of quant");
  needs(c.left_aligned, "--align", ends.first == "packer" || ends.last == "huffman",
        "the output of huffman and the input of packer");
  needs(c.little_endian, "--byte-order", stage.gives_bytes() || name == "sync",
        "a module that gives several bytes at once");
  needs(c.strobe_before, "--strobe", ends.in && rtl.find("in_start_i").exists(),
        "a module that takes blocks and has in_start_i");
  needs(c.ycbcr, "--pixels", name == "encoder" && rtl["in_data_i"].bits() == 24,
        "an encoder whose in_data_i has 24 bits");
  needs(c.full_chroma, "--sampling 444",
        name == "encoder" && rtl["in_data_i"].bits() == 24 && !rtl.find("sampling_i").exists(),
        "an encoder whose in_data_i has 24 bits, and that has no sampling_i");
  needs(c.no_header, "--no-header", name == "encoder", "an encoder");
  needs(c.lock_frames != 0, "--lock-frames", name == "sync", "sync");
  needs(c.clock2 != 0, "--clock2", has_second_clock(rtl), "a module with clk2_i or out_clk_i");
  needs(!c.tables.empty(), "--tables", stage.ports.reads_table, "a stage with quantization tables");
}

void require_ports(const Ends& ends, const sim::Rtl& rtl) {
  for (const char* needed : {"clk_i", "rst_i", "out_data_o"}) rtl[needed];
  const bool strobes = ends.out && rtl.find("out_start_o").exists();
  if (!strobes || rtl.find("out_ready_i").exists()) rtl["out_valid_o"];
  if (rtl.find("clk2_i").exists() && rtl.find("out_clk_i").exists())
    throw InputError("there is only one second clock: the module has both clk2_i and out_clk_i");
}

model::JpegSettings fixed_tables(const std::vector<int>& steps) {
  if (steps.size() != 64 && steps.size() != 128) {
    throw InputError(
        fmt::format("--tables has {} steps, but takes 64, or 64 for luma and then 64 for chroma",
                    steps.size()));
  }
  model::JpegSettings settings;
  for (int k = 0; k < 64; ++k) {
    settings.luma[k] = steps[model::zigzag[k]];
    settings.chroma[k] = steps[steps.size() - 64 + model::zigzag[k]];
  }
  return settings;
}

void fit_sizes(Stage& stage, const Conventions& conventions, const sim::Rtl& rtl) {
  const bool is_sized =
      std::ranges::count(stage.ports.frame_ports, "width", &sim::FramePort::source) != 0;
  stage.fixed_size = is_sized ? !rtl.find("width_i").exists() : stage.ports.name == "sync";
  if (conventions.max_width != 0) stage.largest.width = conventions.max_width;
  if (contains(stage.ports.name, "blocks") && !contains(stage.ports.name, "window"))
    stage.largest.height = Stage().largest.height;  // its port may be wider than ours
  stage.largest_asked = largest_asked;
  if (stage.ports.name == "encoder" && !conventions.any_size) stage.least_step = largest_mcu;
}

void fit_frames(Stage& stage, const Conventions& conventions, const sim::Rtl& rtl) {
  const bool by_quality = stage.ports.reads_table && rtl.find("quality_i").exists();
  if (!conventions.tables.empty()) stage.tables = fixed_tables(conventions.tables);
  stage.fill = [fill = stage.fill, dialect = check::Dialect{conventions.order, conventions.scale},
                by_quality, fixed = stage.fixed_size && stage.ports.name != "encoder"](
                   StreamFrame& frame, FillOptions options) {
    frame.dialect = dialect;
    if (by_quality) {
      frame.settings.luma = model::luma_table(frame.quality);
      frame.settings.chroma = model::chroma_table(frame.quality);
      frame.own["quality"] = frame.quality;
    }
    if (fixed) options = {options.previous};  // a directed frame has a size of its own
    fill(frame, options);
  };
}

void check_by_files(Stage& stage, FileScoreboard::Header header) {
  const std::string name = stage.ports.name;
  stage.checker = [name, header](check::Cycle) {
    return std::make_unique<FileChecker>(name, header);
  };
  stage.has_tolerance = true;
  stage.footnote.clear();
  stage.bins.clear();
  stage.stem = "frame";
  stage.extension = ".jpg";
  stage.file = [](const StreamFrame&, const Words& out, RunReport&) { return bytes_of_words(out); };
}

}  // namespace

Stage unfitted_stage(const std::string& name) {
  return name == "encoder" ? whole_encoder(16, false) : stage_or_chain(name);
}

Stage foreign_stage(const std::string& name, const Conventions& conventions, const sim::Rtl& rtl) {
  const Ends ends(name);
  require_ports(ends, rtl);
  Stage stage = name == "encoder" ? whole_encoder(rtl["in_data_i"].bits(), conventions.ycbcr)
                                  : stage_or_chain(name);
  if (name == "sync" && rtl.find("out_field_o").exists()) {
    stage.ports.out.fields.push_back({"field", "out_field_o", {check::slot::first, 1}});
    stage = sync_stage(stage.ports);
  }
  refuse_idle_options(stage, conventions, rtl);
  if (conventions.full_chroma) stage.samplings = {"444"};
  fit_sizes(stage, conventions, rtl);
  fit_frames(stage, conventions, rtl);
  wire_input(stage, conventions, rtl);

  auto* adapter = stage.gives_bytes() || ends.last == "huffman" ? repacking_adapter : item_adapter;
  if (gives_files(name, rtl)) {
    using enum FileScoreboard::Header;
    const bool has_header = !conventions.no_header && ends.last != "packer";
    check_by_files(stage, has_header ? own : conventions.full_chroma ? lent_444 : lent);
    adapter = file_adapter;
  }
  const double clock2 = conventions.clock2 != 0 ? conventions.clock2 : usual_clock2;
  stage.wiring = {
      [adapter, conventions](const Stage& its, const sim::Rtl& model, Checker& checker) {
        return adapter({its, conventions, model, checker});
      },
      has_second_clock(rtl) ? static_cast<int>(std::lround(1000 * clock2)) : 0,
      conventions.zero_init};
  return stage;
}

bool hides_tables(const Stage& stage, const Conventions& conventions, const sim::Rtl& rtl) {
  const std::string& name = stage.ports.name;
  const bool in_header =
      gives_files(name, rtl) && !conventions.no_header && !name.ends_with("packer");
  return stage.ports.reads_table && !stage.tables && !in_header &&
         !rtl.find("table_data_i").exists() && !rtl.find("quality_i").exists();
}

}  // namespace pixlock
