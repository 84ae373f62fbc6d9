// Runs `exposure` and `balance` on the words of `stats`, keeps their results for the next frame, and passes
// all three on to the status registers.
//
// Timing: about 5,500 clocks from starts_i. The outputs change meanwhile, so no frame may be under way.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_loops (
    input  wire         clk_i,
    input  wire         rst_i,
    /* verilator lint_off UNUSED */
    input  wire [8*'hCAA0-1:8*'hC800] live_i,  // the setting at address A is at bit 8 * A
    /* verilator lint_on UNUSED */
    input  wire         starts_i,
    input  wire         measured_i,  // by a frame
    input  wire         blind_i,  // its words are not to be used
    input  wire         fresh_i,  // no frame has come yet
    input  wire         trigger_i,
    output wire         busy_o,
    input  wire         stats_valid_i,
    output wire         stats_ready_o,
    input  wire [ 29:0] stats_data_i,
    output reg          status_write_o,
    output reg  [  6:0] status_index_o,
    output reg  [ 29:0] status_data_o,
    output reg  [ 15:0] sensor_time_o,
    output reg  [  9:0] sensor_gain_o,
    output reg  [ 11:0] noise_slope_o,
    output reg  [  8:0] fade_o,
    output reg  [ 55:0] gains_o,  // {B, Gb, Gr, R}
    output reg  [125:0] matrix_o  // rr lowest
);
  localparam [6:0] STATS_WORDS = 7'd95, EXPOSURE_AT = 7'd96, BALANCE_AT = 7'd108;
  localparam [3:0] EXPOSURE_WORDS = 4'd11;
  localparam [4:0] BALANCE_WORDS = 5'd19;

  reg [6:0] stats_q;  // the words that have passed
  reg [3:0] exposure_q;
  reg [4:0] balance_q;
  reg [12:0] luma_q, filtered_q;
  reg [9:0] next_gain_q;
  reg [2:0] countdown_q;
  reg [13:0] red_ratio_q, blue_ratio_q;

  wire exposure_ready, balance_ready, exposure_out_valid, balance_out_valid;
  wire [15:0] exposure_out_data, balance_out_data;
  wire offered = stats_q != STATS_WORDS && (stats_valid_i || !measured_i);
  wire passes = offered && exposure_ready && balance_ready;
  wire [29:0] word = measured_i ? stats_data_i : 30'd0;
  wire [29:0] seen = blind_i ? 30'd0 : word;
  // One word a clock goes to the status registers. Neither loop gives any before it has taken all.
  wire exposure_out_ready = 1'b1, balance_out_ready = !exposure_out_valid;

  assign stats_ready_o = passes && measured_i;
  assign busy_o = exposure_q != EXPOSURE_WORDS || balance_q != BALANCE_WORDS;

  // Before the first frame they have nothing to go by but the values to start from.
  function [1:0] mode_of(input [1:0] mode, input fresh);
    mode_of = fresh && !mode[1] ? 2'd3 : mode;
  endfunction

  pixlock_exposure exposure (
      .clk_i(clk_i), .rst_i(rst_i), .trigger_i(trigger_i), .mode_i(mode_of(live_i[8*'hCA20+:2], fresh_i)),
      .target_i(live_i[8*'hCA22+:9]), .dead_band_i(live_i[8*'hCA24+:6]), .filter_i(live_i[8*'hCA26+:4]),
      .speed_i(live_i[8*'hCA28+:4]), .delay_i(live_i[8*'hCA2A+:3]), .late_gain_i(live_i[8*'hCA2C]),
      .time_i(live_i[8*'hCA2E+:16]), .gain_i(live_i[8*'hCA30+:10]), .shortest_i(live_i[8*'hCA32+:16]),
      .longest_i(live_i[8*'hCA34+:16]), .most_gain_i(live_i[8*'hCA36+:10]), .mains_i(live_i[8*'hCA38+:2]),
      .line_rate_i(live_i[8*'hCA3A+:16]), .indoor_i(live_i[8*'hCA3C]), .dark_i(live_i[8*'hCA3E+:9]),
      .weights0_i(live_i[8*'hCA40+:15]), .weights1_i(live_i[8*'hCA42+:15]), .weights2_i(live_i[8*'hCA44+:15]),
      .weights3_i(live_i[8*'hCA46+:15]), .weights4_i(live_i[8*'hCA48+:15]), .slope_i(live_i[8*'hC856+:12]),
      .luma_i(luma_q), .fade_i(fade_o), .sensor_time_i(sensor_time_o), .next_gain_i(next_gain_q),
      .filtered_i(filtered_q), .countdown_i(countdown_q), .in_valid_i(offered && balance_ready),
      .in_ready_o(exposure_ready), .in_data_i(seen), .out_valid_o(exposure_out_valid), .out_ready_i(exposure_out_ready),
      .out_data_o(exposure_out_data)
  );
  pixlock_balance balance (
      .clk_i(clk_i), .rst_i(rst_i), .trigger_i(trigger_i), .mode_i(mode_of(live_i[8*'hCA50+:2], fresh_i)),
      .temperature_i(live_i[8*'hCA52+:14]), .tint_i(live_i[8*'hCA54+:8]), .least_gain_i(live_i[8*'hCA56+:14]),
      .most_gain_i(live_i[8*'hCA58+:14]), .dead_band_i(live_i[8*'hCA5A+:8]), .speed_i(live_i[8*'hCA5C+:4]),
      .red_i(live_i[8*'hC86A+:14]), .green_r_i(live_i[8*'hC86C+:14]), .green_b_i(live_i[8*'hC86E+:14]),
      .blue_i(live_i[8*'hC870+:14]), .rr_i(live_i[8*'hC8D2+:14]), .rg_i(live_i[8*'hC8D4+:14]),
      .rb_i(live_i[8*'hC8D6+:14]), .gr_i(live_i[8*'hC8D8+:14]), .gg_i(live_i[8*'hC8DA+:14]),
      .gb_i(live_i[8*'hC8DC+:14]), .br_i(live_i[8*'hC8DE+:14]), .bg_i(live_i[8*'hC8E0+:14]),
      .bb_i(live_i[8*'hC8E2+:14]), .warm_kelvin_i(live_i[8*'hC8F0+:14]), .warm_red_i(live_i[8*'hC8F2+:14]),
      .warm_blue_i(live_i[8*'hC8F4+:14]), .warm_rr_i(live_i[8*'hC8F6+:14]), .warm_rg_i(live_i[8*'hC8F8+:14]),
      .warm_rb_i(live_i[8*'hC8FA+:14]), .warm_gr_i(live_i[8*'hC8FC+:14]), .warm_gg_i(live_i[8*'hC8FE+:14]),
      .warm_gb_i(live_i[8*'hC900+:14]), .warm_br_i(live_i[8*'hC902+:14]), .warm_bg_i(live_i[8*'hC904+:14]),
      .warm_bb_i(live_i[8*'hC906+:14]), .cool_kelvin_i(live_i[8*'hC910+:14]), .cool_red_i(live_i[8*'hC912+:14]),
      .cool_blue_i(live_i[8*'hC914+:14]), .cool_rr_i(live_i[8*'hC916+:14]), .cool_rg_i(live_i[8*'hC918+:14]),
      .cool_rb_i(live_i[8*'hC91A+:14]), .cool_gr_i(live_i[8*'hC91C+:14]), .cool_gg_i(live_i[8*'hC91E+:14]),
      .cool_gb_i(live_i[8*'hC920+:14]), .cool_br_i(live_i[8*'hC922+:14]), .cool_bg_i(live_i[8*'hC924+:14]),
      .cool_bb_i(live_i[8*'hC926+:14]), .red_ratio_i(red_ratio_q), .blue_ratio_i(blue_ratio_q),
      .in_valid_i(offered && exposure_ready), .in_ready_o(balance_ready), .in_data_i(seen),
      .out_valid_o(balance_out_valid), .out_ready_i(balance_out_ready), .out_data_o(balance_out_data)
  );

  always @(posedge clk_i) begin
    status_write_o <= passes || exposure_out_valid || balance_out_valid;
    if (passes) begin
      {status_index_o, status_data_o} <= {stats_q, word};
      stats_q <= stats_q + 7'd1;
    end else if (exposure_out_valid) begin
      {status_index_o, status_data_o} <= {EXPOSURE_AT + {3'd0, exposure_q}, 14'd0, exposure_out_data};
      exposure_q <= exposure_q + 4'd1;
      case (exposure_q)
        4'd0: luma_q <= exposure_out_data[12:0];
        4'd1: fade_o <= exposure_out_data[8:0];
        4'd4: sensor_time_o <= exposure_out_data;
        4'd5: sensor_gain_o <= exposure_out_data[9:0];
        4'd6: next_gain_q <= exposure_out_data[9:0];
        4'd7: filtered_q <= exposure_out_data[12:0];
        4'd8: countdown_q <= exposure_out_data[2:0];
        4'd9: noise_slope_o <= exposure_out_data[11:0];
        default: ;
      endcase
    end else if (balance_out_valid) begin
      {status_index_o, status_data_o} <= {BALANCE_AT + {2'd0, balance_q}, 14'd0, balance_out_data};
      balance_q <= balance_q + 5'd1;
      if (balance_q == 5'd2) red_ratio_q <= balance_out_data[13:0];
      if (balance_q == 5'd3) blue_ratio_q <= balance_out_data[13:0];
      // The last 13 words stay here.
      {matrix_o, gains_o} <= {balance_out_data[13:0], matrix_o, gains_o[55:14]};
    end

    if (starts_i) {stats_q, exposure_q, balance_q} <= 0;
    if (rst_i) begin
      {stats_q, exposure_q, balance_q} <= {STATS_WORDS, EXPOSURE_WORDS, BALANCE_WORDS};
      {luma_q, filtered_q, next_gain_q, countdown_q, red_ratio_q, blue_ratio_q} <= 0;
      {sensor_time_o, sensor_gain_o, status_write_o, fade_o} <= 256;
    end
  end
endmodule
