// The JPEG controller's registers (data sheet 9.2), the writable tables, and the part number.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "cmodel/buffer/configuration.hpp"
#include "cmodel/registers.hpp"

namespace pixlock::check {

// What the in-progress bits show.
struct Activity {
  bool busy = false;
  bool encoding = false;
  bool passing = false;
  bool decoding = false;
};

class JpegRegisters {
 public:
  // They stand until RST_COMP.
  enum Error : std::uint8_t {
    full,
    too_large,
    refused,
    luma_overrun,
    chroma_overrun,
    overwritten,
    bad_header,
    bad_code
  };

  JpegRegisters() { reset(); }
  void reset();

  std::optional<std::uint8_t> fetch(std::uint8_t address, Activity activity) const;
  // Returns whether the tables in use changed. `locked`: frames are in flight.
  bool write(std::uint8_t address, std::uint8_t data, bool locked);
  void raise(Error error);
  void initialize();  // RST_COMP is set
  void reloaded() { stored_[ctl1] &= ~1; }

  bool hold() const { return (stored_[ctrl] & 0x80) != 0; }
  bool may_wrap() const { return (stored_[ctrl] & 0x20) != 0; }
  int gop_length() const { return stored_[ctrl] >> 1 & 15; }
  bool differential() const { return (stored_[ctrl] & 1) != 0; }
  bool reload() const { return (stored_[ctl1] & 1) != 0; }
  int luma_table() const { return stored_[dct_lm]; }
  int chroma_table() const { return stored_[dct_ch]; }
  const model::TableSet& tables() const { return custom_ ? writable_ : fixed_; }
  bool has(Error error) const { return (errors_ >> error & 1) != 0; }
  // ERR_STAT's bits 7, 5 and 4.
  std::uint8_t summary() const;

 private:
  // From DIFF_JPEG_CTRL on.
  enum Index : std::uint8_t {
    ctrl = 0,
    enc_stat = reg::jpeg_enc_stat - reg::diff_jpeg_ctrl,
    enc_stat2 = reg::jpeg_enc_stat2 - reg::diff_jpeg_ctrl,
    pval_type = reg::jpeg_enc_pval_type - reg::diff_jpeg_ctrl,
    ctl1 = reg::jpeg_enc_ctl1 - reg::diff_jpeg_ctrl,
    dct_lm = reg::jpeg_enc_dct_lm - reg::diff_jpeg_ctrl,
    dct_ch = reg::jpeg_enc_dct_ch - reg::diff_jpeg_ctrl,
    dec_stat1 = reg::jpeg_dec_stat1 - reg::diff_jpeg_ctrl,
    dec_stat2 = reg::jpeg_dec_stat2 - reg::diff_jpeg_ctrl,
    dec_stat3 = reg::jpeg_dec_stat3 - reg::diff_jpeg_ctrl,
  };

  bool decoder_error() const { return has(overwritten) || has(bad_header) || has(bad_code); }
  int status(int index, Activity activity) const;

  std::array<std::uint8_t, 12> stored_{};
  unsigned errors_ = 0;
  bool initialized_ = false;

  model::TableSet fixed_ = model::default_tables();
  model::TableSet writable_ = fixed_;
  bool custom_ = false;
  std::uint8_t table_address_ = 0;
};

}  // namespace pixlock::check
