#include "cmodel/sensor/window.hpp"
#include "harness/stages/stages.hpp"
#include "scoreboards/core/image.hpp"

namespace pixlock {
namespace {

constexpr int bytes_after_window = 16;  // in each line: the stage is idle before the next frame

// The picture lies inside the camera's frame, where the settings put the window.
void fill_window(StreamFrame& frame, const sim::StagePorts& ports) {
  const auto [width, height, sampling] = frame.format;
  const bool mono = sampling == model::Sampling::mono;
  Settings& own = frame.own;
  own["y_only"] &= int{mono};
  const model::SensorSettings settings{.order = model::ByteOrder(own["order"]),
                                       .y_only = own["y_only"] != 0,
                                       .chroma_off = mono,
                                       .h_active = own["h_active"],
                                       .h_delay = own["h_delay"],
                                       .h_width = width / 8,
                                       .v_active = own["v_active"],
                                       .v_delay = own["v_delay"],
                                       .v_height = height / 8};
  const std::array<int, 4> positions = model::byte_positions(settings.order);
  const int line_bytes =
      settings.bytes_before() + width * settings.bytes_per_pixel() + bytes_after_window;
  Random random(frame.number);
  model::Window window;
  window.open(settings);
  model::Bytes samples;
  for (int y = -settings.lines_before(); y < height; ++y) {
    model::Bytes line(line_bytes);
    for (std::uint8_t& byte : line) byte = random.byte();
    for (int x = 0; y >= 0 && x < width; ++x) {
      std::uint8_t* pair = &line[settings.bytes_before() + x / 2 * 2 * settings.bytes_per_pixel()];
      pair[settings.y_only ? x % 2 : positions[x % 2 * 2]] = frame.picture.planes[0].at(x, y);
      if (!mono) pair[positions[x % 2 * 2 + 1]] = frame.picture.planes[1 + x % 2].at(x / 2, y);
    }
    for (int i = 0; i < line_bytes; ++i) {
      frame.in.push_back(line[i] | (i == 0 ? check::line_flag : 0));
      const model::Window::Result result =
          window.step({.line_start = i == 0, .valid = true, .data = line[i]});
      if (result.has_samples)
        samples.insert(samples.end(), result.samples.begin(), result.samples.end());
    }
  }
  frame.in.front() |= check::frame_flag;
  const model::Image output = sample_lines(model::deinterleave(frame.format, samples));
  frame.out = image_items(output, ports.out);
  frame.detail = check::ImageFrame{
      .number = frame.number, .output = shared(output), .items_per_pixel = mono ? 1 : 2};
}

}  // namespace

Stage window_stage(const sim::StagePorts& ports) {
  return {.ports = ports,
          .fill = [ports](StreamFrame& frame, const FillOptions&) { fill_window(frame, ports); },
          .checker = image_checker(ports),
          .samplings = {"422", "mono"},
          .largest = {640, 480}};
}

}  // namespace pixlock
