#include "harness/agents/camera/setup.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cmodel/sensor/scaler.hpp"
#include "harness/agents/camera/picture_edges.hpp"
#include "harness/base/error.hpp"

namespace pixlock {
namespace {

// With its size and colour mode filled in.
Framing resolved(Framing framing, const CameraSettings& camera, const model::Format& picture) {
  if (framing.width == 0) framing.width = picture.width - framing.x;
  if (framing.height == 0) framing.height = picture.height - framing.y;
  framing.mono |= camera.luma_only || picture.sampling == model::Sampling::mono;
  const bool inside = framing.x >= 0 && framing.y >= 0 && framing.width > 0 && framing.height > 0 &&
                      framing.width <= picture.width - framing.x &&
                      framing.height <= picture.height - framing.y;
  if (!inside || framing.x % 2 != 0 || framing.width % 8 != 0 || framing.height % 8 != 0) {
    throw InputError(fmt::format(
        "cannot capture {}x{} at {},{} of a {}x{} picture: the window must lie inside it, start at "
        "an even column, and have a size in eights",
        framing.width, framing.height, framing.x, framing.y, picture.width, picture.height));
  }
  return framing;
}

model::SyncSettings suitable_sync(const CameraSettings& camera) {
  if (camera.embedded) {
    return {.embedded = true,
            .falling_edge = camera.falling_edge,
            .correct_codes = camera.code_error_percent > 0};
  }
  return {.href_falling = camera.href_low,
          .vref_falling = camera.vref_low,
          .falling_edge = camera.falling_edge,
          .no_line_signal = camera.line_signal == LineSignal::none};
}

void check_register(const char* name, int value, int most) {
  if (value > most) {
    throw InputError(fmt::format("this camera and window need {} = {}, but it holds {} at most",
                                 name, value, most));
  }
}

}  // namespace

model::SensorSettings suitable_registers(const CameraSettings& camera, const model::Format& picture,
                                         const Framing& framing) {
  const Framing window = resolved(framing, camera, picture);
  model::SensorSettings registers{.sync = suitable_sync(camera),
                                  .order = camera.order,
                                  .y_only = camera.luma_only,
                                  .chroma_off = window.mono && !camera.luma_only,
                                  .h_width = window.width / 8,
                                  .v_height = window.height / 8,
                                  .half = window.half,
                                  .black_edges = window.black_edges};
  const bool pulses = !camera.embedded && camera.line_signal == LineSignal::pulse;
  const int left = camera.margin_left + window.x;
  const int top = camera.margin_top + window.y;
  registers.h_active =
      std::max<int>(camera.h_offset, pulses) + left % 8 * registers.bytes_per_pixel();
  registers.h_delay = left / 8;
  registers.v_active =
      top % 8 + (pulses && camera.frame_signal == FrameSignal::pulse ? camera.v_blank : 0);
  registers.v_delay = top / 8;
  if (registers.sync.no_line_signal) {
    const int pixels = camera.margin_left + picture.width + camera.margin_right;
    const int bytes = camera.h_offset + pixels * registers.bytes_per_pixel();
    check_register("LINE_LEN", bytes, 4096);
    registers.line_bytes = bytes % 4096;
  }
  check_register("H_CAP_DLY", registers.h_delay, 255);
  check_register("H_CAP_WIDTH", registers.h_width, 127);
  check_register("V_CAP_DLY", registers.v_delay, 255);
  check_register("V_CAP_HEIGHT", registers.v_height, 63);
  return registers;
}

std::vector<std::pair<std::uint8_t, std::uint8_t>> register_writes(
    const model::SensorSettings& registers) {
  std::vector<std::pair<std::uint8_t, std::uint8_t>> writes;
  writes.reserve(model::SensorSettings::addresses.size());
  for (const std::uint8_t address : model::SensorSettings::addresses) {
    writes.emplace_back(address, registers.read(address).value_or(0));
  }
  return writes;
}

model::Picture seen_picture(const CameraSettings& camera, const model::Picture& picture,
                            const Framing& framing) {
  const Framing window = resolved(framing, camera, picture.format);
  model::Picture seen = model::blank_picture(
      {window.width, window.height, window.mono ? model::Sampling::mono : model::Sampling::yuv422});
  for (int component = 0; component < std::ssize(seen.planes); ++component) {
    std::array<std::uint8_t, 256> sent{};
    for (int sample = 0; sample < 256; ++sample)
      sent[sample] = sent_sample(camera, component, sample);
    model::Plane& plane = seen.planes[component];
    const int left = component == 0 ? window.x : window.x / 2;
    for (int y = 0; y < plane.height; ++y) {
      const std::uint8_t* row = &picture.planes[component].at(left, window.y + y);
      std::transform(row, row + plane.width, &plane.at(0, y),
                     [&](int sample) { return sent[sample]; });
    }
  }
  return window.half ? model::halve(seen, window.black_edges) : seen;
}

std::uint64_t frame_clocks(const CameraSettings& camera, const model::Format& picture) {
  const std::uint64_t pixels = camera.margin_left + picture.width + camera.margin_right;
  const std::uint64_t line =
      8 + camera.h_blank + camera.h_offset + pixels * (camera.luma_only ? 1 : 2);
  const int lines = camera.v_blank + camera.margin_top + picture.height + camera.margin_bottom + 1;
  const int slowest = camera.pause_percent > 0 ? 1 + PictureEdges::longest_pause : 1;
  return (PictureEdges::waking_edges + 4 + line * lines) * slowest +
         (camera.upset == Upset::stopped_clock ? PictureEdges::stopped_periods : 0);
}

}  // namespace pixlock
