// The golden model's stages, on blocks laid end to end. python/pixlock/model.py checks the shapes
// and ranges, and is where each is described.
#include <fmt/format.h>

#include <cstring>
#include <stdexcept>
#include <string>

#include "cmodel/audio/adpcm.hpp"
#include "cmodel/differential/dpcm.hpp"
#include "cmodel/differential/ref_huffman.hpp"
#include "cmodel/differential/ref_idct.hpp"
#include "cmodel/isp/stages.hpp"
#include "cmodel/jpeg/encoder.hpp"
#include "cmodel/jpeg/huffman.hpp"
#include "cmodel/jpeg/packer.hpp"
#include "cmodel/sensor/bt656.hpp"
#include "cmodel/sensor/scaler.hpp"
#include "cmodel/sensor/window.hpp"
#include "harness/python/casters.hpp"
#include "harness/stages/stages.hpp"

namespace pixlock::python {
namespace {

using model::Bytes;
using model::Picture;
using model::QuantizedBlock;
using model::QuantTable;

template <class Item>
Item item_at(const Bytes& bytes, std::size_t index) {
  Item item;
  if (index >= bytes.size() / sizeof item) throw std::invalid_argument("an array is too short");
  std::memcpy(&item, &bytes[index * sizeof item], sizeof item);
  return item;
}

template <class Item>
void append(Bytes& bytes, const Item& item) {
  const auto* first = reinterpret_cast<const std::uint8_t*>(&item);
  bytes.insert(bytes.end(), first, first + sizeof item);
}

// Calls `stage` on the first item of each argument, then on the second, and so on.
template <class Result, class First, class... Rest>
auto on_each(Result (*stage)(const First&, const Rest&...)) {
  return [stage](const Bytes& first, const std::conditional_t<true, Bytes, Rest>&... rest) {
    Bytes results;
    for (std::size_t i = 0; i < first.size() / sizeof(First); ++i) {
      append(results, stage(item_at<First>(first, i), item_at<Rest>(rest, i)...));
    }
    return results;
  };
}

std::uint8_t difference(const std::uint8_t& current, const std::uint8_t& reference) {
  return model::difference(current, reference);
}

std::uint8_t rebuild(const std::uint8_t& stored, const std::uint8_t& reference) {
  return model::rebuild(stored, reference);
}

// A blank line before and after lets stage sync find the frame.
Bytes bt656(const Picture& picture) {
  Bytes blank;
  append(blank, model::code_bytes({.vertical_blank = true}));
  for (int i = 0; i < 2 * picture.format.width; ++i) blank.push_back(model::blanking_byte(i));
  append(blank, model::code_bytes({.vertical_blank = true, .end_of_line = true}));
  Bytes stream = blank;
  for (int y = 0; y <= picture.format.height; ++y) {
    const Bytes line = y < picture.format.height ? line_656(picture, y) : blank;
    stream.insert(stream.end(), line.begin(), line.end());
  }
  return stream;
}

std::vector<std::vector<Bytes>> find_lines(const Bytes& stream) {
  const model::SensorSettings settings{.sync = {.embedded = true}};
  model::Sync stage;
  std::vector<std::vector<Bytes>> frames;
  for (const std::uint8_t byte : stream) {
    const model::SyncEvent event = stage.step(settings, {byte});
    if (event.frame_start) frames.emplace_back();
    if (frames.empty()) continue;
    if (event.line_start) frames.back().emplace_back();
    if (event.valid) frames.back().back().push_back(event.data);
  }
  return frames;
}

Picture window(const std::vector<Bytes>& lines, int x, int y, int width, int height, int order,
               bool mono) {
  const model::SensorSettings settings{.order = model::ByteOrder(order),
                                       .chroma_off = mono,
                                       .h_delay = x / 8,
                                       .h_width = width / 8,
                                       .v_delay = y / 8,
                                       .v_height = height / 8};
  model::Window stage;
  stage.open(settings);
  Bytes samples;
  for (const Bytes& line : lines) {
    stage.step({.line_start = true});
    for (const std::uint8_t byte : line) {
      const model::Window::Result result = stage.step({.valid = true, .data = byte});
      if (result.has_samples) append(samples, result.samples);
      if (result.ends_frame) return deinterleave(settings.window_format(), samples);
    }
  }
  throw std::invalid_argument("the window reaches past the end of a line, or of the frame");
}

std::pair<Bytes, Bytes> blocks(const Picture& picture) {
  Bytes samples;
  Bytes components;
  for (int index = 0; index < block_count(picture.format); ++index) {
    const model::BlockPlace place = block_place(picture.format, index);
    append(samples, read_block(picture, place));
    components.push_back(place.component);
  }
  return {samples, components};
}

Bytes huffman(const Bytes& quantized, const Bytes& components) {
  model::HuffmanCoder coder;
  Bytes symbols;
  for (std::size_t i = 0; i < components.size(); ++i) {
    for (const model::Symbol& symbol :
         coder.code(item_at<QuantizedBlock>(quantized, i), components[i])) {
      append(symbols, symbol);
    }
  }
  return symbols;
}

Bytes packer(const Bytes& bits, const Bytes& lengths) {
  model::Packer stage;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    stage.put(item_at<std::uint32_t>(bits, i), lengths[i]);
  }
  stage.pad();
  return stage.bytes();
}

Bytes ref_huffman(const Bytes& scan, const Bytes& components) {
  model::HuffmanDecoder decoder;
  decoder.feed(scan, true);
  Bytes quantized;
  for (std::size_t i = 0; i < components.size(); ++i) {
    const model::Decoded result = decoder.next_block(components[i]);
    if (result != model::Decoded::block) {
      throw std::invalid_argument("block " + std::to_string(i) + ": " + describe(result));
    }
    append(quantized, decoder.block());
  }
  return quantized;
}

Bytes encode(const Picture& picture, const Bytes& tables, int restart_interval) {
  return encode_jfif(
      picture, {item_at<QuantTable>(tables, 0), item_at<QuantTable>(tables, 1), restart_interval});
}

Bytes adpcm(const Bytes& pcm, int bits, int samples_per_block) {
  std::vector<std::int16_t> samples(pcm.size() / 2);
  for (std::size_t i = 0; i < samples.size(); ++i) samples[i] = item_at<std::int16_t>(pcm, i);
  return model::encode_audio(samples, {model::AudioCoding(bits), samples_per_block});
}

Bytes decode_adpcm(const Bytes& stored, int bits, int samples_per_block) {
  Bytes pcm;
  for (const std::int16_t sample :
       model::decode_audio(stored, {model::AudioCoding(bits), samples_per_block})) {
    append(pcm, sample);
  }
  return pcm;
}

// Of 32-bit samples, row by row.
model::Image image_from(model::Image shape, const Bytes& samples) {
  for (std::size_t i = 0; i < shape.samples.size(); ++i)
    shape.samples[i] = item_at<std::uint32_t>(samples, i);
  return shape;
}

model::Image table_from(const Stage& stage, const model::Image& image, const Bytes& given) {
  if (!stage.usual_table && !given.empty()) throw InputError(stage.ports.name + " has no table");
  if (!stage.usual_table) return {};
  model::Image usual = stage.usual_table(image);
  if (given.empty()) return usual;
  const auto fits = [&](std::uint32_t value) { return value <= usual.white(); };
  if (given.size() == 4 * usual.samples.size()) {
    if (auto table = image_from(usual, given); std::ranges::all_of(table.samples, fits))
      return table;
  }
  throw InputError(fmt::format("the table must have {} x {} x {} values from 0 to {}", usual.height,
                               usual.width, usual.channels, usual.white()));
}

// Returns the output's shape and samples.
auto run_image_stage(const std::string& name, const Bytes& samples, int width, int height,
                     const Settings& given, const Bytes& table) {
  const StreamDesign& design = stage_design(name);
  const Stage& stage = design.stage;
  StreamScenario scenario(design);
  for (const sim::SettingPort& port : stage.ports.settings) scenario.own[port.name] = port.usual;
  for (const auto& [key, value] : given) set_own(scenario, key, std::to_string(value));
  const sim::StreamPorts& in = stage.ports.in;
  const Size step = stage.least_step;
  if (in["last"].bits == 0) {
    if (width * height != model::isp::word::count)
      throw InputError(name + " takes what stats gives");
  } else if (!stage.takes({width, height})) {
    throw InputError(too_small(stage, {width, height}));
  } else if (width % step.width != 0 || height % step.height != 0) {
    throw InputError("the size must be a multiple of " + to_string(step));
  }
  const model::Image image =
      image_from({width, height, in.channels, in["data"].bits / in.channels}, samples);
  const model::Image output = stage.on_image(image, scenario.own, table_from(stage, image, table));
  Bytes bytes;
  for (const std::uint32_t sample : output.samples) append(bytes, sample);
  return std::tuple(output.height, output.width, output.channels, bytes);
}

std::pair<int, int> image_input(const std::string& name) {
  const sim::StreamPorts& in = stage_design(name).stage.ports.in;
  return {in.channels, in["data"].bits / in.channels};
}

Bytes tables(int quality) {
  Bytes both;
  append(both, model::luma_table(quality));
  append(both, model::chroma_table(quality));
  return both;
}

}  // namespace

