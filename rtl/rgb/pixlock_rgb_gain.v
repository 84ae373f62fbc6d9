// White balance: multiplies red and blue by gains in 256ths, rounds, and clips at white.
//
// Timing: a pixel on every clock, with a latency of one clock.
// Reset: one clock drops the pixel in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_rgb_gain (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [ 9:0] red_i,
    input  wire [ 9:0] blue_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [35:0] in_data_i,    // {R, G, B}
    input  wire        in_first_i,
    input  wire        in_last_i,
    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [35:0] out_data_o,
    output reg         out_first_o,
    output reg         out_last_o
);
  function [11:0] scaled(input [11:0] sample, input [9:0] gain);
    reg [21:0] product;
    begin
      product = ({10'd0, sample} * {12'd0, gain} + 22'd128) >> 8;
      scaled  = product > 22'd4095 ? 12'd4095 : product[11:0];
    end
  endfunction

  assign in_ready_o = !out_valid_o || out_ready_i;

  always @(posedge clk_i) begin
    if (in_ready_o) begin
      {out_valid_o, out_first_o, out_last_o} <= {in_valid_i, in_first_i, in_last_i};
      out_data_o <= {
        scaled(in_data_i[35:24], red_i), in_data_i[23:12], scaled(in_data_i[11:0], blue_i)
      };
    end
    if (rst_i) out_valid_o <= 1'b0;
  end
endmodule
