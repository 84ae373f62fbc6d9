// RGB to the full-range YCbCr of JPEG. The rows of the matrix add up to 1 or 0, so it works on red and
// blue less green, with four multipliers. For 8-bit output it uses only the top 8 bits, as libjpeg would.
//
// Timing: a pixel on every clock, with a latency of four clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_ycbcr (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        on_i,
    input  wire        deep_i,
    input  wire        limited_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [29:0] in_data_i,  // {R, G, B}
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [29:0] out_data_o,  // {Y, Cb, Cr}
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign in_ready_o = advance;

  wire narrow = on_i && !deep_i && !limited_i;
  wire [29:0] kept = {3{8'hFF, {2{!narrow}}}};
  wire [29:0] pixel = in_data_i & kept;
  wire [29:0] unconverted;

  reg signed [10:0] red_q, blue_q, late_red_q, late_blue_q;
  reg [9:0] green_q;
  reg signed [25:0] luma_part_q, cb_part_q, cr_part_q, luma_q, cb_q, cr_q;
  wire unused = &{luma_q[15:0], cb_q[15:0], cr_q[15:0]};

  // Half a step, and for chroma the least bit less.
  wire signed [25:0] half = narrow ? 26'h20000 : 26'h8000;
  wire signed [25:0] middle = narrow ? 26'h201FFFC : 26'h2007FFF;

  pixlock_hold #(.BITS(30), .DEPTH(3)) bypass (
      .clk_i(clk_i), .advance_i(advance), .data_i(in_data_i), .data_o(unconverted)
  );
  pixlock_delay #(.BITS(2), .DEPTH(4)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(in_valid_i), .valid_o(out_valid_o),
      .data_i({in_first_i, in_last_i}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin
    if (advance) begin
      out_data_o <= on_i ? {luma_q[25:16], cb_q[25:16], cr_q[25:16]} & kept : unconverted;
      luma_q <= luma_part_q + late_blue_q * 14'sd7471;
      cb_q <= cb_part_q + {late_blue_q, 15'd0};
      cr_q <= cr_part_q + {late_red_q, 15'd0};
      luma_part_q <= red_q * 16'sd19595 + ($signed({green_q, 16'd0}) | half);
      cb_part_q <= red_q * -26'sd11059 + middle;
      cr_part_q <= blue_q * -26'sd5329 + middle;
      {late_red_q, late_blue_q} <= {red_q, blue_q};
      red_q <= pixel[29:20] - pixel[19:10];
      blue_q <= pixel[9:0] - pixel[19:10];
      green_q <= pixel[19:10];
    end
  end
endmodule
