// Counts floor(PARTS * position / size) as the position grows from 0 in steps of STEP, with no divider.
// PARTS * STEP is at most the size. When the position reaches the size, it is back at 0.
/* verilator lint_off TIMESCALEMOD */
module pixlock_share #(
    parameter PARTS = 5,
    parameter STEP  = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] size_i,
    input  wire        steps_i,
    output reg  [ 3:0] part_o
);
  localparam [11:0] STRIDE = PARTS * STEP;

  reg  [11:0] rest_q;
  wire [11:0] sum = rest_q + STRIDE;
  wire [12:0] past = sum - size_i;

  always @(posedge clk_i) begin
    if (steps_i) begin
      rest_q <= past[12] ? sum : past[11:0];
      if (!past[12]) part_o <= {28'd0, part_o} == PARTS - 1 ? 4'd0 : part_o + 4'd1;
    end
    if (rst_i) {rest_q, part_o} <= 0;
  end
endmodule
