// pixlock_hold with a valid bit.
//
// Timing: a latency of DEPTH clocks with advance_i high.
// Reset: one clock drops all items.
/* verilator lint_off TIMESCALEMOD */
module pixlock_delay #(
    parameter BITS  = 8,
    parameter DEPTH = 1
) (
    input  wire            clk_i,
    input  wire            rst_i,
    input  wire            advance_i,
    input  wire            valid_i,
    input  wire [BITS-1:0] data_i,
    output wire            valid_o,
    output wire [BITS-1:0] data_o
);
  reg  [DEPTH-1:0] valid_q;
  wire [  DEPTH:0] chain = {valid_q, valid_i};

  always @(posedge clk_i) begin
    if (advance_i) valid_q <= chain[DEPTH-1:0];
    if (rst_i) valid_q <= 0;
  end

  assign valid_o = chain[DEPTH];

  pixlock_hold #(.BITS(BITS), .DEPTH(DEPTH)) hold (
      .clk_i(clk_i), .advance_i(advance_i), .data_i(data_i), .data_o(data_o)
  );
endmodule
