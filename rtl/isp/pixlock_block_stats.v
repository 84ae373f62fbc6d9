// The statistics of the i.MX1's camera interface: for each block, the sums of red, green and blue, and of
// the differences between pairs of greens. Each block gives two words as its last pixel passes.
//
// Timing: a pixel on every clock, as long as the output is ready.
// Reset: one clock drops the frame.
/* verilator lint_off TIMESCALEMOD */
module pixlock_block_stats (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] height_i,
    input  wire [ 1:0] bayer_i,
    input  wire [ 2:0] mode_i,
    input  wire        halves_i,
    input  wire        skips_i,
    input  wire [ 6:0] skip_x_i,
    input  wire [ 6:0] skip_y_i,
    input  wire        big_endian_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [11:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output reg         out_valid_o,
    input  wire        out_ready_i,
    output wire [31:0] out_data_o
);
  wire [6:0] side = mode_i == 1 ? 7'd56 : mode_i == 2 ? 7'd48 : mode_i == 4 ? 7'd40 : mode_i == 5 ? 7'd36 :
                    mode_i == 6 ? 7'd50 : 7'd64;
  wire [6:0] tall = halves_i ? side >> 1 : side;
  wire [3:0] columns = mode_i == 3 ? 4'd6 : 4'd8;
  wire [3:0] rows = (mode_i == 3 ? 4'd4 : 4'd6) << halves_i;

  // Where the pixel on offer lies: the block, and the position in it or in the gap after it.
  reg [3:0] column_q, row_q;
  reg [6:0] x_q, y_q;  // in a block from 1, and in a gap from 0
  reg x_gap_q, y_gap_q;
  reg [10:0] line_q;  // counted from 1
  wire [1:0] colour;

  wire moves = in_valid_i && in_ready_o;
  wire last_line = line_q == height_i;
  wire x_ends = x_q == (x_gap_q ? skip_x_i : side), y_ends = y_q == (y_gap_q ? skip_y_i : tall);
  wire x_skips = skips_i && !x_gap_q, y_skips = skips_i && !y_gap_q;
  wire unused = &{in_first_i, in_data_i[3:0]};

  pixlock_bayer_site site (
      .clk_i(clk_i), .rst_i(rst_i), .bayer_i(bayer_i), .moves_i(moves),
      .last_i(in_last_i), .colour_o(colour)
  );

  // What the pixel adds to its block.
  (* ram_style = "distributed" *) reg [72:0] sums[0:7];
  reg [7:0] red_q, green_q, blue_q, focus_q, last_green_q;
  reg [2:0] block_q;
  reg adds_q, starts_q, ends_q;

  reg [63:0] words_q;
  reg second_q;

  wire [31:0] word = second_q ? words_q[31:0] : words_q[63:32];

  assign in_ready_o = !(adds_q && ends_q) || !out_valid_o || (second_q && out_ready_i);
  assign out_data_o = big_endian_i ? word : {word[15:0], word[31:16]};

  always @(posedge clk_i) begin : step
    reg [72:0] so_far;
    reg [17:0] red, blue, focus;
    reg [18:0] green;
    reg [8:0] change;

    if (out_valid_o && out_ready_i) {out_valid_o, second_q} <= {2{!second_q}};

    if (in_ready_o && adds_q) begin
      so_far = starts_q ? 73'd0 : sums[block_q];
      red = {10'd0, red_q} + so_far[72:55];
      green = {11'd0, green_q} + so_far[54:36];
      blue = {10'd0, blue_q} + so_far[35:18];
      focus = {10'd0, focus_q} + so_far[17:0];
      sums[block_q] <= {red, green, blue, focus};
      if (ends_q) begin
        words_q <= halves_i ? {red[16:1], green[17:2], blue[16:1], focus[16:1]} :
                              {red[17:2], green[18:3], blue[17:2], focus[17:2]};
        out_valid_o <= 1'b1;
      end
    end

    if (in_ready_o) adds_q <= in_valid_i && !x_gap_q && !y_gap_q && column_q < columns && row_q < rows;
    if (moves) begin
      change = in_data_i[11:4] - last_green_q;
      red_q <= colour == 2'd0 ? in_data_i[11:4] : 8'd0;
      green_q <= ^colour ? in_data_i[11:4] : 8'd0;
      blue_q <= colour == 2'd3 ? in_data_i[11:4] : 8'd0;
      // The third and the fourth of every four pixels hold the second green of a pair.
      focus_q <= ^colour && x_q[1] == x_q[0] ? (change[7:0] ^ {8{change[8]}}) + {7'd0, change[8]} : 8'd0;
      if (^colour) last_green_q <= in_data_i[11:4];
      block_q <= column_q[2:0];
      starts_q <= x_q == 7'd1 && y_q == 7'd1;
      ends_q <= (x_ends || in_last_i) && (y_ends || last_line);

      x_q <= x_q + 7'd1;
      if (x_ends) {x_q, x_gap_q} <= {6'd0, !x_skips, x_skips};
      if (x_ends && !x_skips && !column_q[3]) column_q <= column_q + 4'd1;
      if (in_last_i) begin
        {x_q, x_gap_q, column_q} <= {7'd1, 5'd0};
        {y_q, line_q} <= {y_q + 7'd1, line_q + 11'd1};
        if (y_ends) {y_q, y_gap_q} <= {6'd0, !y_skips, y_skips};
        if (y_ends && !y_skips && row_q != 4'd12) row_q <= row_q + 4'd1;
      end
    end

    if (rst_i || (moves && in_last_i && last_line)) {y_q, y_gap_q, row_q, line_q} <= {7'd1, 5'd0, 11'd1};
    if (rst_i) {x_q, x_gap_q, column_q, adds_q, second_q, out_valid_o} <= {7'd1, 8'd0};
  end
endmodule
