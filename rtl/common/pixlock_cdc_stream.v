// Carries a stream to another clock domain, through a queue of 2^DEPTH_BITS items with Gray-coded pointers.
//
// Timing: an item on each clock of the slower side, four or five clocks late. Either clock may stop.
// Reset: both sides, so that each has seen the other's pointer at 0 before its own reset ends.
/* verilator lint_off TIMESCALEMOD */
module pixlock_cdc_stream #(
    parameter BITS       = 8,
    parameter DEPTH_BITS = 4   // at least 2
) (
    input  wire            in_clk_i,
    input  wire            in_rst_i,
    input  wire            in_valid_i,
    output wire            in_ready_o,
    input  wire [BITS-1:0] in_data_i,
    input  wire            clk_i,
    input  wire            rst_i,
    output reg             out_valid_o,
    input  wire            out_ready_i,
    output reg  [BITS-1:0] out_data_o
);
  localparam [DEPTH_BITS:0] A_LAP = 3 << (DEPTH_BITS - 1);  // how Gray codes differ when the queue is full

  (* no_rw_check *) reg [BITS-1:0] memory[0:(1<<DEPTH_BITS)-1];
  reg [DEPTH_BITS:0] write_q, write_gray_q, read_q, read_gray_q;
  wire [DEPTH_BITS:0] written_gray, freed_gray;

  function [2*DEPTH_BITS+1:0] with_gray(input [DEPTH_BITS:0] binary);
    with_gray = {binary, binary ^ (binary >> 1)};
  endfunction

  pixlock_cdc_sync #(.WIDTH(DEPTH_BITS + 1)) write_pointer (
      .clk_i(clk_i), .async_i(write_gray_q), .sync_o(written_gray)
  );
  pixlock_cdc_sync #(.WIDTH(DEPTH_BITS + 1)) read_pointer (
      .clk_i(in_clk_i), .async_i(read_gray_q), .sync_o(freed_gray)
  );

  wire stored = read_gray_q != written_gray;
  assign in_ready_o = (write_gray_q ^ freed_gray) != A_LAP;

  always @(posedge in_clk_i) begin
    if (in_valid_i && in_ready_o) begin
      memory[write_q[DEPTH_BITS-1:0]] <= in_data_i;
      {write_q, write_gray_q} <= with_gray(write_q + 1'b1);
    end
    if (in_rst_i) {write_q, write_gray_q} <= 0;
  end

  always @(posedge clk_i) begin
    if (!out_valid_o || out_ready_i) begin
      out_valid_o <= stored;
      out_data_o  <= memory[read_q[DEPTH_BITS-1:0]];
      if (stored) {read_q, read_gray_q} <= with_gray(read_q + 1'b1);
    end
    if (rst_i) {read_q, read_gray_q, out_valid_o} <= 0;
  end
endmodule
