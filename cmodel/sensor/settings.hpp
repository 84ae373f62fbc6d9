// The sensor interface's registers (CX93510 data sheet 9.1), but for SI_CFG_2: see capture.hpp.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "cmodel/picture.hpp"
#include "cmodel/registers.hpp"

namespace pixlock::model {

// The values are those of B_ORD. The first luma byte is always the left pixel.
enum class ByteOrder : std::uint8_t { uyvy = 0, yuyv = 1, vyuy = 2, yvyu = 3 };

// How the camera is wired. A change acts at once, and sync starts its search anew.
struct SyncSettings {
  bool embedded = false;        // EN_EMBD_CDE
  bool href_falling = false;    // POL_SHREF
  bool vref_falling = false;    // POL_SVREF
  bool falling_edge = false;    // extension: sample on SPCLK's falling edge
  bool no_line_signal = false;  // extension: a line is `line_bytes` clocks, whatever SHREF does
  bool correct_codes = false;   // extension: use the protection bits of 656 codes

  bool operator==(const SyncSettings&) const = default;
};

// All but `sync` and `line_bytes` are sampled at the start of a frame.
struct SensorSettings {
  SyncSettings sync;
  int line_bytes = 0;  // extension; 0 stands for 4096
  ByteOrder order = ByteOrder::uyvy;
  bool y_only = false;      // the camera sends luma alone
  bool chroma_off = false;  // the camera sends chroma, and it is dropped
  int frame_count = 0;      // FRAME_NUM
  int h_active = 0;         // clocks
  int h_delay = 0;          // eights of pixels
  int h_width = 80;         // eights of pixels
  int v_active = 0;         // lines
  int v_delay = 0;          // eights of lines
  int v_height = 60;        // eights of lines
  bool half = false;        // EN_FILTER
  bool black_edges = false;
  int spare_filter_bits = 0;  // FILT_CFG[3:2] can be written, and do nothing

  static constexpr std::array<std::uint8_t, 12> addresses{
      reg::si_cfg_1,    reg::si_cfg_3, reg::h_act,      reg::h_cap_dly,
      reg::h_cap_width, reg::v_act,    reg::v_cap_dly,  reg::v_cap_height,
      reg::filt_cfg,    reg::si_ext,   reg::line_len_0, reg::line_len_1};

  // Empty, or ignored, for an address that is not among `addresses`.
  std::optional<std::uint8_t> read(std::uint8_t address) const;
  void write(std::uint8_t address, std::uint8_t data);

  int bytes_per_pixel() const { return y_only ? 1 : 2; }
  // What is skipped between the start of a line, or of a frame, and the window.
  int bytes_before() const { return h_active + 8 * h_delay * bytes_per_pixel(); }
  int lines_before() const { return v_active + 8 * v_delay; }
  Format window_format() const;
  // After the scaler.
  Format output_format() const;
  // Whether the encoder can take output_format().
  bool size_ok() const;

  bool operator==(const SensorSettings&) const = default;
};

}  // namespace pixlock::model
