// Short names for the register bits that the simulated host uses.
#pragma once

#include <cstdint>

#include "cmodel/registers.hpp"
#include "harness/capi/pixlock/registers.h"

namespace pixlock::reg {

constexpr std::uint8_t mic_adc_en = PIXLOCK__ADC_CTRL_DIG1__MIC_ADC_EN_bm;
constexpr std::uint8_t rst_comp = PIXLOCK__DIFF_JPEG_CTRL__RST_COMP_bm;
constexpr std::uint8_t frm_buf_full = PIXLOCK__DIFF_JPEG_CTRL__FRM_BUF_FULL_bm;
constexpr std::uint8_t cont_mode = PIXLOCK__DIFF_JPEG_CTRL__CONT_MODE_bm;
constexpr std::uint8_t diff_en = PIXLOCK__DIFF_JPEG_CTRL__DIFF_EN_bm;
constexpr std::uint8_t jpg_in_prog = PIXLOCK__JPEG_ENC_STAT__JPG_IN_PROG_bm;
constexpr std::uint8_t reload_tables = PIXLOCK__JPEG_ENC_CTL1__RELOAD_TABLES_bm;
constexpr std::uint8_t dec_proc_err = PIXLOCK__JPEG_DEC_STAT3__DEC_PROC_ERR_bm;
constexpr std::uint8_t init_done = PIXLOCK__JPEG_DEC_STAT3__INIT_DONE_bm;
constexpr std::uint8_t vid_byp_en = PIXLOCK__HWR_FB_EN__VID_BYP_EN_bm;
constexpr std::uint8_t raw_aud = PIXLOCK__HWR_FB_EN__RAW_AUD_bm;
constexpr std::uint8_t aud_restart = PIXLOCK__HWR_FB_EN__AUD_RESTART_bm;
constexpr std::uint8_t audio_enable = PIXLOCK__HWR_FB_EN__AUDIO_ENABLE_bm;
constexpr std::uint8_t host_write_enable = PIXLOCK__HWR_FB_EN__HOST_WRITE_ENABLE_bm;
constexpr std::uint8_t custom = PIXLOCK__TABLE_CTRL__CUSTOM_bm;

constexpr std::uint8_t microphone_on = PIXLOCK__ADC1__EN_MICADC_bm | PIXLOCK__ADC1__MIC_GAIN_bm;
constexpr std::uint8_t jpeg_enc_ctl1_default = PIXLOCK__JPEG_ENC_CTL1__SPARE_reset
                                               << PIXLOCK__JPEG_ENC_CTL1__SPARE_bp;
constexpr std::uint8_t audio_request = 1 << PIXLOCK__FB_ADDR_2__TRANSACTION_bp;
constexpr std::uint8_t video_request = 2 << PIXLOCK__FB_ADDR_2__TRANSACTION_bp;
constexpr std::uint8_t write_request = 3 << PIXLOCK__FB_ADDR_2__TRANSACTION_bp;

}  // namespace pixlock::reg
