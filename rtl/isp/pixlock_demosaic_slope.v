// How much the colour difference changes from a pixel to the next one along a line of the mosaic. It
// takes the two pixels before these, and the two after.
//
// Timing: a latency of three clocks with advance_i high.
/* verilator lint_off TIMESCALEMOD */
module pixlock_demosaic_slope (
    input  wire        clk_i,
    input  wire        advance_i,
    input  wire [23:0] before_i,  // the farther on top
    input  wire [23:0] after_i,  // the nearer on top
    output reg  [12:0] size_o
);
  reg [12:0] outer_q, inner_q;
  reg [13:0] change_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      size_o   <= (change_q[12:0] ^ {13{change_q[13]}}) + {12'd0, change_q[13]};
      change_q <= inner_q - outer_q;
      outer_q  <= before_i[23:12] + after_i[11:0];
      inner_q  <= before_i[11:0] + after_i[23:12];
    end
  end
endmodule
