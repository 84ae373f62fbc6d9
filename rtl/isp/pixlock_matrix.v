// Multiplies each pixel by a 3x3 matrix of signed 1024ths. rg_i is the share of green in red.
//
// Timing: a pixel on every clock, with a latency of six clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_matrix (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        on_i,
    input  wire [13:0] rr_i,
    input  wire [13:0] rg_i,
    input  wire [13:0] rb_i,
    input  wire [13:0] gr_i,
    input  wire [13:0] gg_i,
    input  wire [13:0] gb_i,
    input  wire [13:0] br_i,
    input  wire [13:0] bg_i,
    input  wire [13:0] bb_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [35:0] in_data_i,  // {R, G, B}
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [35:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign in_ready_o = advance;

  localparam [125:0] IDENTITY = {14'd1024, 42'd0, 14'd1024, 42'd0, 14'd1024};

  // Each colour comes a clock after the one before, to be added to its sum, as DSP blocks chain.
  reg [125:0] matrix_q;
  reg off_q;
  wire [11:0] red, green, blue;

  pixlock_hold #(.BITS(12), .DEPTH(2)) reds (
      .clk_i(clk_i), .advance_i(advance), .data_i(in_data_i[35:24]), .data_o(red)
  );
  pixlock_hold #(.BITS(12), .DEPTH(3)) greens (
      .clk_i(clk_i), .advance_i(advance), .data_i(in_data_i[23:12]), .data_o(green)
  );
  pixlock_hold #(.BITS(12), .DEPTH(4)) blues (
      .clk_i(clk_i), .advance_i(advance), .data_i(in_data_i[11:0]), .data_o(blue)
  );
  pixlock_delay #(.BITS(2), .DEPTH(6)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(in_valid_i), .valid_o(out_valid_o),
      .data_i({in_first_i, in_last_i}), .data_o({out_first_o, out_last_o})
  );

  always @(posedge clk_i) begin
    off_q <= !on_i;
    matrix_q <= off_q ? IDENTITY : {rr_i, rg_i, rb_i, gr_i, gg_i, gb_i, br_i, bg_i, bb_i};
  end

  genvar row;
  generate
    for (row = 0; row < 3; row = row + 1) begin : rows
      wire signed [13:0] of_red = matrix_q[42*row+28+:14];
      wire signed [13:0] of_green = matrix_q[42*row+14+:14];
      wire signed [13:0] of_blue = matrix_q[42*row+:14];
      reg signed [27:0] one_q, two_q, three_q;
      wire unused = &three_q[9:0];

      always @(posedge clk_i) begin
        if (advance) begin
          out_data_o[12*row+:12] <= three_q[27] ? 12'd0 : |three_q[26:22] ? 12'hFFF : three_q[21:10];
          three_q <= two_q + of_blue * $signed({1'b0, blue});
          two_q <= one_q + of_green * $signed({1'b0, green});
          one_q <= 28'sd512 + of_red * $signed({1'b0, red});
        end
      end
    end
  endgenerate
endmodule
