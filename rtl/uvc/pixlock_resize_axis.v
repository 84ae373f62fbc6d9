// Where the samples along one axis fall among those of a smaller picture. Each covers `step` 65536ths of an output
// sample, which is to_i / from_i rounded up. Cut to 16ths, that is its weight; what crosses into the next
// output sample goes to that one, so the weights of each add up to 16.
//
// Timing: ready_o rises 17 clocks after a reset. The outputs are those of the present sample.
// Reset: one clock, after either size has changed.
/* verilator lint_off TIMESCALEMOD */
module pixlock_resize_axis #(
    parameter LANES = 1  // a second one moves on by itself, for chroma
) (
    input  wire               clk_i,
    input  wire               rst_i,
    input  wire [       10:0] from_i,
    input  wire [       10:0] to_i,
    output wire               ready_o,
    input  wire [  LANES-1:0] next_i,
    input  wire               rewind_i,  // with next_i
    output wire [  LANES-1:0] closes_o,  // the sample completes an output
    output wire [5*LANES-1:0] weight_o,  // in the present output
    output wire [4*LANES-1:0] spill_o    // in the next
);
  // ceil(a / b) is (a - 1) / b + 1, so the low 16 bits of the dividend are ones. A marker leads the quotient.
  reg [16:0] quotient_q;
  reg [10:0] remainder_q;
  wire [12:0] trial = {1'b0, remainder_q, 1'b1} - {2'b00, from_i};
  wire unused = trial[11];

  assign ready_o = quotient_q[16];

  always @(posedge clk_i) begin
    if (!ready_o) begin
      quotient_q  <= {quotient_q[15:0], !trial[12]};
      remainder_q <= trial[12] ? {remainder_q[9:0], 1'b1} : trial[10:0];
    end
    if (rst_i) {quotient_q, remainder_q} <= {17'd1, to_i - 11'd1};
  end

  genvar i;
  generate
    for (i = 0; i < LANES; i = i + 1) begin : lanes
      reg  [15:0] phase_q;
      wire [16:0] reached = {1'b0, phase_q} + {1'b0, quotient_q[15:0]} + 17'd1;

      assign closes_o[i] = reached[16];
      assign weight_o[5*i+:5] = (reached[16] ? 5'd16 : {1'b0, reached[15:12]}) - {1'b0, phase_q[15:12]};
      assign spill_o[4*i+:4] = reached[15:12];

      always @(posedge clk_i) begin
        if (next_i[i]) phase_q <= rewind_i ? 16'd0 : reached[15:0];
        if (rst_i) phase_q <= 0;
      end
    end
  endgenerate
endmodule
