// Makes 4:2:2, in 8 or 10 bits and in the full or the limited range. When it is off, it gives the top
// 8 bits of all three channels.
//
// Timing: a pixel on every clock, with a latency of six clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_format (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        on_i,
    input  wire        deep_i,
    input  wire        limited_i,
    input  wire        swap_chroma_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [29:0] in_data_i,  // {Y, Cb, Cr}
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [23:0] out_data_o,  // {4'd0, C[1:0], Y[1:0], C[9:2], Y[9:2]}
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign in_ready_o = advance;

  wire window_valid, window_first, window_last;
  wire [29:0] left, centre, right;
  wire [23:0] unchanged;
  reg [1:0] x_q;
  reg [9:0] one_q, other_q, early_luma_q, luma_q;
  reg [11:0] sum_q;
  reg [19:0] y_q, c_q;
  reg rounds_up_q;

  wire narrow = !deep_i && !limited_i;
  // Out of 1024: the range, and its offset with the halves that round to 10 bits and then to 8.
  wire [10:0] luma_range = limited_i ? 11'd877 : 11'd1024, chroma_range = limited_i ? 11'd897 : 11'd1024;
  wire [19:0] luma_offset = !limited_i ? 20'd0 : deep_i ? 20'd66048 : 20'd68096;
  wire [19:0] chroma_offset = !limited_i ? 20'd0 : deep_i ? 20'd65536 : 20'd67584;
  wire [29:0] partner = x_q[0] ? left : right;
  wire unused = &{partner[29:20], sum_q[1:0], y_q[9:0], c_q[9:0]};

  pixlock_sliding_window #(.BITS(30), .MIRROR(0)) three (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(in_valid_i), .in_first_i(in_first_i), .in_last_i(in_last_i),
      .in_data_i(in_data_i),
      .out_valid_o(window_valid), .out_first_o(window_first), .out_last_o(window_last),
      .out_data_o({left, centre, right})
  );
  pixlock_hold #(.BITS(24), .DEPTH(3)) bypass (
      .clk_i(clk_i), .advance_i(advance), .data_i({centre[29:22], centre[19:12], centre[9:2]}), .data_o(unchanged)
  );
  pixlock_delay #(.BITS(2), .DEPTH(4)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(window_valid), .valid_o(out_valid_o),
      .data_i({window_first, window_last}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin
    if (advance) begin
      out_data_o <= on_i ? {4'd0, {c_q[11:10], y_q[11:10]} & {4{deep_i}}, c_q[19:12], y_q[19:12]} : unchanged;
      y_q <= luma_q * luma_range + luma_offset;
      c_q <= sum_q[11:2] * chroma_range + chroma_offset;

      // As in libjpeg, a half is rounded down and up in turn. For 8 bits the low two only pass that on.
      sum_q <= {one_q[9:2], narrow ? 2'b11 : one_q[1:0], 1'b1} +
               {other_q[9:2], narrow ? 2'b00 : other_q[1:0], rounds_up_q};
      luma_q <= early_luma_q;

      {one_q, other_q} <= x_q[0] ^ swap_chroma_i ? {centre[9:0], partner[9:0]} : {centre[19:10], partner[19:10]};
      {early_luma_q, rounds_up_q} <= {centre[29:20], x_q[1]};
      if (window_valid) x_q <= window_last ? 2'd0 : x_q + 2'd1;
    end
    if (rst_i) x_q <= 0;
  end
endmodule
