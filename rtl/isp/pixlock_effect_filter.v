// The centre of five samples, or by taps_i their filter [1 2 1] or [1 4 6 4 1], rounded.
//
// Timing: a latency of three clocks with advance_i high.
/* verilator lint_off TIMESCALEMOD */
module pixlock_effect_filter (
    input  wire        clk_i,
    input  wire        advance_i,
    input  wire [ 1:0] taps_i,
    input  wire [49:0] samples_i,
    output wire [ 9:0] sample_o
);
  // In 16ths all three are: outer + 4 * near + 2 * (the centre's share) + 8.
  reg [10:0] outer_q, near_q;
  reg [12:0] share_q;
  reg [13:0] sides_q, centre_q, sum_q;
  wire [9:0] centre = samples_i[29:20];
  wire unused = &sum_q[3:0];

  assign sample_o = sum_q[13:4];

  always @(posedge clk_i) begin
    if (advance_i) begin
      sum_q <= sides_q + centre_q;
      sides_q <= {3'd0, outer_q} + {1'b0, near_q, 2'd0};
      centre_q <= {share_q[12:2] + 11'd1, share_q[1:0], 1'b0};
      outer_q <= taps_i[1] ? samples_i[49:40] + samples_i[9:0] : 11'd0;
      near_q <= taps_i != 2'd0 ? samples_i[39:30] + samples_i[19:10] : 11'd0;
      share_q <= taps_i[1] ? {3'd0, centre} + {2'd0, centre, 1'b0} : taps_i[0] ? {1'b0, centre, 2'd0} : {centre, 3'd0};
    end
  end
endmodule
