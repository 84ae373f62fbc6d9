// A queue of 2^DEPTH_BITS items for a stream, and one more at its output.
//
// Timing: an item a clock, two clocks late.
// Reset: one clock empties it.
/* verilator lint_off TIMESCALEMOD */
module pixlock_fifo #(
    parameter BITS       = 8,
    parameter DEPTH_BITS = 4
) (
    input  wire            clk_i,
    input  wire            rst_i,
    input  wire            in_valid_i,
    output wire            in_ready_o,
    input  wire [BITS-1:0] in_data_i,
    output reg             out_valid_o,
    input  wire            out_ready_i,
    output reg  [BITS-1:0] out_data_o,
    output wire            empty_o
);
  (* no_rw_check *) reg [BITS-1:0] memory[0:(1<<DEPTH_BITS)-1];
  reg [DEPTH_BITS:0] written_q, read_q;

  wire stored = written_q != read_q;

  assign in_ready_o = written_q != {!read_q[DEPTH_BITS], read_q[DEPTH_BITS-1:0]};
  assign empty_o = !stored && !out_valid_o;

  always @(posedge clk_i) begin
    if (in_valid_i && in_ready_o) begin
      memory[written_q[DEPTH_BITS-1:0]] <= in_data_i;
      written_q <= written_q + 1'b1;
    end
    if (!out_valid_o || out_ready_i) begin
      out_valid_o <= stored;
      if (stored) begin
        out_data_o <= memory[read_q[DEPTH_BITS-1:0]];
        read_q <= read_q + 1'b1;
      end
    end
    if (rst_i) {written_q, read_q, out_valid_o} <= 0;
  end
endmodule
