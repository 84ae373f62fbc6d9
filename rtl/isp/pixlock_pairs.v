// What pixlock_stats and pixlock_tiles share: the samples of a frame with their positions, and with
// each odd one the level of it and the one before, in 16ths of a stop.
//
// Timing: a latency of four clocks, and no backpressure. After a frame it takes nothing until resume_i.
// Reset: one clock drops the frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_pairs (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] height_i,
    input  wire        resume_i,
    input  wire        in_valid_i,
    output reg         in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_last_i,
    output wire        valid_o,
    output wire [19:0] sample_o,
    output wire [ 8:0] level_o,
    output reg  [10:0] x_o,
    output reg  [10:0] y_o,
    output wire        last_o,
    output wire        final_o  // the frame's last sample
);
  reg [10:0] line_q;
  reg [19:0] previous_q;
  reg [20:0] sum_q;

  wire moves = in_valid_i && in_ready_o;
  wire [10:0] next_line = line_q + 11'd1;
  wire frame_ends = in_last_i && next_line == height_i;
  wire unused = sum_q[0];

  pixlock_level #(.BITS(4)) logarithm (
      .clk_i(clk_i), .advance_i(1'b1), .sample_i(sum_q[20:1]), .level_o(level_o)
  );
  pixlock_delay #(.BITS(22), .DEPTH(4)) samples (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(1'b1), .valid_i(moves), .valid_o(valid_o),
      .data_i({in_data_i, in_last_i, frame_ends}), .data_o({sample_o, last_o, final_o})
  );

  always @(posedge clk_i) begin
    sum_q <= previous_q + in_data_i;
    if (moves) previous_q <= in_data_i;
    if (moves && in_last_i) line_q <= frame_ends ? 11'd0 : next_line;
    if (moves && frame_ends) in_ready_o <= 1'b0;
    if (resume_i) in_ready_o <= 1'b1;
    if (valid_o) x_o <= last_o ? 11'd0 : x_o + 11'd1;
    if (valid_o && last_o) y_o <= line_q;
    if (rst_i) {line_q, x_o, y_o, in_ready_o} <= 0;
  end
endmodule
