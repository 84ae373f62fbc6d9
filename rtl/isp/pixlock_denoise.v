// Takes the mean of the samples of the same colour, in three rows and five columns, whose guide is
// within a threshold of the centre's. The guide is the sample itself, or that and its two neighbours.
//
// Timing: a pixel on every clock, with a latency of two lines and 21 clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_denoise #(
    parameter MAX_WIDTH = 1280
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] height_i,
    input  wire        on_i,
    input  wire        guided_i,
    input  wire [15:0] floor_i,
    input  wire [11:0] slope_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output wire [19:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  wire column_valid, column_first, column_last, three_valid, three_first, three_last, guided_valid, guided_first, guided_last, window_valid, window_first, window_last;
  wire [59:0] column;
  wire at_top, at_bottom;

  pixlock_line_buffer #(.BITS(20), .STEP(2), .MAX_WIDTH(MAX_WIDTH)) lines (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .height_i(height_i),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .out_valid_o(column_valid), .out_first_o(column_first), .out_last_o(column_last),
      .out_data_o(column), .out_top_o(at_top), .out_bottom_o(at_bottom)
  );

  // The guides, and the range of guides that are like that of the middle row.
  /* verilator lint_off UNUSED */
  wire [61:0] left, here, right;
  /* verilator lint_on UNUSED */
  reg [59:0] beside_q;
  reg [62:0] guides_q, late_guides_q;
  reg [10:0] root_q;
  reg [23:0] threshold_q;  // in 16ths
  reg [20:0] low_q;
  reg [21:0] high_q;
  wire [59:0] early_samples, samples;
  wire [62:0] guides;
  wire [1:0] row_exists;
  wire unused = &{in_first_i, threshold_q[3:0]};

  pixlock_sliding_window #(.BITS(62), .MIRROR(0)) three (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(column_valid), .in_first_i(column_first), .in_last_i(column_last),
      .in_data_i({!at_top, !at_bottom, column}),
      .out_valid_o(three_valid), .out_first_o(three_first), .out_last_o(three_last),
      .out_data_o({left, here, right})
  );
  pixlock_delay #(.BITS(4), .DEPTH(5)) guiding (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(three_valid), .valid_o(guided_valid),
      .data_i({three_first, three_last, here[61:60]}), .data_o({guided_first, guided_last, row_exists})
  );
  pixlock_hold #(.BITS(60), .DEPTH(1)) early (
      .clk_i(clk_i), .advance_i(advance), .data_i(here[59:0]), .data_o(early_samples)
  );
  pixlock_hold #(.BITS(60), .DEPTH(4)) late (
      .clk_i(clk_i), .advance_i(advance), .data_i(early_samples), .data_o(samples)
  );
  pixlock_hold #(.BITS(63), .DEPTH(2)) guides_wait (
      .clk_i(clk_i), .advance_i(advance), .data_i(guides_q), .data_o(guides)
  );

  // One step of Newton's method from a power of two.
  function [10:0] rough_root(input [20:0] value);
    reg [10:0] scaled, power;
    /* verilator lint_off UNUSED */
    reg [11:0] sum;
    /* verilator lint_on UNUSED */
    integer half;
    begin
      {scaled, power} = {10'd0, value[0], 11'd1};
      for (half = 1; half <= 10; half = half + 1) begin
        if (value[2*half-1+:2] != 2'd0) begin
          scaled = value[half+:11] & ~(11'h7FF << half + 1);
          power  = 11'd1 << half;
        end
      end
      sum = scaled + power;
      rough_root = sum[11:1];
    end
  endfunction

  always @(posedge clk_i) begin : guide
    /* verilator lint_off UNUSED */
    reg [20:0] sum;
    /* verilator lint_on UNUSED */
    reg [21:0] low;
    integer row;

    if (advance) begin
      late_guides_q <= guides;
      low = {1'b0, guides[41:21]} - {2'd0, threshold_q[23:4]};
      low_q <= low[21] ? 21'd0 : low[20:0];
      high_q <= {1'b0, guides[41:21]} + {2'd0, threshold_q[23:4]};
      threshold_q <= root_q * slope_i + {4'd0, floor_i, 4'd0};
      root_q <= rough_root(guides_q[41:21]);
      for (row = 0; row < 3; row = row + 1) begin
        guides_q[21*row+:21] <= early_samples[20*row+:20] + beside_q[20*row+:20];
        sum = left[20*row+:20] + right[20*row+:20];
        beside_q[20*row+:20] <= guided_i ? sum[20:1] : 20'd0;
      end
    end
  end

  // A column is {low, high, which rows exist, their guides, their samples}.
  localparam BITS = 169, LOW = 148, HIGH = 126, EXISTS = 123, GUIDES = 60;
  /* verilator lint_off UNUSED */
  wire [9*BITS-1:0] window;
  /* verilator lint_on UNUSED */

  pixlock_sliding_window #(.BITS(BITS), .REACH(4), .MIRROR(0)) nine (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(guided_valid), .in_first_i(guided_first), .in_last_i(guided_last),
      .in_data_i({low_q, high_q, row_exists[1], 1'b1, row_exists[0], late_guides_q, samples}),
      .out_valid_o(window_valid), .out_first_o(window_first), .out_last_o(window_last),
      .out_data_o(window)
  );

  /* verilator lint_off UNUSED */
  reg [14:0] alike_q;
  /* verilator lint_on UNUSED */
  reg [299:0] terms_q;

  always @(posedge clk_i) begin : compare
    reg [20:0] its_guide;
    reg alike;
    integer tap;

    if (advance) begin
      for (tap = 0; tap < 15; tap = tap + 1) begin
        its_guide = window[tap/3*2*BITS+GUIDES+tap%3*21+:21];
        alike = tap == 7 || (on_i && window[tap/3*2*BITS+EXISTS+tap%3] &&
                             its_guide >= window[4*BITS+LOW+:21] && {1'b0, its_guide} <= window[4*BITS+HIGH+:22]);
        alike_q[tap] <= alike;
        terms_q[20*tap+:20] <= alike ? window[tap/3*2*BITS+tap%3*20+:20] : 20'd0;
      end
    end
  end

  pixlock_denoise_mean mean (
      .clk_i(clk_i), .advance_i(advance), .weighted_i(guided_i), .centre_i(terms_q[159:140]),
      .others_i({terms_q[299:160], terms_q[139:0]}), .alike_i({alike_q[14:8], alike_q[6:0]}),
      .mean_o(out_data_o)
  );
  pixlock_delay #(.BITS(2), .DEPTH(7)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(window_valid), .valid_o(out_valid_o),
      .data_i({window_first, window_last}), .data_o({out_first_o, out_last_o})
  );
endmodule
