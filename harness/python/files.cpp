// Input files and buffer dumps, a picture at a time.
#include <stdexcept>
#include <string>

#include "cmodel/buffer/dump.hpp"
#include "cmodel/buffer/gop_encoder.hpp"
#include "cmodel/colour.hpp"
#include "harness/media/input.hpp"
#include "harness/python/casters.hpp"
#include "harness/python/entry.hpp"

namespace pixlock::python {
namespace {

template <model::Colour (*convert)(int, int, int)>
model::Bytes convert_pixels(model::Bytes pixels) {
  for (std::size_t i = 0; i + 3 <= pixels.size(); i += 3) {
    const model::Colour colour = convert(pixels[i], pixels[i + 1], pixels[i + 2]);
    std::copy(colour.begin(), colour.end(), &pixels[i]);
  }
  return pixels;
}

class Video {
 public:
  Video(const std::string& source, std::optional<int> frames, bool mono,
        std::optional<std::pair<int, int>> size, const std::string& raw, std::uint64_t seed)
      : input_(
            {source},
            {.limits = FitLimits::chip(mono, false),
             .frames = frames,
             .size = size ? std::optional(Size{size->first, size->second}) : std::nullopt,
             .raw = raw,
             .seed = seed,
             .note = [this](const auto& line) { notes_.emplace_back(line.begin(), line.end()); }}) {
  }

  std::optional<model::Picture> next() { return input_.next(); }
  std::vector<model::Bytes> take_notes() { return std::exchange(notes_, {}); }

 private:
  std::vector<model::Bytes> notes_;  // they hold file names, which need not be UTF-8
  VideoInput input_;
};

class Encoder {
 public:
  Encoder(int quality, int gop)
      : settings_{.tables = model::quality_tables(quality),
                  .differential = gop != 0,
                  .gop_length = gop} {}

  model::Bytes configuration() const {
    return model::stored_bytes(
        {model::Kind::configuration, model::configuration_block(settings_.tables)});
  }

  model::Bytes encode(const model::Picture& picture) {
    if (!chip_takes(picture.format)) {
      throw std::invalid_argument(
          "the chip takes 4:2:2 or mono up to 640x480, in steps of 16x8 (8x8 in mono)");
    }
    return stored_bytes(encoder_.encode(picture, settings_));
  }

 private:
  model::ChipSettings settings_;
  model::GopEncoder encoder_;
};

std::optional<model::Format> raw_format(std::optional<std::pair<int, int>> size, bool mono) {
  if (!size) return {};
  return {{size->first, size->second, mono ? model::Sampling::mono : model::Sampling::yuv422}};
}

class Dump {
 public:
  Dump(model::Bytes bytes, std::optional<std::pair<int, int>> raw_size, bool raw_mono)
      : bytes_(std::move(bytes)), reader_(bytes_, raw_format(raw_size, raw_mono)) {}

  std::optional<Entry> next() {
    const std::optional<model::DumpEntry> entry = reader_.next();
    if (!entry) return {};
    return make_entry(entry->block, entry->rebuilt);
  }

 private:
  model::Bytes bytes_;
  model::DumpReader reader_;
};

}  // namespace

// Each object stays inside one Python call or generator, so no two threads use it at once.
void bind_files(pybind11::module_& module) {
  using pybind11::class_;
  using pybind11::init;
  module.def("to_ycbcr", convert_pixels<model::to_ycbcr>, WithoutGil());
  module.def("to_rgb", convert_pixels<model::to_rgb>, WithoutGil());
  class_<Video>(module, "Video")
      .def(init<std::string, std::optional<int>, bool, std::optional<std::pair<int, int>>,
                std::string, std::uint64_t>())
      .def("next", &Video::next, WithoutGil())
      .def("take_notes", &Video::take_notes);
  class_<Encoder>(module, "Encoder")
      .def(init<int, int>())
      .def("configuration", &Encoder::configuration)
      .def("encode", &Encoder::encode, WithoutGil());
  class_<Dump>(module, "Dump")
      .def(init<model::Bytes, std::optional<std::pair<int, int>>, bool>())
      .def("next", &Dump::next, WithoutGil());
}

}  // namespace pixlock::python
