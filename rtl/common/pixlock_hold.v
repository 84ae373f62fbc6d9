// Carries data beside a pipeline whose stages all move on advance_i.
//
// Timing: a latency of DEPTH such clocks.
// Reset: none.
/* verilator lint_off TIMESCALEMOD */
module pixlock_hold #(
    parameter BITS  = 8,
    parameter DEPTH = 1
) (
    input  wire            clk_i,
    input  wire            advance_i,
    input  wire [BITS-1:0] data_i,
    output wire [BITS-1:0] data_o
);
  reg [DEPTH*BITS-1:0] stages_q;
  wire [(DEPTH+1)*BITS-1:0] chain = {stages_q, data_i};

  // A shift register in a LUT pays only if it is long: a slice has twice as many flip-flops as LUTs.
  generate
    if (DEPTH >= 2 && DEPTH <= 6) begin : flip_flops
      (* keep *) always @(posedge clk_i) if (advance_i) stages_q <= chain[DEPTH*BITS-1:0];
    end else begin : any_way
      always @(posedge clk_i) if (advance_i) stages_q <= chain[DEPTH*BITS-1:0];
    end
  endgenerate

  assign data_o = chain[DEPTH*BITS+:BITS];
endmodule
