// Holds the words of `block_stats` until the host reads them, half a word at a time. When it is full, new
// words are lost.
//
// Timing: data_o is the value that was popped on the clock before.
// Reset: one clock empties it.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_fifo (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        auto_clear_i,
    input  wire        starts_i,  // a frame
    input  wire        clears_i,
    input  wire        push_i,
    input  wire [31:0] word_i,
    input  wire        pop_i,
    output wire [15:0] data_o,
    output wire [ 9:0] count_o,
    output reg         overflow_o
);
  (* no_rw_check *) reg [31:0] memory[0:255];
  reg [8:0] written_q;
  reg [9:0] read_q;
  reg [31:0] oldest_q;
  reg resting_q, low_half_q;

  wire full = written_q == {!read_q[9], read_q[8:1]};

  assign count_o = {written_q, 1'b0} - read_q;
  assign data_o = low_half_q ? oldest_q[15:0] : oldest_q[31:16];

  always @(posedge clk_i) begin
    if (push_i && !resting_q && full) overflow_o <= 1'b1;
    if (push_i && !resting_q && !full) begin
      memory[written_q[7:0]] <= word_i;
      written_q <= written_q + 9'd1;
    end
    if (pop_i) begin
      oldest_q <= memory[read_q[8:1]];
      low_half_q <= read_q[0];
      read_q <= read_q + 10'd1;
    end

    if (clears_i && !auto_clear_i) resting_q <= 1'b1;
    if (starts_i || rst_i) resting_q <= 1'b0;
    if (rst_i || (auto_clear_i ? starts_i : clears_i)) {written_q, read_q, overflow_o} <= 0;
  end
endmodule
