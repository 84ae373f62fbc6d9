// Made by scripts/registers from rtl/isp/pixlock_isp.rdl. Do not edit.
// clang-format off
#pragma once

#include <array>
#include <cstddef>

#include "cmodel/isp/field.hpp"

namespace pixlock::model::isp {

// Of the registers that are no settings.
namespace address {
inline constexpr int system_version = 0x0000;
inline constexpr int system_restart = 0x001A;
inline constexpr int system_command = 0x0040;
inline constexpr int system_errors = 0x0042;
inline constexpr int system_frames = 0x0044;
inline constexpr int system_gpio_levels = 0x0046;
inline constexpr int fifo_data = 0x0050;
inline constexpr int fifo_count = 0x0052;
inline constexpr int fifo_overflow = 0x0052;
inline constexpr int fifo_clear = 0x0054;
inline constexpr int statistics_window = 0x3000;
inline constexpr int statistics_white = 0x30C8;
inline constexpr int statistics_white_pairs = 0x30D8;
inline constexpr int statistics_histogram = 0x30DC;
inline constexpr int exposure_now_luma = 0x3180;
inline constexpr int exposure_now_fade = 0x3184;
inline constexpr int exposure_now_wanted_time = 0x3188;
inline constexpr int exposure_now_wanted_gain = 0x318C;
inline constexpr int exposure_now_sensor_time = 0x3190;
inline constexpr int exposure_now_sensor_gain = 0x3194;
inline constexpr int exposure_now_next_gain = 0x3198;
inline constexpr int exposure_now_filtered = 0x319C;
inline constexpr int exposure_now_countdown = 0x31A0;
inline constexpr int exposure_now_noise_slope = 0x31A4;
inline constexpr int exposure_now_settled = 0x31A8;
inline constexpr int balance_now_wanted_red = 0x31B0;
inline constexpr int balance_now_wanted_blue = 0x31B4;
inline constexpr int balance_now_red_ratio = 0x31B8;
inline constexpr int balance_now_blue_ratio = 0x31BC;
inline constexpr int balance_now_settled = 0x31C0;
inline constexpr int balance_now_kelvin = 0x31C4;
inline constexpr int balance_now_red = 0x31C8;
inline constexpr int balance_now_green_r = 0x31CC;
inline constexpr int balance_now_green_b = 0x31D0;
inline constexpr int balance_now_blue = 0x31D4;
inline constexpr int balance_now_rr = 0x31D8;
inline constexpr int balance_now_rg = 0x31DC;
inline constexpr int balance_now_rb = 0x31E0;
inline constexpr int balance_now_gr = 0x31E4;
inline constexpr int balance_now_gg = 0x31E8;
inline constexpr int balance_now_gb = 0x31EC;
inline constexpr int balance_now_br = 0x31F0;
inline constexpr int balance_now_bg = 0x31F4;
inline constexpr int balance_now_bb = 0x31F8;
inline constexpr int lens_node = 0x4000;
inline constexpr int parameters_first = 0xFC00;
}  // namespace address

struct Settings {
  // State of the exposure loop
  struct {
    int luma = 0;  // The weighted mean level, in 256ths of a stop.
    int fade = 256;  // What `gamma` multiplies by, in 256ths. It is at most 256.
    int wanted_time = 0;  // The exposure time that the loop asks for, in lines.
    int wanted_gain = 0;  // The sensor gain that it asks for, in 32nds.
    int sensor_time = 0;  // The exposure time given to the sensor.
    int sensor_gain = 0;  // The gain given to the sensor.
    int next_gain = 0;  // The gain that it will be given after the next frame.
    int filtered = 0;  // `luma` after the time filter.
    int countdown = 0;  // Frames to pass before the next measurement.
    int noise_slope = 0;  // `denoise.slope` times the square root of the gain.
    int settled = 0;  // The level is in the dead band, or the exposure is at a limit.
  } exposure_now;
  // State of the white-balance loop
  struct {
    int wanted_red = 0;  // The red gain that the loop asks for, in 1024ths of the green one.
    int wanted_blue = 0;  // The same for blue.
    int red_ratio = 0;  // The red gain in use, in 1024ths of the green one.
    int blue_ratio = 0;  // The same for blue.
    int settled = 0;  // The gains are in the dead band, or cannot be measured.
    int kelvin = 0;  // The colour temperature of the gains in use.
    int red = 0;  // What `gain` multiplies R by, in 1024ths.
    int green_r = 0;  // The same for Gr.
    int green_b = 0;  // The same for Gb.
    int blue = 0;  // The same for B.
    int rr = 0;  // The matrix in use, in 1024ths.
    int rg = 0;  // The matrix in use, in 1024ths.
    int rb = 0;  // The matrix in use, in 1024ths.
    int gr = 0;  // The matrix in use, in 1024ths.
    int gg = 0;  // The matrix in use, in 1024ths.
    int gb = 0;  // The matrix in use, in 1024ths.
    int br = 0;  // The matrix in use, in 1024ths.
    int bg = 0;  // The matrix in use, in 1024ths.
    int bb = 0;  // The matrix in use, in 1024ths.
  } balance_now;
  // The frames that arrive
  struct {
    int width = 1280;  // Even, from 16 to `MAX_WIDTH`.
    int height = 720;  // Even, from 16 to `MAX_HEIGHT`.
    int bayer = 0;  // The order with no flip. 0: RGGB, 1: GRBG, 2: GBRG, 3: BGGR.
  } input;
  // Decompanding: four straight segments
  struct {
    int on = 1;  // 1 turns the stage on.
    int slope0 = 1;  // Output steps for each 12-bit code, from code 0 on.
    int code1 = 2048;  // The code at knee 1.
    int slope1 = 64;  // The slope from there on.
    int level1 = 2048;  // The output at that knee.
    int code2 = 3040;  // The code at knee 2.
    int slope2 = 1024;  // The slope from there on.
    int level2 = 65536;  // The output at that knee.
    int code3 = 4000;  // The code at knee 3.
    int slope3 = 0;  // The slope from there on.
    int level3 = 1048575;  // The output at that knee.
  } decompand;
  // Defect correction
  struct {
    int on = 1;  // 1 turns the stage on.
    int marks = 3;  // Samples that need no threshold. Bit 0: those that are 0, bit 1: those at full scale.
    int floor = 64;  // The threshold in the dark.
    int slope = 4;  // It grows by so many eighths of the level.
    int spare_detail = 1;  // 1 raises it where the pixel to the left or right stands out as well.
  } defect;
  // Flips
  struct {
    int horizontal = 0;  // Mirrors each line.
    int vertical = 0;  // The sensor reads its rows from the bottom up.
  } flip;
  // Noise reduction
  struct {
    int on = 1;  // 1 turns the stage on.
    int guided = 1;  // 1 compares neighbours by three samples each, at twice the scale, and 0 by one.
    int floor = 8;  // The threshold in the dark.
    int slope = 24;  // It grows by so many 16ths of the square root of the level, at a sensor gain of 1.
  } denoise;
  // Black level and digital gain
  struct {
    int black = 168;  // The pedestal, which is subtracted.
    int white = 1048575;  // The level at which the sensor clips.
    int on = 1;  // 1 turns the stage on.
    int red = 1772;  // In 1024ths. `balance` starts from this, or uses it in host mode.
    int green_r = 1024;  // For green in the rows of red.
    int green_b = 1024;  // For green in the rows of blue.
    int blue = 1772;  // As `red`.
  } gain;
  // Lens shading correction
  struct {
    int on = 0;  // 1 turns the stage on. Write the grid at `lens` first.
  } shading;
  // What the ISP gives
  struct {
    int source = 0;  // 0: the picture, 2: a test pattern, 7: 12-bit tone-mapped Bayer, 8: the same in 10 bits.
  } mode;
  // Test patterns
  struct {
    int select = 2;  // 1: flat, 2: colour bars, 5: random, 8: bars that fade to grey, 9: a ramp. Others are flat.
    int red = 1048575;  // The colour of the flat pattern.
    int green = 1048575;  // The colour of the flat pattern.
    int blue = 1048575;  // The colour of the flat pattern.
  } pattern;
  // Local tone mapping
  struct {
    int on = 1;  // 1 turns the stage on.
    int local = 1;  // 1 takes the gain from the tiles of the frame before.
    int gain = 103;  // The gain without tiles, in 16ths of a stop.
    int most_gain = 176;  // The largest gain, in 16ths of a stop. No more than 12 stops are given.
    int shoulder = 305;  // Output levels above this rise at a quarter of the rate, for four stops. In 16ths of a stop; 320 is white.
    int key = 279;  // The output level for an input at `anchor`.
    int anchor = 176;  // An input level. 0 stands for the mean of the frame.
    int edge = 64;  // The variance of a tile, in 16ths of a squared stop, at which half of its contrast counts as an edge.
    int span = 208;  // The variance of a frame at which its contrast is halved.
    int smoothing = 1;  // The tiles move by 1 / 2^smoothing of their change in each frame.
  } tone;
  // Demosaicing
  struct {
    int on = 1;  // 1 turns the stage on. Without it the picture is grey.
  } demosaic;
  // Sharpening
  struct {
    int on = 1;  // 1 turns the stage on.
    int gain = 20;  // In 16ths.
    int threshold = 6;  // Detail up to this is left alone.
  } sharpen;
  // Colour correction. `rg` is the share of input green in output red. `balance` uses these in host mode
  struct {
    int on = 1;  // 1 turns the stage on.
    int rr = 1638;  // In 1024ths.
    int rg = -461;  // In 1024ths.
    int rb = -153;  // In 1024ths.
    int gr = -256;  // In 1024ths.
    int gg = 1536;  // In 1024ths.
    int gb = -256;  // In 1024ths.
    int br = -51;  // In 1024ths.
    int bg = -563;  // In 1024ths.
    int bb = 1638;  // In 1024ths.
  } matrix;
  // Calibration in warm light
  struct {
    int kelvin = 2800;  // Its colour temperature.
    int red = 1178;  // The red gain that makes grey grey, in 1024ths.
    int blue = 2765;  // The same for blue.
    int rr = 1485;  // In 1024ths.
    int rg = -307;  // In 1024ths.
    int rb = -154;  // In 1024ths.
    int gr = -307;  // In 1024ths.
    int gg = 1536;  // In 1024ths.
    int gb = -205;  // In 1024ths.
    int br = -102;  // In 1024ths.
    int bg = -819;  // In 1024ths.
    int bb = 1945;  // In 1024ths.
  } warm;
  // Calibration in cool light
  struct {
    int kelvin = 6500;  // Its colour temperature.
    int red = 1946;  // The red gain that makes grey grey, in 1024ths.
    int blue = 1485;  // The same for blue.
    int rr = 1638;  // In 1024ths.
    int rg = -461;  // In 1024ths.
    int rb = -153;  // In 1024ths.
    int gr = -256;  // In 1024ths.
    int gg = 1536;  // In 1024ths.
    int gb = -256;  // In 1024ths.
    int br = -51;  // In 1024ths.
    int bg = -563;  // In 1024ths.
    int bb = 1638;  // In 1024ths.
  } cool;
  // Gamma. The reset values are the sRGB curve
  struct {
    int knee0 = 0;  // The output at this knee.
    int knee1 = 26;  // The output at this knee.
    int knee2 = 51;  // The output at this knee.
    int knee3 = 71;  // The output at this knee.
    int knee4 = 87;  // The output at this knee.
    int knee5 = 101;  // The output at this knee.
    int knee6 = 113;  // The output at this knee.
    int knee7 = 124;  // The output at this knee.
    int knee8 = 135;  // The output at this knee.
    int knee9 = 153;  // The output at this knee.
    int knee10 = 170;  // The output at this knee.
    int knee11 = 185;  // The output at this knee.
    int knee12 = 198;  // The output at this knee.
    int knee13 = 223;  // The output at this knee.
    int knee14 = 245;  // The output at this knee.
    int knee15 = 265;  // The output at this knee.
    int knee16 = 284;  // The output at this knee.
    int knee17 = 317;  // The output at this knee.
    int knee18 = 346;  // The output at this knee.
    int knee19 = 373;  // The output at this knee.
    int knee20 = 398;  // The output at this knee.
    int knee21 = 442;  // The output at this knee.
    int knee22 = 481;  // The output at this knee.
    int knee23 = 517;  // The output at this knee.
    int knee24 = 549;  // The output at this knee.
    int knee25 = 608;  // The output at this knee.
    int knee26 = 661;  // The output at this knee.
    int knee27 = 709;  // The output at this knee.
    int knee28 = 752;  // The output at this knee.
    int knee29 = 831;  // The output at this knee.
    int knee30 = 901;  // The output at this knee.
    int knee31 = 965;  // The output at this knee.
    int knee32 = 1023;  // The output at this knee.
    int on = 1;  // 1 turns the stage on.
  } gamma;
  // Conversion to YCbCr
  struct {
    int on = 1;  // 1 turns the stage on. Without it the pixels stay RGB.
  } ycbcr;
  // Colour effects
  struct {
    int on = 1;  // 1 turns the stage on.
    int luma_taps = 0;  // A horizontal low-pass filter. 0: none, 1: 3 taps, 2 or 3: 5 taps.
    int chroma_taps = 0;  // The same for Cb and Cr.
    int kill_above = 1023;  // Colour fades where the 10-bit luma is above this.
    int kill_slope = 2;  // It fades by so many 256ths for each step of luma.
    int brightness = 0;  // Added to the 10-bit luma.
    int contrast = 64;  // In 64ths.
    int saturation = 64;  // In 64ths.
    int hue = 0;  // In 64ths of a turn.
    int style = 0;  // 1: negative, 2: solar, 3: emboss, 4: binary, 5: sepia, 6: grey. Others: none.
  } effect;
  // Output format
  struct {
    int on = 1;  // 1 gives 4:2:2, and 0 three channels of 8 bits.
    int deep = 0;  // 1 gives 10 bits, and 0 gives 8.
    int limited = 0;  // 1 gives the range of BT.601, and 0 the full range of JPEG.
    int swap_chroma = 0;  // 1 sends Cr before Cb.
  } format;
  // Which pixel pairs count for white balance
  struct {
    int left = 0;  // The first column of the inclusion window.
    int top = 0;  // Its first row.
    int right = 4095;  // The column after its last.
    int bottom = 2047;  // The row after its last.
    int skip_left = 0;  // The first column of the exclusion window.
    int skip_top = 0;  // Its first row.
    int skip_right = 0;  // The column after its last.
    int skip_bottom = 0;  // The row after its last.
    int darkest = 80;  // The lowest level, in 16ths of a stop.
    int brightest = 255;  // The highest level.
  } stats;
  // Block statistics, as in the i.MX1
  struct {
    int mode = 0;  // The live-view resolution. 0 or 7: 512x384, 1: 448x336, 2: 384x288, 3: 384x256, 4: 320x240, 5: 288x216, 6: 400x300.
    int halves = 0;  // Double resolution: twice as many rows of blocks, each half as tall.
    int skips = 0;  // 1 leaves gaps between the blocks.
    int skip_x = 0;  // The columns in a gap, less one.
    int skip_y = 0;  // The rows in a gap, less one.
    int big_endian = 1;  // 1 gives red, green, blue, focus. 0 gives green, red, focus, blue.
    int auto_clear = 1;  // 1 empties the FIFO as each frame starts.
  } block_stats;
  // Auto exposure
  struct {
    int mode = 0;  // 0: auto, 1: triggered auto, 2: manual, 3: host.
    int target = 176;  // The mean level to reach, in 16ths of a stop.
    int dead_band = 2;  // Errors up to so many 16ths of a stop are left.
    int filter = 8;  // The 16ths of the filtered level that stay from frame to frame.
    int speed = 15;  // A step takes out (speed + 1) / 16 of the error.
    int delay = 3;  // Frames that are not measured after a step.
    int late_gain = 1;  // 1 holds a new gain back for a frame, for a sensor that is quicker with gain than with time.
    int time = 128;  // The exposure time in lines: to start from, or for the manual and host modes.
    int gain = 32;  // The same for the sensor gain, in 32nds.
    int shortest = 1;  // The shortest time.
    int longest = 748;  // The longest time.
    int most_gain = 255;  // The largest gain.
    int mains = 0;  // Avoids flicker. 0: no, 1: 50 Hz, 2: 60 Hz.
    int line_rate = 45000;  // Lines per second of the sensor.
    int indoor = 0;  // 1 never exposes for less than a period of the flicker.
    int dark = 48;  // Below this mean level the picture fades to black, over two stops.
    int weights0 = 4681;  // The weights of a row of windows, three bits each, the leftmost lowest.
    int weights1 = 5265;  // The weights of a row of windows, three bits each, the leftmost lowest.
    int weights2 = 5329;  // The weights of a row of windows, three bits each, the leftmost lowest.
    int weights3 = 5265;  // The weights of a row of windows, three bits each, the leftmost lowest.
    int weights4 = 4681;  // The weights of a row of windows, three bits each, the leftmost lowest.
  } exposure;
  // Auto white balance
  struct {
    int mode = 0;  // 0: auto, 1: triggered auto, 2: manual, 3: host.
    int temperature = 5000;  // In kelvin, for the manual mode.
    int tint = 3;  // How far a gain may stray from the line between the calibrations, in 64ths.
    int least_gain = 512;  // The lowest red or blue gain, in 1024ths.
    int most_gain = 4096;  // The highest.
    int dead_band = 24;  // Errors that add up to no more than this are left.
    int speed = 9;  // A frame takes out (speed + 1) / 16 of the error.
  } balance;
  // The pins of pixlock_isp_chip
  struct {
    int bus = 0;  // 0: two clocks a pixel, 1: one clock with chroma on top, 2 or 3: SMPTE 296M. Bayer always takes one clock.
    int msb_align = 1;  // 1 puts a narrow word at the top of DOUT.
    int swap_bytes = 0;  // 1 sends luma before chroma, or on top.
    int blanking = 370;  // Clocks between lines, and before and after them in a frame. At least 16 are given.
    int trigger = 0;  // 0: the sensor runs freely, 1: a frame for each pulse of FRAME_SYNC, 2 or 3: frames from the first pulse on.
    int gpio_levels = 0;  // What GPIO 5 to 1 drive.
    int gpio_driven = 0;  // Which of them are outputs.
  } port;
  // How pixlock_isp_chip writes the sensor, which has 16-bit addresses and data
  struct {
    int device = 32;  // Its I2C address, in the 8-bit form.
    int phase_clocks = 47;  // Clocks in a quarter of an SCL period, at least 6.
    int time_register = 12306;  // Takes the exposure time.
    int gain_register = 12382;  // Takes the gain.
    int flip_register = 12352;  // Takes `flip.vertical` in bit 15.
    int start_register = 12314;  // Takes `start_value` after each Change-Config.
    int start_value = 6616;  // Sets the sensor to send frames while its trigger is high.
  } sensor_bus;
  // The part of the input that is kept
  struct {
    int width = 1280;  // Even, and at least 16.
    int height = 720;  // Even, and at least 16.
    int left = 0;  // Its first column.
    int top = 0;  // Its first row.
  } crop;
};

inline constexpr std::array<Field, 228> fields{{
    {"exposure_now.luma", 0x3182, 0, 13, 0, offsetof(Settings, exposure_now.luma), "The weighted mean level, in 256ths of a stop."},
    {"exposure_now.fade", 0x3186, 0, 9, 0, offsetof(Settings, exposure_now.fade), "What `gamma` multiplies by, in 256ths. It is at most 256."},
    {"exposure_now.wanted_time", 0x318A, 0, 16, 0, offsetof(Settings, exposure_now.wanted_time), "The exposure time that the loop asks for, in lines."},
    {"exposure_now.wanted_gain", 0x318E, 0, 10, 0, offsetof(Settings, exposure_now.wanted_gain), "The sensor gain that it asks for, in 32nds."},
    {"exposure_now.sensor_time", 0x3192, 0, 16, 0, offsetof(Settings, exposure_now.sensor_time), "The exposure time given to the sensor."},
    {"exposure_now.sensor_gain", 0x3196, 0, 10, 0, offsetof(Settings, exposure_now.sensor_gain), "The gain given to the sensor."},
    {"exposure_now.next_gain", 0x319A, 0, 10, 0, offsetof(Settings, exposure_now.next_gain), "The gain that it will be given after the next frame."},
    {"exposure_now.filtered", 0x319E, 0, 13, 0, offsetof(Settings, exposure_now.filtered), "`luma` after the time filter."},
    {"exposure_now.countdown", 0x31A2, 0, 3, 0, offsetof(Settings, exposure_now.countdown), "Frames to pass before the next measurement."},
    {"exposure_now.noise_slope", 0x31A6, 0, 12, 0, offsetof(Settings, exposure_now.noise_slope), "`denoise.slope` times the square root of the gain."},
    {"exposure_now.settled", 0x31AA, 0, 1, 0, offsetof(Settings, exposure_now.settled), "The level is in the dead band, or the exposure is at a limit."},
    {"balance_now.wanted_red", 0x31B2, 0, 14, 0, offsetof(Settings, balance_now.wanted_red), "The red gain that the loop asks for, in 1024ths of the green one."},
    {"balance_now.wanted_blue", 0x31B6, 0, 14, 0, offsetof(Settings, balance_now.wanted_blue), "The same for blue."},
    {"balance_now.red_ratio", 0x31BA, 0, 14, 0, offsetof(Settings, balance_now.red_ratio), "The red gain in use, in 1024ths of the green one."},
    {"balance_now.blue_ratio", 0x31BE, 0, 14, 0, offsetof(Settings, balance_now.blue_ratio), "The same for blue."},
    {"balance_now.settled", 0x31C2, 0, 1, 0, offsetof(Settings, balance_now.settled), "The gains are in the dead band, or cannot be measured."},
    {"balance_now.kelvin", 0x31C6, 0, 14, 0, offsetof(Settings, balance_now.kelvin), "The colour temperature of the gains in use."},
    {"balance_now.red", 0x31CA, 0, 14, 0, offsetof(Settings, balance_now.red), "What `gain` multiplies R by, in 1024ths."},
    {"balance_now.green_r", 0x31CE, 0, 14, 0, offsetof(Settings, balance_now.green_r), "The same for Gr."},
    {"balance_now.green_b", 0x31D2, 0, 14, 0, offsetof(Settings, balance_now.green_b), "The same for Gb."},
    {"balance_now.blue", 0x31D6, 0, 14, 0, offsetof(Settings, balance_now.blue), "The same for B."},
    {"balance_now.rr", 0x31DA, 0, 14, -8192, offsetof(Settings, balance_now.rr), "The matrix in use, in 1024ths."},
    {"balance_now.rg", 0x31DE, 0, 14, -8192, offsetof(Settings, balance_now.rg), "The matrix in use, in 1024ths."},
    {"balance_now.rb", 0x31E2, 0, 14, -8192, offsetof(Settings, balance_now.rb), "The matrix in use, in 1024ths."},
    {"balance_now.gr", 0x31E6, 0, 14, -8192, offsetof(Settings, balance_now.gr), "The matrix in use, in 1024ths."},
    {"balance_now.gg", 0x31EA, 0, 14, -8192, offsetof(Settings, balance_now.gg), "The matrix in use, in 1024ths."},
    {"balance_now.gb", 0x31EE, 0, 14, -8192, offsetof(Settings, balance_now.gb), "The matrix in use, in 1024ths."},
    {"balance_now.br", 0x31F2, 0, 14, -8192, offsetof(Settings, balance_now.br), "The matrix in use, in 1024ths."},
    {"balance_now.bg", 0x31F6, 0, 14, -8192, offsetof(Settings, balance_now.bg), "The matrix in use, in 1024ths."},
    {"balance_now.bb", 0x31FA, 0, 14, -8192, offsetof(Settings, balance_now.bb), "The matrix in use, in 1024ths."},
    {"input.width", 0xC800, 0, 12, 0, offsetof(Settings, input.width), "Even, from 16 to `MAX_WIDTH`."},
    {"input.height", 0xC802, 0, 11, 0, offsetof(Settings, input.height), "Even, from 16 to `MAX_HEIGHT`."},
    {"input.bayer", 0xC804, 0, 2, 0, offsetof(Settings, input.bayer), "The order with no flip. 0: RGGB, 1: GRBG, 2: GBRG, 3: BGGR."},
    {"decompand.on", 0xC810, 0, 1, 0, offsetof(Settings, decompand.on), "1 turns the stage on."},
    {"decompand.slope0", 0xC812, 0, 12, 0, offsetof(Settings, decompand.slope0), "Output steps for each 12-bit code, from code 0 on."},
    {"decompand.code1", 0xC814, 0, 12, 0, offsetof(Settings, decompand.code1), "The code at knee 1."},
    {"decompand.slope1", 0xC816, 0, 12, 0, offsetof(Settings, decompand.slope1), "The slope from there on."},
    {"decompand.level1", 0xC81A, 0, 20, 0, offsetof(Settings, decompand.level1), "The output at that knee."},
    {"decompand.code2", 0xC81C, 0, 12, 0, offsetof(Settings, decompand.code2), "The code at knee 2."},
    {"decompand.slope2", 0xC81E, 0, 12, 0, offsetof(Settings, decompand.slope2), "The slope from there on."},
    {"decompand.level2", 0xC822, 0, 20, 0, offsetof(Settings, decompand.level2), "The output at that knee."},
    {"decompand.code3", 0xC824, 0, 12, 0, offsetof(Settings, decompand.code3), "The code at knee 3."},
    {"decompand.slope3", 0xC826, 0, 12, 0, offsetof(Settings, decompand.slope3), "The slope from there on."},
    {"decompand.level3", 0xC82A, 0, 20, 0, offsetof(Settings, decompand.level3), "The output at that knee."},
    {"defect.on", 0xC830, 0, 1, 0, offsetof(Settings, defect.on), "1 turns the stage on."},
    {"defect.marks", 0xC832, 0, 2, 0, offsetof(Settings, defect.marks), "Samples that need no threshold. Bit 0: those that are 0, bit 1: those at full scale."},
    {"defect.floor", 0xC836, 0, 20, 0, offsetof(Settings, defect.floor), "The threshold in the dark."},
    {"defect.slope", 0xC838, 0, 4, 0, offsetof(Settings, defect.slope), "It grows by so many eighths of the level."},
    {"defect.spare_detail", 0xC83A, 0, 1, 0, offsetof(Settings, defect.spare_detail), "1 raises it where the pixel to the left or right stands out as well."},
    {"flip.horizontal", 0xC846, 0, 1, 0, offsetof(Settings, flip.horizontal), "Mirrors each line."},
    {"flip.vertical", 0xC846, 1, 1, 0, offsetof(Settings, flip.vertical), "The sensor reads its rows from the bottom up."},
    {"denoise.on", 0xC850, 0, 1, 0, offsetof(Settings, denoise.on), "1 turns the stage on."},
    {"denoise.guided", 0xC852, 0, 1, 0, offsetof(Settings, denoise.guided), "1 compares neighbours by three samples each, at twice the scale, and 0 by one."},
    {"denoise.floor", 0xC854, 0, 16, 0, offsetof(Settings, denoise.floor), "The threshold in the dark."},
    {"denoise.slope", 0xC856, 0, 12, 0, offsetof(Settings, denoise.slope), "It grows by so many 16ths of the square root of the level, at a sensor gain of 1."},
    {"gain.black", 0xC862, 0, 20, 0, offsetof(Settings, gain.black), "The pedestal, which is subtracted."},
    {"gain.white", 0xC866, 0, 20, 0, offsetof(Settings, gain.white), "The level at which the sensor clips."},
    {"gain.on", 0xC868, 0, 1, 0, offsetof(Settings, gain.on), "1 turns the stage on."},
    {"gain.red", 0xC86A, 0, 14, 0, offsetof(Settings, gain.red), "In 1024ths. `balance` starts from this, or uses it in host mode."},
    {"gain.green_r", 0xC86C, 0, 14, 0, offsetof(Settings, gain.green_r), "For green in the rows of red."},
    {"gain.green_b", 0xC86E, 0, 14, 0, offsetof(Settings, gain.green_b), "For green in the rows of blue."},
    {"gain.blue", 0xC870, 0, 14, 0, offsetof(Settings, gain.blue), "As `red`."},
    {"shading.on", 0xC878, 0, 1, 0, offsetof(Settings, shading.on), "1 turns the stage on. Write the grid at `lens` first."},
    {"mode.source", 0xC88C, 8, 4, 0, offsetof(Settings, mode.source), "0: the picture, 2: a test pattern, 7: 12-bit tone-mapped Bayer, 8: the same in 10 bits."},
    {"pattern.select", 0xC88E, 0, 4, 0, offsetof(Settings, pattern.select), "1: flat, 2: colour bars, 5: random, 8: bars that fade to grey, 9: a ramp. Others are flat."},
    {"pattern.red", 0xC892, 0, 20, 0, offsetof(Settings, pattern.red), "The colour of the flat pattern."},
    {"pattern.green", 0xC896, 0, 20, 0, offsetof(Settings, pattern.green), "The colour of the flat pattern."},
    {"pattern.blue", 0xC89A, 0, 20, 0, offsetof(Settings, pattern.blue), "The colour of the flat pattern."},
    {"tone.on", 0xC8A0, 0, 1, 0, offsetof(Settings, tone.on), "1 turns the stage on."},
    {"tone.local", 0xC8A2, 0, 1, 0, offsetof(Settings, tone.local), "1 takes the gain from the tiles of the frame before."},
    {"tone.gain", 0xC8A4, 0, 8, 0, offsetof(Settings, tone.gain), "The gain without tiles, in 16ths of a stop."},
    {"tone.most_gain", 0xC8A6, 0, 8, 0, offsetof(Settings, tone.most_gain), "The largest gain, in 16ths of a stop. No more than 12 stops are given."},
    {"tone.shoulder", 0xC8A8, 0, 9, 0, offsetof(Settings, tone.shoulder), "Output levels above this rise at a quarter of the rate, for four stops. In 16ths of a stop; 320 is white."},
    {"tone.key", 0xC8AA, 0, 9, 0, offsetof(Settings, tone.key), "The output level for an input at `anchor`."},
    {"tone.anchor", 0xC8AC, 0, 9, 0, offsetof(Settings, tone.anchor), "An input level. 0 stands for the mean of the frame."},
    {"tone.edge", 0xC8AE, 0, 8, 0, offsetof(Settings, tone.edge), "The variance of a tile, in 16ths of a squared stop, at which half of its contrast counts as an edge."},
    {"tone.span", 0xC8B0, 0, 8, 0, offsetof(Settings, tone.span), "The variance of a frame at which its contrast is halved."},
    {"tone.smoothing", 0xC8B2, 0, 2, 0, offsetof(Settings, tone.smoothing), "The tiles move by 1 / 2^smoothing of their change in each frame."},
    {"demosaic.on", 0xC8B8, 0, 1, 0, offsetof(Settings, demosaic.on), "1 turns the stage on. Without it the picture is grey."},
    {"sharpen.on", 0xC8C0, 0, 1, 0, offsetof(Settings, sharpen.on), "1 turns the stage on."},
    {"sharpen.gain", 0xC8C2, 0, 6, 0, offsetof(Settings, sharpen.gain), "In 16ths."},
    {"sharpen.threshold", 0xC8C4, 0, 12, 0, offsetof(Settings, sharpen.threshold), "Detail up to this is left alone."},
    {"matrix.on", 0xC8D0, 0, 1, 0, offsetof(Settings, matrix.on), "1 turns the stage on."},
    {"matrix.rr", 0xC8D2, 0, 14, -8192, offsetof(Settings, matrix.rr), "In 1024ths."},
    {"matrix.rg", 0xC8D4, 0, 14, -8192, offsetof(Settings, matrix.rg), "In 1024ths."},
    {"matrix.rb", 0xC8D6, 0, 14, -8192, offsetof(Settings, matrix.rb), "In 1024ths."},
    {"matrix.gr", 0xC8D8, 0, 14, -8192, offsetof(Settings, matrix.gr), "In 1024ths."},
    {"matrix.gg", 0xC8DA, 0, 14, -8192, offsetof(Settings, matrix.gg), "In 1024ths."},
    {"matrix.gb", 0xC8DC, 0, 14, -8192, offsetof(Settings, matrix.gb), "In 1024ths."},
    {"matrix.br", 0xC8DE, 0, 14, -8192, offsetof(Settings, matrix.br), "In 1024ths."},
    {"matrix.bg", 0xC8E0, 0, 14, -8192, offsetof(Settings, matrix.bg), "In 1024ths."},
    {"matrix.bb", 0xC8E2, 0, 14, -8192, offsetof(Settings, matrix.bb), "In 1024ths."},
    {"warm.kelvin", 0xC8F0, 0, 14, 0, offsetof(Settings, warm.kelvin), "Its colour temperature."},
    {"warm.red", 0xC8F2, 0, 14, 0, offsetof(Settings, warm.red), "The red gain that makes grey grey, in 1024ths."},
    {"warm.blue", 0xC8F4, 0, 14, 0, offsetof(Settings, warm.blue), "The same for blue."},
    {"warm.rr", 0xC8F6, 0, 14, -8192, offsetof(Settings, warm.rr), "In 1024ths."},
    {"warm.rg", 0xC8F8, 0, 14, -8192, offsetof(Settings, warm.rg), "In 1024ths."},
    {"warm.rb", 0xC8FA, 0, 14, -8192, offsetof(Settings, warm.rb), "In 1024ths."},
    {"warm.gr", 0xC8FC, 0, 14, -8192, offsetof(Settings, warm.gr), "In 1024ths."},
    {"warm.gg", 0xC8FE, 0, 14, -8192, offsetof(Settings, warm.gg), "In 1024ths."},
    {"warm.gb", 0xC900, 0, 14, -8192, offsetof(Settings, warm.gb), "In 1024ths."},
    {"warm.br", 0xC902, 0, 14, -8192, offsetof(Settings, warm.br), "In 1024ths."},
    {"warm.bg", 0xC904, 0, 14, -8192, offsetof(Settings, warm.bg), "In 1024ths."},
    {"warm.bb", 0xC906, 0, 14, -8192, offsetof(Settings, warm.bb), "In 1024ths."},
    {"cool.kelvin", 0xC910, 0, 14, 0, offsetof(Settings, cool.kelvin), "Its colour temperature."},
    {"cool.red", 0xC912, 0, 14, 0, offsetof(Settings, cool.red), "The red gain that makes grey grey, in 1024ths."},
    {"cool.blue", 0xC914, 0, 14, 0, offsetof(Settings, cool.blue), "The same for blue."},
    {"cool.rr", 0xC916, 0, 14, -8192, offsetof(Settings, cool.rr), "In 1024ths."},
    {"cool.rg", 0xC918, 0, 14, -8192, offsetof(Settings, cool.rg), "In 1024ths."},
    {"cool.rb", 0xC91A, 0, 14, -8192, offsetof(Settings, cool.rb), "In 1024ths."},
    {"cool.gr", 0xC91C, 0, 14, -8192, offsetof(Settings, cool.gr), "In 1024ths."},
    {"cool.gg", 0xC91E, 0, 14, -8192, offsetof(Settings, cool.gg), "In 1024ths."},
    {"cool.gb", 0xC920, 0, 14, -8192, offsetof(Settings, cool.gb), "In 1024ths."},
    {"cool.br", 0xC922, 0, 14, -8192, offsetof(Settings, cool.br), "In 1024ths."},
    {"cool.bg", 0xC924, 0, 14, -8192, offsetof(Settings, cool.bg), "In 1024ths."},
    {"cool.bb", 0xC926, 0, 14, -8192, offsetof(Settings, cool.bb), "In 1024ths."},
    {"gamma.knee0", 0xC980, 0, 10, 0, offsetof(Settings, gamma.knee0), "The output at this knee."},
    {"gamma.knee1", 0xC982, 0, 10, 0, offsetof(Settings, gamma.knee1), "The output at this knee."},
    {"gamma.knee2", 0xC984, 0, 10, 0, offsetof(Settings, gamma.knee2), "The output at this knee."},
    {"gamma.knee3", 0xC986, 0, 10, 0, offsetof(Settings, gamma.knee3), "The output at this knee."},
    {"gamma.knee4", 0xC988, 0, 10, 0, offsetof(Settings, gamma.knee4), "The output at this knee."},
    {"gamma.knee5", 0xC98A, 0, 10, 0, offsetof(Settings, gamma.knee5), "The output at this knee."},
    {"gamma.knee6", 0xC98C, 0, 10, 0, offsetof(Settings, gamma.knee6), "The output at this knee."},
    {"gamma.knee7", 0xC98E, 0, 10, 0, offsetof(Settings, gamma.knee7), "The output at this knee."},
    {"gamma.knee8", 0xC990, 0, 10, 0, offsetof(Settings, gamma.knee8), "The output at this knee."},
    {"gamma.knee9", 0xC992, 0, 10, 0, offsetof(Settings, gamma.knee9), "The output at this knee."},
    {"gamma.knee10", 0xC994, 0, 10, 0, offsetof(Settings, gamma.knee10), "The output at this knee."},
    {"gamma.knee11", 0xC996, 0, 10, 0, offsetof(Settings, gamma.knee11), "The output at this knee."},
    {"gamma.knee12", 0xC998, 0, 10, 0, offsetof(Settings, gamma.knee12), "The output at this knee."},
    {"gamma.knee13", 0xC99A, 0, 10, 0, offsetof(Settings, gamma.knee13), "The output at this knee."},
    {"gamma.knee14", 0xC99C, 0, 10, 0, offsetof(Settings, gamma.knee14), "The output at this knee."},
    {"gamma.knee15", 0xC99E, 0, 10, 0, offsetof(Settings, gamma.knee15), "The output at this knee."},
    {"gamma.knee16", 0xC9A0, 0, 10, 0, offsetof(Settings, gamma.knee16), "The output at this knee."},
    {"gamma.knee17", 0xC9A2, 0, 10, 0, offsetof(Settings, gamma.knee17), "The output at this knee."},
    {"gamma.knee18", 0xC9A4, 0, 10, 0, offsetof(Settings, gamma.knee18), "The output at this knee."},
    {"gamma.knee19", 0xC9A6, 0, 10, 0, offsetof(Settings, gamma.knee19), "The output at this knee."},
    {"gamma.knee20", 0xC9A8, 0, 10, 0, offsetof(Settings, gamma.knee20), "The output at this knee."},
    {"gamma.knee21", 0xC9AA, 0, 10, 0, offsetof(Settings, gamma.knee21), "The output at this knee."},
    {"gamma.knee22", 0xC9AC, 0, 10, 0, offsetof(Settings, gamma.knee22), "The output at this knee."},
    {"gamma.knee23", 0xC9AE, 0, 10, 0, offsetof(Settings, gamma.knee23), "The output at this knee."},
    {"gamma.knee24", 0xC9B0, 0, 10, 0, offsetof(Settings, gamma.knee24), "The output at this knee."},
    {"gamma.knee25", 0xC9B2, 0, 10, 0, offsetof(Settings, gamma.knee25), "The output at this knee."},
    {"gamma.knee26", 0xC9B4, 0, 10, 0, offsetof(Settings, gamma.knee26), "The output at this knee."},
    {"gamma.knee27", 0xC9B6, 0, 10, 0, offsetof(Settings, gamma.knee27), "The output at this knee."},
    {"gamma.knee28", 0xC9B8, 0, 10, 0, offsetof(Settings, gamma.knee28), "The output at this knee."},
    {"gamma.knee29", 0xC9BA, 0, 10, 0, offsetof(Settings, gamma.knee29), "The output at this knee."},
    {"gamma.knee30", 0xC9BC, 0, 10, 0, offsetof(Settings, gamma.knee30), "The output at this knee."},
    {"gamma.knee31", 0xC9BE, 0, 10, 0, offsetof(Settings, gamma.knee31), "The output at this knee."},
    {"gamma.knee32", 0xC9C0, 0, 10, 0, offsetof(Settings, gamma.knee32), "The output at this knee."},
    {"gamma.on", 0xC9C2, 0, 1, 0, offsetof(Settings, gamma.on), "1 turns the stage on."},
    {"ycbcr.on", 0xC9C8, 0, 1, 0, offsetof(Settings, ycbcr.on), "1 turns the stage on. Without it the pixels stay RGB."},
    {"effect.on", 0xC9D0, 0, 1, 0, offsetof(Settings, effect.on), "1 turns the stage on."},
    {"effect.luma_taps", 0xC9D2, 0, 2, 0, offsetof(Settings, effect.luma_taps), "A horizontal low-pass filter. 0: none, 1: 3 taps, 2 or 3: 5 taps."},
    {"effect.chroma_taps", 0xC9D4, 0, 2, 0, offsetof(Settings, effect.chroma_taps), "The same for Cb and Cr."},
    {"effect.kill_above", 0xC9D6, 0, 10, 0, offsetof(Settings, effect.kill_above), "Colour fades where the 10-bit luma is above this."},
    {"effect.kill_slope", 0xC9D8, 0, 4, 0, offsetof(Settings, effect.kill_slope), "It fades by so many 256ths for each step of luma."},
    {"effect.brightness", 0xC9DA, 0, 10, -512, offsetof(Settings, effect.brightness), "Added to the 10-bit luma."},
    {"effect.contrast", 0xC9DC, 0, 8, 0, offsetof(Settings, effect.contrast), "In 64ths."},
    {"effect.saturation", 0xC9DE, 0, 8, 0, offsetof(Settings, effect.saturation), "In 64ths."},
    {"effect.hue", 0xC9E0, 0, 6, 0, offsetof(Settings, effect.hue), "In 64ths of a turn."},
    {"effect.style", 0xC9E2, 0, 3, 0, offsetof(Settings, effect.style), "1: negative, 2: solar, 3: emboss, 4: binary, 5: sepia, 6: grey. Others: none."},
    {"format.on", 0xC9E8, 0, 1, 0, offsetof(Settings, format.on), "1 gives 4:2:2, and 0 three channels of 8 bits."},
    {"format.deep", 0xC9EA, 0, 1, 0, offsetof(Settings, format.deep), "1 gives 10 bits, and 0 gives 8."},
    {"format.limited", 0xC9EC, 0, 1, 0, offsetof(Settings, format.limited), "1 gives the range of BT.601, and 0 the full range of JPEG."},
    {"format.swap_chroma", 0xC9EE, 0, 1, 0, offsetof(Settings, format.swap_chroma), "1 sends Cr before Cb."},
    {"stats.left", 0xC9F0, 0, 12, 0, offsetof(Settings, stats.left), "The first column of the inclusion window."},
    {"stats.top", 0xC9F2, 0, 11, 0, offsetof(Settings, stats.top), "Its first row."},
    {"stats.right", 0xC9F4, 0, 12, 0, offsetof(Settings, stats.right), "The column after its last."},
    {"stats.bottom", 0xC9F6, 0, 11, 0, offsetof(Settings, stats.bottom), "The row after its last."},
    {"stats.skip_left", 0xC9F8, 0, 12, 0, offsetof(Settings, stats.skip_left), "The first column of the exclusion window."},
    {"stats.skip_top", 0xC9FA, 0, 11, 0, offsetof(Settings, stats.skip_top), "Its first row."},
    {"stats.skip_right", 0xC9FC, 0, 12, 0, offsetof(Settings, stats.skip_right), "The column after its last."},
    {"stats.skip_bottom", 0xC9FE, 0, 11, 0, offsetof(Settings, stats.skip_bottom), "The row after its last."},
    {"stats.darkest", 0xCA00, 0, 9, 0, offsetof(Settings, stats.darkest), "The lowest level, in 16ths of a stop."},
    {"stats.brightest", 0xCA02, 0, 9, 0, offsetof(Settings, stats.brightest), "The highest level."},
    {"block_stats.mode", 0xCA08, 0, 3, 0, offsetof(Settings, block_stats.mode), "The live-view resolution. 0 or 7: 512x384, 1: 448x336, 2: 384x288, 3: 384x256, 4: 320x240, 5: 288x216, 6: 400x300."},
    {"block_stats.halves", 0xCA0A, 0, 1, 0, offsetof(Settings, block_stats.halves), "Double resolution: twice as many rows of blocks, each half as tall."},
    {"block_stats.skips", 0xCA0C, 0, 1, 0, offsetof(Settings, block_stats.skips), "1 leaves gaps between the blocks."},
    {"block_stats.skip_x", 0xCA0E, 0, 7, 0, offsetof(Settings, block_stats.skip_x), "The columns in a gap, less one."},
    {"block_stats.skip_y", 0xCA10, 0, 7, 0, offsetof(Settings, block_stats.skip_y), "The rows in a gap, less one."},
    {"block_stats.big_endian", 0xCA12, 0, 1, 0, offsetof(Settings, block_stats.big_endian), "1 gives red, green, blue, focus. 0 gives green, red, focus, blue."},
    {"block_stats.auto_clear", 0xCA14, 0, 1, 0, offsetof(Settings, block_stats.auto_clear), "1 empties the FIFO as each frame starts."},
    {"exposure.mode", 0xCA20, 0, 2, 0, offsetof(Settings, exposure.mode), "0: auto, 1: triggered auto, 2: manual, 3: host."},
    {"exposure.target", 0xCA22, 0, 9, 0, offsetof(Settings, exposure.target), "The mean level to reach, in 16ths of a stop."},
    {"exposure.dead_band", 0xCA24, 0, 6, 0, offsetof(Settings, exposure.dead_band), "Errors up to so many 16ths of a stop are left."},
    {"exposure.filter", 0xCA26, 0, 4, 0, offsetof(Settings, exposure.filter), "The 16ths of the filtered level that stay from frame to frame."},
    {"exposure.speed", 0xCA28, 0, 4, 0, offsetof(Settings, exposure.speed), "A step takes out (speed + 1) / 16 of the error."},
    {"exposure.delay", 0xCA2A, 0, 3, 0, offsetof(Settings, exposure.delay), "Frames that are not measured after a step."},
    {"exposure.late_gain", 0xCA2C, 0, 1, 0, offsetof(Settings, exposure.late_gain), "1 holds a new gain back for a frame, for a sensor that is quicker with gain than with time."},
    {"exposure.time", 0xCA2E, 0, 16, 0, offsetof(Settings, exposure.time), "The exposure time in lines: to start from, or for the manual and host modes."},
    {"exposure.gain", 0xCA30, 0, 10, 0, offsetof(Settings, exposure.gain), "The same for the sensor gain, in 32nds."},
    {"exposure.shortest", 0xCA32, 0, 16, 0, offsetof(Settings, exposure.shortest), "The shortest time."},
    {"exposure.longest", 0xCA34, 0, 16, 0, offsetof(Settings, exposure.longest), "The longest time."},
    {"exposure.most_gain", 0xCA36, 0, 10, 0, offsetof(Settings, exposure.most_gain), "The largest gain."},
    {"exposure.mains", 0xCA38, 0, 2, 0, offsetof(Settings, exposure.mains), "Avoids flicker. 0: no, 1: 50 Hz, 2: 60 Hz."},
    {"exposure.line_rate", 0xCA3A, 0, 16, 0, offsetof(Settings, exposure.line_rate), "Lines per second of the sensor."},
    {"exposure.indoor", 0xCA3C, 0, 1, 0, offsetof(Settings, exposure.indoor), "1 never exposes for less than a period of the flicker."},
    {"exposure.dark", 0xCA3E, 0, 9, 0, offsetof(Settings, exposure.dark), "Below this mean level the picture fades to black, over two stops."},
    {"exposure.weights0", 0xCA40, 0, 15, 0, offsetof(Settings, exposure.weights0), "The weights of a row of windows, three bits each, the leftmost lowest."},
    {"exposure.weights1", 0xCA42, 0, 15, 0, offsetof(Settings, exposure.weights1), "The weights of a row of windows, three bits each, the leftmost lowest."},
    {"exposure.weights2", 0xCA44, 0, 15, 0, offsetof(Settings, exposure.weights2), "The weights of a row of windows, three bits each, the leftmost lowest."},
    {"exposure.weights3", 0xCA46, 0, 15, 0, offsetof(Settings, exposure.weights3), "The weights of a row of windows, three bits each, the leftmost lowest."},
    {"exposure.weights4", 0xCA48, 0, 15, 0, offsetof(Settings, exposure.weights4), "The weights of a row of windows, three bits each, the leftmost lowest."},
    {"balance.mode", 0xCA50, 0, 2, 0, offsetof(Settings, balance.mode), "0: auto, 1: triggered auto, 2: manual, 3: host."},
    {"balance.temperature", 0xCA52, 0, 14, 0, offsetof(Settings, balance.temperature), "In kelvin, for the manual mode."},
    {"balance.tint", 0xCA54, 0, 8, 0, offsetof(Settings, balance.tint), "How far a gain may stray from the line between the calibrations, in 64ths."},
    {"balance.least_gain", 0xCA56, 0, 14, 0, offsetof(Settings, balance.least_gain), "The lowest red or blue gain, in 1024ths."},
    {"balance.most_gain", 0xCA58, 0, 14, 0, offsetof(Settings, balance.most_gain), "The highest."},
    {"balance.dead_band", 0xCA5A, 0, 8, 0, offsetof(Settings, balance.dead_band), "Errors that add up to no more than this are left."},
    {"balance.speed", 0xCA5C, 0, 4, 0, offsetof(Settings, balance.speed), "A frame takes out (speed + 1) / 16 of the error."},
    {"port.bus", 0xCA60, 0, 2, 0, offsetof(Settings, port.bus), "0: two clocks a pixel, 1: one clock with chroma on top, 2 or 3: SMPTE 296M. Bayer always takes one clock."},
    {"port.msb_align", 0xCA62, 0, 1, 0, offsetof(Settings, port.msb_align), "1 puts a narrow word at the top of DOUT."},
    {"port.swap_bytes", 0xCA64, 0, 1, 0, offsetof(Settings, port.swap_bytes), "1 sends luma before chroma, or on top."},
    {"port.blanking", 0xCA66, 0, 11, 0, offsetof(Settings, port.blanking), "Clocks between lines, and before and after them in a frame. At least 16 are given."},
    {"port.trigger", 0xCA68, 0, 2, 0, offsetof(Settings, port.trigger), "0: the sensor runs freely, 1: a frame for each pulse of FRAME_SYNC, 2 or 3: frames from the first pulse on."},
    {"port.gpio_levels", 0xCA6A, 0, 5, 0, offsetof(Settings, port.gpio_levels), "What GPIO 5 to 1 drive."},
    {"port.gpio_driven", 0xCA6C, 0, 5, 0, offsetof(Settings, port.gpio_driven), "Which of them are outputs."},
    {"sensor_bus.device", 0xCA70, 0, 8, 0, offsetof(Settings, sensor_bus.device), "Its I2C address, in the 8-bit form."},
    {"sensor_bus.phase_clocks", 0xCA72, 0, 8, 0, offsetof(Settings, sensor_bus.phase_clocks), "Clocks in a quarter of an SCL period, at least 6."},
    {"sensor_bus.time_register", 0xCA74, 0, 16, 0, offsetof(Settings, sensor_bus.time_register), "Takes the exposure time."},
    {"sensor_bus.gain_register", 0xCA76, 0, 16, 0, offsetof(Settings, sensor_bus.gain_register), "Takes the gain."},
    {"sensor_bus.flip_register", 0xCA78, 0, 16, 0, offsetof(Settings, sensor_bus.flip_register), "Takes `flip.vertical` in bit 15."},
    {"sensor_bus.start_register", 0xCA7A, 0, 16, 0, offsetof(Settings, sensor_bus.start_register), "Takes `start_value` after each Change-Config."},
    {"sensor_bus.start_value", 0xCA7C, 0, 16, 0, offsetof(Settings, sensor_bus.start_value), "Sets the sensor to send frames while its trigger is high."},
    {"crop.width", 0xCA90, 0, 12, 0, offsetof(Settings, crop.width), "Even, and at least 16."},
    {"crop.height", 0xCA92, 0, 11, 0, offsetof(Settings, crop.height), "Even, and at least 16."},
    {"crop.left", 0xCA94, 0, 11, 0, offsetof(Settings, crop.left), "Its first column."},
    {"crop.top", 0xCA96, 0, 11, 0, offsetof(Settings, crop.top), "Its first row."},
}};

}  // namespace pixlock::model::isp
