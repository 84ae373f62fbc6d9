#include "scoreboards/chip/jpeg_registers.hpp"

#include <algorithm>
#include <utility>

#include "cmodel/registers.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

constexpr std::array<std::uint8_t, 12> writable_bits{0xBF, 0,    0,    0x0F, 0,    0,
                                                     0x3F, 0xFF, 0xFF, 0,    0x0F, 0x20};

CoverGroup jpeg_error_bins("control error", {"FRM_BUF_FULL", "BYCNT_OVF", "CTL_ERROR", "FULL_LM",
                                             "FULL_CB", "DEC_PROC_ERR", "CTL_ERR", "DEC_HF_ERR"});

}  // namespace

void JpegRegisters::reset() {
  stored_ = {};
  stored_[ctrl] = 0x01;
  stored_[ctl1] = 0x20;
  stored_[dct_ch] = 0x01;
  errors_ = 0;
  initialized_ = custom_ = false;
  table_address_ = 0;
}

int JpegRegisters::status(int index, Activity activity) const {
  switch (index) {
    case ctrl:
      return has(full) << 6;
    case enc_stat:
      return has(refused) * 0x48 | activity.passing << 2 | activity.encoding << 1 | activity.busy;
    case enc_stat2:
      return has(luma_overrun) << 2 | has(chroma_overrun) * 3;
    case dec_stat1:
      return has(bad_code) << 7 | has(bad_header) << 6 | decoder_error() << 3 |
             activity.decoding * 7;
    case dec_stat3:
      return has(too_large) << 4 | has(overwritten) << 3 | activity.decoding << 2 | initialized_;
    default:
      return 0;
  }
}

std::optional<std::uint8_t> JpegRegisters::fetch(std::uint8_t address, Activity activity) const {
  const unsigned index = address - reg::diff_jpeg_ctrl;
  if (index < stored_.size()) return stored_[index] | status(int(index), activity);
  if (address == reg::table_ctrl) return activity.busy << 1 | custom_;
  if (address == reg::table_addr) return table_address_;
  if (address == reg::pn_bo_rev) return 0x0C;
  return {};
}

bool JpegRegisters::write(std::uint8_t address, std::uint8_t data, bool locked) {
  const unsigned index = address - reg::diff_jpeg_ctrl;
  if (index < stored_.size()) stored_[index] = data & writable_bits[index];
  if (index == dec_stat3 && (data & 0x20) != 0) errors_ &= ~(1U << too_large);
  if (address == reg::table_addr) table_address_ = data;
  if (locked) return false;
  if (address == reg::table_ctrl) {
    const bool custom = (data & 1) != 0;
    return std::exchange(custom_, custom) != custom;
  }
  if (address != reg::table_data) return false;
  writable_[table_address_ / 64][table_address_ % 64] = std::max<std::uint8_t>(data, 1);
  ++table_address_;
  return custom_;
}

void JpegRegisters::raise(Error error) {
  errors_ |= 1U << error;
  jpeg_error_bins.hit(error);
}

void JpegRegisters::initialize() {
  errors_ = 0;
  initialized_ = true;
}

std::uint8_t JpegRegisters::summary() const {
  return (has(full) || has(too_large)) << 7 | decoder_error() << 5 |
         (has(refused) || has(luma_overrun)) << 4;
}

}  // namespace pixlock::check
