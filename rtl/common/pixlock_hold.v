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
  genvar i;
  generate
    for (i = 0; i < DEPTH; i = i + 1) begin : stages
      wire [BITS-1:0] next;
      reg  [BITS-1:0] data_q;

      if (i == 0) begin : from_input
        assign next = data_i;
      end else begin : from_stage
        assign next = stages[i-1].data_q;
      end

      // A shift register in a LUT pays only if it is long: a slice has twice as many flip-flops as LUTs.
      if (DEPTH <= 6 && i % 2 == 1) begin : flip_flops
        (* keep *) always @(posedge clk_i) if (advance_i) data_q <= next;
      end else begin : any_way
        always @(posedge clk_i) if (advance_i) data_q <= next;
      end
    end
  endgenerate

  assign data_o = stages[DEPTH-1].data_q;
endmodule
