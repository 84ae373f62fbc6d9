// Made by scripts/registers from rtl/chip/pixlock.rdl. Do not edit.
#pragma once

#include <cstdint>

namespace pixlock::reg {

inline constexpr std::uint8_t adc1 = 0x00;
inline constexpr std::uint8_t adc2 = 0x01;
inline constexpr std::uint8_t led_driver = 0x02;
inline constexpr std::uint8_t ldo_ana = 0x03;
inline constexpr std::uint8_t ldo_dig = 0x04;
inline constexpr std::uint8_t ret_ldo_dig = 0x05;
inline constexpr std::uint8_t trim_0 = 0x06;
inline constexpr std::uint8_t trim_1 = 0x07;
inline constexpr std::uint8_t trim_2 = 0x08;
inline constexpr std::uint8_t trim_3 = 0x09;
inline constexpr std::uint8_t adc_ctrl_dig1 = 0x0A;
inline constexpr std::uint8_t adc_ctrl_dig2 = 0x0B;
inline constexpr std::uint8_t adc_ctrl_dig3 = 0x0C;
inline constexpr std::uint8_t adc_ctrl_dig4 = 0x0D;
inline constexpr std::uint8_t led_pwm_ctrl = 0x0E;
inline constexpr std::uint8_t led_on_delay = 0x0F;
inline constexpr std::uint8_t diff_jpeg_ctrl = 0x20;
inline constexpr std::uint8_t jpeg_enc_stat = 0x21;
inline constexpr std::uint8_t jpeg_enc_stat2 = 0x22;
inline constexpr std::uint8_t jpeg_enc_pval_type = 0x23;
inline constexpr std::uint8_t jpeg_enc_pvalue1 = 0x24;
inline constexpr std::uint8_t jpeg_enc_pvalue2 = 0x25;
inline constexpr std::uint8_t jpeg_enc_ctl1 = 0x26;
inline constexpr std::uint8_t jpeg_enc_dct_lm = 0x27;
inline constexpr std::uint8_t jpeg_enc_dct_ch = 0x28;
inline constexpr std::uint8_t jpeg_dec_stat1 = 0x29;
inline constexpr std::uint8_t jpeg_dec_stat2 = 0x2A;
inline constexpr std::uint8_t jpeg_dec_stat3 = 0x2B;
inline constexpr std::uint8_t slave_sel_ctrl = 0x50;
inline constexpr std::uint8_t fb_addr_0 = 0x51;
inline constexpr std::uint8_t fb_addr_1 = 0x52;
inline constexpr std::uint8_t fb_addr_2 = 0x53;
inline constexpr std::uint8_t err_stat = 0x54;
inline constexpr std::uint8_t hwr_fb_en = 0x55;
inline constexpr std::uint8_t hwdata_fb = 0x56;
inline constexpr std::uint8_t aud_buff_stat = 0x57;
inline constexpr std::uint8_t aud_rd_ptr_0 = 0x58;
inline constexpr std::uint8_t aud_rd_ptr_1 = 0x59;
inline constexpr std::uint8_t aud_qwords_0 = 0x5A;
inline constexpr std::uint8_t aud_qwords_1 = 0x5B;
inline constexpr std::uint8_t adpcm_n_0 = 0x5C;
inline constexpr std::uint8_t adpcm_n_1 = 0x5D;
inline constexpr std::uint8_t adpcm = 0x5E;
inline constexpr std::uint8_t phcell_out_0 = 0x5F;
inline constexpr std::uint8_t phcell_out_1 = 0x60;
inline constexpr std::uint8_t si_cfg_1 = 0xA0;
inline constexpr std::uint8_t si_cfg_2 = 0xA1;
inline constexpr std::uint8_t si_cfg_3 = 0xA2;
inline constexpr std::uint8_t h_act = 0xA3;
inline constexpr std::uint8_t h_cap_dly = 0xA4;
inline constexpr std::uint8_t h_cap_width = 0xA5;
inline constexpr std::uint8_t v_act = 0xA6;
inline constexpr std::uint8_t v_cap_dly = 0xA7;
inline constexpr std::uint8_t v_cap_height = 0xA8;
inline constexpr std::uint8_t i2c_daddr = 0xA9;
inline constexpr std::uint8_t i2c_lo_addr = 0xAA;
inline constexpr std::uint8_t i2c_hi_addr = 0xAB;
inline constexpr std::uint8_t i2c_lo_data = 0xAC;
inline constexpr std::uint8_t i2c_hi_data = 0xAD;
inline constexpr std::uint8_t i2c_ctl_1 = 0xAE;
inline constexpr std::uint8_t i2c_ctl_2 = 0xAF;
inline constexpr std::uint8_t i2c_ctl_3 = 0xB0;
inline constexpr std::uint8_t filt_cfg = 0xB1;
inline constexpr std::uint8_t hrdata_fb = 0xCC;
inline constexpr std::uint8_t si_ext = 0xD0;
inline constexpr std::uint8_t line_len_0 = 0xD1;
inline constexpr std::uint8_t line_len_1 = 0xD2;
inline constexpr std::uint8_t table_ctrl = 0xD8;
inline constexpr std::uint8_t table_addr = 0xD9;
inline constexpr std::uint8_t table_data = 0xDA;
inline constexpr std::uint8_t gpin = 0xF0;
inline constexpr std::uint8_t gpout = 0xF1;
inline constexpr std::uint8_t gpoe = 0xF2;
inline constexpr std::uint8_t pn_bo_rev = 0xFF;

}  // namespace pixlock::reg
