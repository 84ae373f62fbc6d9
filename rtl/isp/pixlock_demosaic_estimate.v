// Sixteen times green less the centre's colour, from seven pixels in a line: the filter
// [1 -4 7 -8 7 -4 1].
//
// Timing: a latency of four clocks with advance_i high.
/* verilator lint_off TIMESCALEMOD */
module pixlock_demosaic_estimate (
    input  wire        clk_i,
    input  wire        advance_i,
    input  wire [83:0] pixels_i,
    output reg  [17:0] estimate_o
);
  reg [12:0] near_q, middle_q, far_q, late_middle_q;
  reg [11:0] centre_q;
  reg [13:0] near_less_centre_q, far_less_near_q, late_far_q;
  reg [15:0] inner_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      estimate_o <= {inner_q, 2'd0} + {{4{late_far_q[13]}}, late_far_q};
      inner_q <= {near_less_centre_q[13], near_less_centre_q, 1'b0} - {3'd0, late_middle_q};
      late_far_q <= far_less_near_q;
      near_less_centre_q <= near_q - {2'd0, centre_q};
      far_less_near_q <= far_q - near_q;
      late_middle_q <= middle_q;
      near_q <= pixels_i[59:48] + pixels_i[35:24];
      middle_q <= pixels_i[71:60] + pixels_i[23:12];
      far_q <= pixels_i[83:72] + pixels_i[11:0];
      centre_q <= pixels_i[47:36];
    end
  end
endmodule
