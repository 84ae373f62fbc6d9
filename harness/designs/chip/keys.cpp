// Every key of the chip's scenario.
#include "harness/agents/camera/profiles.hpp"
#include "harness/designs/chip/scenario.hpp"

namespace pixlock {
namespace {

FieldList chip_fields(ChipSetup& c) {
  return {
      number_field("crop_x", c.framing.x, 0, 1280, "the capture window's left edge", 2),
      number_field("crop_y", c.framing.y, 0, 960, "the capture window's top edge"),
      number_field("crop_width", c.framing.width, 0, 640,
                   "the window's width; 0 for the whole picture", 8),
      number_field("crop_height", c.framing.height, 0, 480,
                   "the window's height; 0 for the whole picture", 8),
      flag_field("mono", c.framing.mono, "store luma alone"),
      flag_field("half", c.framing.half, "use the 2:1 scaler"),
      flag_field("black_edges", c.framing.black_edges, "the scaler pads with black"),
      number_field("luma_table", c.luma_table, 0, 3,
                   "the luma table: 0 is standard, 2 compresses more"),
      number_field("chroma_table", c.chroma_table, 0, 3,
                   "the chroma table: 1 is standard, 3 compresses more"),
      number_field("quality", c.quality, 0, 100,
                   "the libjpeg quality to load into tables 0 and 1; 0 loads none"),
      headline(
          number_field("gop", c.gop, 0, 15, "frames in a group of pictures; 0 for direct frames")),
      number_field("skip", c.skip, 0, 15, "FRAME_SKIP; the camera sends decoys in between"),
      number_field("limit", c.limit, 0, 63, "frames in each limited capture; 0 for continuous"),
      flag_field("wrap", c.wrap, "the buffer is circular; if not, it is reset when full"),
      flag_field("bypass", c.bypass, "store raw samples"),
      flag_field("reload", c.reload, "ask for a configuration block after each reset"),
      hex_field("si_cfg_1_error", c.si_cfg_1_error, 0x3F,
                "bits of SI_CFG_1 that the host sets wrongly on purpose"),
  };
}

FieldList camera_fields(CameraSettings& c, std::string& profile) {
  std::vector<std::string> profiles{""};
  for (const CameraProfile& known : camera_profiles()) profiles.emplace_back(known.name);
  return {
      text_field("profile", profile, "a known camera, in place of the keys below but clock_hz",
                 profiles),
      headline(
          choice_field("sync", c.embedded, {"discrete", "embedded"}, "sync pins, or BT.656 codes")),
      choice_field("line_signal", c.line_signal, {"valid", "pulse", "none"},
                   "the kind of signal on SHREF"),
      choice_field("frame_signal", c.frame_signal, {"valid", "pulse"},
                   "the kind of signal on SVREF"),
      flag_field("href_low", c.href_low, "SHREF is active low"),
      flag_field("vref_low", c.vref_low, "SVREF is active low"),
      choice_field("fields", c.fields, {"progressive", "525", "625"},
                   "the fields that BT.656 codes mark"),
      number_field("code_error_percent", c.code_error_percent, 0, 100,
                   "percentage of codes with a wrong bit"),
      choice_field("order", c.order, {"uyvy", "yuyv", "vyuy", "yvyu"}, "the order of the bytes"),
      flag_field("luma_only", c.luma_only, "the camera sends luma alone, one byte per pixel"),
      flag_field("limited_range", c.limited_range, "luma 16..235, chroma 16..240"),
      flag_field("noisy", c.noisy, "blanking and margins are random bytes"),
      number_field("clock_hz", c.clock_hz, 100'000, 100'000'000, "the pixel clock"),
      number_field("phase_ps", c.phase_ps, 0, 10'000'000,
                   "the delay of the pixel clock's first edge"),
      flag_field("falling_edge", c.falling_edge,
                 "the pins are valid on the pixel clock's falling edge"),
      flag_field("gated", c.gated, "the pixel clock stops in blanking"),
      number_field("pause_percent", c.pause_percent, 0, 100,
                   "the chance that the pixel clock pauses before a byte"),
      number_field("h_blank", c.h_blank, 1, 100'000, "clocks before each line"),
      number_field("h_offset", c.h_offset, 0, 200, "clocks from line sync to the first pixel"),
      number_field("v_blank", c.v_blank, 1, 200, "lines before each frame"),
      number_field("frame_lead", c.frame_lead, 0, 255, "clocks by which SVREF leads SHREF"),
      number_field("margin_left", c.margin_left, 0, 1024, "pixels beside the picture", 2),
      number_field("margin_right", c.margin_right, 0, 1024, "pixels beside the picture", 2),
      number_field("margin_top", c.margin_top, 0, 1024, "lines above the picture"),
      number_field("margin_bottom", c.margin_bottom, 0, 1024, "lines below the picture"),
      choice_field("upset", c.upset, {"none", "short-line", "short-frame", "stopped-clock"},
                   "what goes wrong, once"),
      number_field("upset_frame", c.upset_frame, 0, most_frames,
                   "the frame of the upset, counting skipped frames"),
      number_field("upset_x", c.upset_x, 0, 1279, "the first pixel that the upset hits"),
      number_field("upset_y", c.upset_y, 0, 959, "that pixel's line"),
  };
}

FieldList host_fields(HostSettings& h, HostHabits& f) {
  return {
      headline(choice_field("port", h.port, {"spi", "i2c", "uart"}, "the host's port")),
      number_field("spi_hz", h.spi_hz, 1'000'000, 27'000'000, "the SPI clock"),
      number_field("spi_mode", h.spi_mode, 0, 3, "the SPI mode", 3),
      number_field("spi_release_ns", h.spi_release_ns, 74, 1'000'000, "chip select's high time"),
      number_field("i2c_hz", h.i2c_hz, 10'000, 1'000'000, "the I2C clock"),
      flag_field("i2c_alternate", h.i2c_alternate, "address 0x46, not 0x44"),
      number_field("uart_baud", h.uart_baud, 990'000, 1'040'000, "the UART's rate"),
      flag_field("uart_flow_control", h.uart_flow_control, "use RTS and CTS"),
      number_field("pause_percent", h.pause_percent, 0, 100, "the chance of a pause at each byte"),
      number_field("longest_pause_ns", h.longest_pause_ns, 0, 1'000'000,
                   "the host's longest pause"),
      number_field("longest_burst", h.longest_burst, 0, 1'000'000,
                   "the most bytes in one transfer; 0 for no limit"),
      flag_field("quick_start", f.quick_start, "skip most of the port's settling after power-on"),
      number_field("backlog", f.backlog, 1, 64, "frames that may be unread at once"),
      number_field("poll_clocks", f.poll_clocks, 0, 1'000'000, "the wait between polls"),
      number_field("read_chunk", f.read_chunk, 0, 1'000'000,
                   "set the buffer address anew after at most this many bytes; 0 for never"),
  };
}

FieldList audio_fields(AudioSettings& a) {
  return {
      text_field("input", a.input, "a sound file, or \"pattern:sound\"; empty for no audio"),
      number_field("samples", a.samples, 0, 1'000'000'000,
                   "samples to record; 0 for the whole file, or 8000 of a pattern"),
      number_field("bits", a.bits, 2, 16, "must be 2 or 4 for ADPCM, or 16 for raw samples"),
      number_field("block", a.block, 33, 511, "samples in an ADPCM block"),
      number_field("clocks", a.clocks, 32, 3375, "cycles between samples; 3375 is real time"),
  };
}

FieldList sensor_bus_fields(SensorSlaveSettings& b) {
  return {
      hex_field("address", b.address, 0xFE,
                "the sensor's address on its control bus, in 8-bit form"),
      number_field("address_bytes", b.address_bytes, 0, 2, "bytes in a sub-address"),
      number_field("data_bytes", b.data_bytes, 1, 2, "bytes in a register"),
      flag_field("sccb", b.sccb, "the sensor uses SCCB, and never acknowledges"),
      number_field("stretch_clocks", b.stretch_clocks, 0, 100'000,
                   "cycles for which the sensor holds SCL after a byte"),
      number_field("nack_percent", b.nack_percent, 0, 100,
                   "the chance that the sensor refuses a byte"),
  };
}

FieldList event_fields(Event& e) {
  return {
      choice_field("action", e.action,
                   {"write", "read", "stream", "wait", "reset", "sleep", "resize", "toggle-mono",
                    "late-start", "peripherals", "run-free", "recover"},
                   "what the host does"),
      number_field("frame", e.frame, 0, most_frames, "during this picture of the input, from 0"),
      number_field("line", e.line, 1, 960, "once this many lines of its window have gone"),
      hex_field("address", e.address, 0xFF, "the register that a write or read starts at"),
      hex_field(
          "value", e.value, 0xFF,
          "the first byte of a write, the rest being random; 1 makes a sleep lose the buffer"),
      number_field("count", e.count, 1, 1 << 20,
                   "bytes in a write or read; clocks of a wait or sleep"),
      number_field("width", e.width, 0, 640, "the window's width after a resize", 8),
      number_field("height", e.height, 0, 480, "the window's height after a resize", 8),
  };
}

}  // namespace

std::vector<Section> ChipScenario::sections() {
  FieldList pictures = video_fields(video);
  pictures.push_back(
      text_field("pins", video.pins, "which probes of a capture are which pins, as for --pins"));
  return {{"video", pictures},
          {"chip", chip_fields(chip)},
          {"camera", camera_fields(camera, camera_profile)},
          {"host", host_fields(host, habits)},
          {"audio", audio_fields(audio)},
          {"sensor_bus", sensor_bus_fields(sensor_bus)}};
}

std::vector<FieldList> ChipScenario::event_list() {
  std::vector<FieldList> list;
  list.reserve(events.size());
  for (Event& event : events) list.push_back(event_fields(event));
  return list;
}

FieldList ChipScenario::add_event() { return event_fields(events.emplace_back()); }

}  // namespace pixlock
