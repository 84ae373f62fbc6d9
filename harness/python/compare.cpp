// The comparison behind pixlock.compare().
#include "harness/compare/files/comparison.hpp"
#include "harness/python/casters.hpp"

namespace pixlock::python {
namespace {

using RgbPicture = std::tuple<int, int, model::Bytes>;
using NamedFile = std::pair<std::string, std::optional<std::string>>;

SourcePicture source_of_pixels(const RgbPicture& picture) {
  const auto& [width, height, pixels] = picture;
  if (width < 1 || height < 1 || pixels.size() != std::size_t{3} * width * height)
    throw std::invalid_argument("the pixels do not fill the picture");
  return source_of_rgb({width, height}, pixels);
}

// Returns result.json, and the screen as bytes, since a file's name need not be UTF-8.
auto compare_call(const std::string& source, const std::vector<model::Picture>& pictures,
                  const std::vector<RgbPicture>& rgb_pictures, const std::vector<NamedFile>& files,
                  int tolerance, std::optional<int> frames, std::optional<std::pair<int, int>> size,
                  const std::string& raw, const std::string& pins, std::uint64_t seed,
                  const std::optional<std::string>& out) {
  CompareOptions options{.source = source,
                         .input = {.frames = frames, .raw = raw, .seed = seed},
                         .pins = pins,
                         .tolerance = tolerance,
                         .out = out};
  if (size) options.input.size = {size->first, size->second};
  for (const model::Picture& picture : pictures) options.pictures.push_back(source_of(picture));
  for (const RgbPicture& picture : rgb_pictures)
    options.pictures.push_back(source_of_pixels(picture));
  for (const auto& [name, bytes] : files) options.files.push_back({name, bytes});
  options.before_frame = [] {
    const pybind11::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
  };
  const Comparison comparison = compare_files(std::move(options));
  const std::string screen = comparison_screen(comparison);
  return std::pair(comparison_json(comparison), model::Bytes(screen.begin(), screen.end()));
}

}  // namespace

void bind_compare(pybind11::module_& module) {
  module.attr("LARGEST_TOLERANCE") = max_compare_tolerance;
  module.def("compare", compare_call, WithoutGil());
}

}  // namespace pixlock::python