void bind_stages(pybind11::module_& module) {
  module.attr("ZIGZAG") = Bytes(model::zigzag.begin(), model::zigzag.end());
  module.def("tables", tables);
  module.def("bt656", bt656, WithoutGil());
  module.def("sync", find_lines, WithoutGil());
  module.def("window", window, WithoutGil());
  module.def("scaler", model::halve, WithoutGil());
  module.def("to_420", model::to_420, WithoutGil());
  module.def("blocks", blocks, WithoutGil());
  module.def("dpcm", on_each(difference), WithoutGil());
  module.def("rebuild", on_each(rebuild), WithoutGil());
  module.def("dct", on_each(model::forward_dct), WithoutGil());
  module.def("quant", on_each<QuantizedBlock, model::CoefficientBlock, QuantTable>(model::quantize),
             WithoutGil());
  module.def("huffman", huffman, WithoutGil());
  module.def("packer", packer, WithoutGil());
  module.def("ref_huffman", ref_huffman, WithoutGil());
  module.def("ref_idct", on_each(model::reconstruct), WithoutGil());
  module.def("adpcm", adpcm, WithoutGil());
  module.def("decode_adpcm", decode_adpcm, WithoutGil());
  module.def("image_stage", run_image_stage, WithoutGil());
  module.def("image_input", image_input);
  module.def("encode", encode, WithoutGil());
}

}  // namespace pixlock::python
