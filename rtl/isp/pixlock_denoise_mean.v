// The mean, rounded down, of a centre and those of 14 others that are alike. The rest come as 0. If it
// is weighted the centre counts three times, or twice when all are alike.
//
// Timing: a latency of six clocks with advance_i high.
/* verilator lint_off TIMESCALEMOD */
module pixlock_denoise_mean (
    input  wire         clk_i,
    input  wire         advance_i,
    input  wire         weighted_i,
    input  wire [ 19:0] centre_i,
    input  wire [279:0] others_i,
    input  wire [ 13:0] alike_i,
    output wire [ 19:0] mean_o
);
  // With n up to 16 and a sum below n * 2^20, multiplying by these is exact.
  (* rom_style = "logic" *) reg [28:0] reciprocals[0:15];
  integer n;
  /* verilator lint_off WIDTH */
  initial for (n = 1; n <= 16; n = n + 1) reciprocals[n-1] = ((1 << 28) + n - 1) / n;
  /* verilator lint_on WIDTH */

  reg [7*21-1:0] twos_q;
  reg [3*22-1:0] fours_q;
  reg [21:0] centre_q;
  reg [22:0] rest_q, first_half_q;
  reg [23:0] second_half_q, sum_q;
  reg [13:0] alike_q;
  reg [3:0] others_q, divisor_q;  // the divisor less one
  reg [28:0] reciprocal_q;
  reg [37:0] low_q;
  reg [33:0] high_q, quotient_q;
  wire unused = &{low_q[13:0], quotient_q[13:0]};

  assign mean_o = quotient_q[33:14];

  always @(posedge clk_i) begin : step
    reg [3:0] count;
    integer i;

    if (advance_i) begin
      quotient_q <= high_q + {10'd0, low_q[37:14]};
      high_q <= sum_q * reciprocal_q[28:14];
      low_q <= sum_q * reciprocal_q[13:0];

      sum_q <= {1'b0, first_half_q} + second_half_q;
      reciprocal_q <= reciprocals[divisor_q];

      first_half_q <= fours_q[0+:22] + fours_q[22+:22];
      second_half_q <= {1'b0, fours_q[44+:22]} + rest_q;
      divisor_q <= !weighted_i ? others_q : others_q == 4'd14 ? 4'd15 : others_q + 4'd2;

      for (i = 0; i < 3; i = i + 1) fours_q[22*i+:22] <= twos_q[42*i+:21] + twos_q[42*i+21+:21];
      rest_q <= {1'b0, twos_q[126+:21]} + centre_q;
      count = 0;
      for (i = 0; i < 14; i = i + 1) count = count + {3'd0, alike_q[i]};
      others_q <= count;

      for (i = 0; i < 7; i = i + 1) twos_q[21*i+:21] <= others_i[40*i+:20] + others_i[40*i+20+:20];
      centre_q <= {2'd0, centre_i} + (!weighted_i ? 22'd0 : &alike_i ? {2'd0, centre_i} : {1'b0, centre_i, 1'b0});
      alike_q <= alike_i;
    end
  end
endmodule
