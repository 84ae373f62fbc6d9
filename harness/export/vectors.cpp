#include "harness/export/vectors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/base/files.hpp"
#include "harness/scenario/scenario.hpp"

namespace pixlock {
namespace {

constexpr const char* bench_template =
#include "vector_bench.inc"
    ;

class HexFile {
 public:
  HexFile(const std::filesystem::path& path, int digits) : file_(path), digits_(digits) {
    file_.write(fmt::format("// pixlock vectors, version {}\n", vectors_version));
  }

  void add(const Words& words) {
    count_ += words.size();
    if (count_ > max_vector_items) {
      throw InputError(fmt::format("that is more than {} items: ask for fewer or smaller frames",
                                   max_vector_items));
    }
    file_.write(hex_lines(words, digits_));
  }
  // A Verilog memory cannot be empty.
  std::uint64_t size() const { return std::max<std::uint64_t>(count_, 1); }
  void commit() {
    if (count_ == 0) add({0});
    file_.commit();
  }

 private:
  OutputFile file_;
  int digits_;
  std::uint64_t count_ = 0;
};

Words masked(Words items, std::uint64_t mask) {
  for (std::uint64_t& item : items) item &= mask;
  return items;
}

// A byte an item.
Words split_into_bytes(const Words& words) {
  const model::Bytes bytes = bytes_of_words(words);
  Words items(bytes.begin(), bytes.end());
  items.back() |= check::last_flag;
  return items;
}

class VectorWriter {
 public:
  VectorWriter(const Stage& stage, const std::filesystem::path& out)
      : stage_(stage),
        frames_(out / "frames.hex", 8),
        tables_(out / "tables.hex", 2),
        in_(out / "in.hex", (bits_ + 3) / 4),
        reference_(out / "ref.hex", (reference_bits_ + 3) / 4),
        expected_(out / "expected.hex", (bits_ + 3) / 4),
        settings_(out / "settings.hex", 8),
        testbench_(out / "bench.v") {}

  void add(StreamFrame frame) {
    if (stage_.pace == Pace::latched) frame.reference.clear();  // the testbench writes the tables
    const Words out = stage_.gives_bytes() ? split_into_bytes(frame.out) : frame.out;
    const bool fresh =
        count_++ == 0 || stage_.pace == Pace::reset_each || !same_settings(frame, last_);
    descriptions_.insert(descriptions_.end(),
                         {frame.in.size(), frame.reference.size(), out.size(), fresh});
    for (const char* name : {"width", "height", "sampling", "restart_interval"})
      descriptions_.push_back(setting_of(frame, name));
    for (const sim::SettingPort& port : stage_.ports.settings)
      settings_.add({std::uint32_t(frame.own.at(port.name))});
    tables_.add({frame.settings.luma.begin(), frame.settings.luma.end()});
    tables_.add({frame.settings.chroma.begin(), frame.settings.chroma.end()});
    in_.add(masked(frame.in, stage_.ports.in.mask()));
    reference_.add(frame.reference);
    expected_.add(out);
    widest_ = std::max(widest_, frame.format.width);
    has_420_ |= frame.format.sampling == model::Sampling::yuv420;
    last_ = std::move(frame);
  }

  std::string commit(const Hookup& hookup) {
    frames_.add({vectors_version, count_});
    frames_.add(descriptions_);
    testbench_.write(testbench_text(hookup));
    for (HexFile* file : {&frames_, &tables_, &in_, &reference_, &expected_}) file->commit();
    if (!stage_.ports.settings.empty()) settings_.commit();
    testbench_.commit();
    return fmt::format("{} frame{} for {}: {} items in, {} out", count_, count_ == 1 ? "" : "s",
                       stage_.ports.name, in_.size(), expected_.size());
  }

 private:
  std::string settings_text() const {
    const std::size_t count = stage_.ports.settings.size();
    if (count == 0) return "";
    std::string text = fmt::format(
        "\n\n  // settings.hex holds these for each frame.\n  reg [31:0] settings[0:{}*FRAMES-1];\n"
        "  initial $readmemh({{`VECTORS, \"/settings.hex\"}}, settings);",
        count);
    for (std::size_t i = 0; i < count; ++i) {
      text += fmt::format("\n  assign {}_setting = settings[tables_at/128*{}+{}];",
                          stage_.ports.settings[i].name, count, i);
    }
    return text;
  }

  std::string testbench_text(const Hookup& hookup) const {
    const sim::StreamPorts& out = stage_.ports.out;
    const std::uint64_t checked =
        stage_.gives_bytes() ? check::last_flag | 0xFF : out.mask() & ~out["error"].mask();
    std::string instance =
        hookup.declarations + "  `DUT dut (\n      .clk_i(clk),\n      .rst_i(rst)";
    for (const std::string& connection : hookup.connections) instance += ",\n      " + connection;
    const bool wide = stage_.ports.in["data"].bits > 32 || out["data"].bits > 32;
    std::string text = bench_template;
    const auto fill = [&](const std::string& key, const auto& value) {
      for (std::size_t at = 0; (at = text.find("<<" + key + ">>")) != text.npos;) {
        text.replace(at, key.size() + 4, fmt::format("{}", value));
      }
    };
    fill("STAGE", stage_.ports.name);
    fill("WIDE", wide ? "\n//               Above data of more than 32 bits, the fields lie as "
                        "`dut` is connected."
                      : "");
    fill("DUT", hookup.module(widest_, has_420_));
    fill("VERSION", vectors_version);
    fill("FRAMES", count_);
    fill("INPUTS", in_.size());
    fill("REFERENCES", reference_.size());
    fill("OUTPUTS", expected_.size());
    fill("ENCODER", int{stage_.pace == Pace::latched});
    fill("BYTES", int{stage_.gives_bytes()});
    fill("CAN_STALL", int{out.has_ready});
    fill("TABLE", int{stage_.usual_table != nullptr});
    fill("REF_TOP", reference_bits_ - 1);
    fill("TOP", bits_ - 1);
    fill("CHECKED", fmt::format("{}'h{:011x}", bits_, checked));
    fill("HAS_COMP", out["data"].bits > 32 ? "0" : "CHECKED[42]");
    fill("INSTANCE", instance + "\n  );");
    fill("SETTINGS", settings_text());
    return text;
  }

  const Stage& stage_;
  int bits_ = item_bits(stage_.ports);
  int reference_bits_ = stage_.usual_table ? stage_.ports.reference["data"].bits : 8;
  HexFile frames_;
  HexFile tables_;
  HexFile in_;
  HexFile reference_;
  HexFile expected_;
  HexFile settings_;
  OutputFile testbench_;
  Words descriptions_;
  std::uint64_t count_ = 0;
  StreamFrame last_;
  int widest_ = 640;
  bool has_420_ = false;
};

}  // namespace

std::string write_vectors(const StreamScenario& scenario, const Hookup& hookup,
                          const std::filesystem::path& out, const Note& note) {
  if (const auto conflict = find_conflict(scenario)) throw InputError(conflict->why);
  const FrameSource frames = scenario.frames(scenario.open(note), true);
  make_folder(out);
  VectorWriter writer(scenario.stage(), out);
  while (const std::shared_ptr<const StreamFrame> frame = frames()) writer.add(*frame);
  return writer.commit(hookup) + ". The testbench is " + (out / "bench.v").string();
}

}  // namespace pixlock
