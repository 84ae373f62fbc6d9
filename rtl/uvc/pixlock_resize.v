// Stage `resize`: makes 4:2:2 video smaller by any ratio up to 16, by averaging over the area of each output pixel:
// first along the lines, then down the columns. At equal sizes it changes nothing.
//
// Timing: a pixel a clock, four clocks late. Frames must be whole.
// Reset: one clock, which is needed after a size has changed. in_ready_o is low for the next 16.
/* verilator lint_off TIMESCALEMOD */
module pixlock_resize #(
    parameter MAX_WIDTH = 640  // of the output
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] width_i,      // even, as is the next
    input  wire [10:0] to_width_i,
    input  wire [10:0] height_i,
    input  wire [10:0] to_height_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [15:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [15:0] out_data_o,
    output reg         out_first_o,
    output reg         out_last_o
);
  localparam X_BITS = $clog2(MAX_WIDTH);

  wire advance = !out_valid_o || out_ready_i;
  wire across_ready, down_ready;
  wire takes = in_valid_i && in_ready_o;
  wire unused = in_first_i;  // frames are counted out

  assign in_ready_o = advance && across_ready && down_ready;

  // Along the line. Cb and Cr share a mixer, and take turns at the head of chroma_sums_q.
  wire [1:0] closes, closed;
  wire [9:0] weights;
  wire [7:0] spills;
  wire [23:0] sums;
  wire [15:0] results;
  reg [11:0] luma_sum_q;
  reg [23:0] chroma_sums_q;
  reg [7:0] chroma_q, even_q, odd_q;
  reg second_q, mixing_q, mixes_last_q, odd_luma_q, narrow_q, narrow_last_q;

  pixlock_resize_axis #(.LANES(2)) across (
      .clk_i(clk_i), .rst_i(rst_i), .from_i(width_i), .to_i(to_width_i), .ready_o(across_ready),
      .next_i({takes && second_q, takes}), .rewind_i(in_last_i), .closes_o(closes), .weight_o(weights),
      .spill_o(spills)
  );
  pixlock_resize_mixer across_mixers[1:0] (
      .clk_i(clk_i), .advance_i(advance), .sample_i(in_data_i), .closes_i(closes), .weight_i(weights),
      .spill_i(spills), .sum_i({chroma_sums_q[11:0], luma_sum_q}), .sum_o(sums), .closes_o(closed), .result_o(results)
  );

  // A pixel leaves when its chroma is complete, which its luma is by then.
  always @(posedge clk_i) begin
    if (takes) second_q <= !second_q;
    if (advance) begin
      {mixing_q, mixes_last_q} <= {takes, in_last_i};
      {narrow_q, narrow_last_q, chroma_q} <= {mixing_q && closed[1], mixes_last_q, results[15:8]};
      if (mixing_q) begin
        {chroma_sums_q, luma_sum_q} <= mixes_last_q ? 36'd0 : {sums[23:12], chroma_sums_q[23:12], sums[11:0]};
        if (closed[0]) odd_luma_q <= !odd_luma_q;
        if (closed[0] && odd_luma_q) odd_q <= results[7:0];
        if (closed[0] && !odd_luma_q) even_q <= results[7:0];
      end
    end
    if (rst_i) {second_q, mixing_q, narrow_q, odd_luma_q, chroma_sums_q, luma_sum_q} <= 0;
  end

  // Down the columns, with a sum for each in memory.
  (* no_rw_check *) reg [23:0] column_sums[0:MAX_WIDTH-1];
  wire line_closes, line_closed, unused_closed;
  wire [4:0] line_weight;
  wire [3:0] line_spill;
  wire [23:0] new_sums;
  wire [15:0] pixel;
  reg [23:0] old_sums_q;
  reg [X_BITS-1:0] x_q, summing_x_q;
  reg [10:0] y_q;  // from 1
  reg top_q, summing_q, summing_last_q, summing_top_q, fresh_q;

  wire line_ends = advance && narrow_q && narrow_last_q;
  wire bottom = y_q == height_i;

  pixlock_resize_axis down (
      .clk_i(clk_i), .rst_i(rst_i), .from_i(height_i), .to_i(to_height_i), .ready_o(down_ready), .next_i(line_ends),
      .rewind_i(bottom), .closes_o(line_closes), .weight_o(line_weight), .spill_o(line_spill)
  );
  pixlock_resize_mixer down_mixers[1:0] (
      .clk_i(clk_i), .advance_i(advance), .sample_i({chroma_q, x_q[0] ? odd_q : even_q}), .closes_i(line_closes),
      .weight_i(line_weight), .spill_i(line_spill), .sum_i(summing_top_q ? 24'd0 : old_sums_q), .sum_o(new_sums),
      .closes_o({unused_closed, line_closed}), .result_o(pixel)
  );

  always @(posedge clk_i) begin
    if (advance) begin
      {summing_q, summing_last_q, summing_top_q, summing_x_q} <= {narrow_q, narrow_last_q, top_q, x_q};
      old_sums_q <= column_sums[x_q];
      if (narrow_q) x_q <= narrow_last_q ? {X_BITS{1'b0}} : x_q + 1'b1;
      if (summing_q) column_sums[summing_x_q] <= new_sums;

      out_valid_o <= summing_q && line_closed;
      {out_data_o, out_first_o, out_last_o} <= {pixel, (fresh_q || summing_top_q) && summing_x_q == 0, summing_last_q};
      if (summing_q && summing_last_q) fresh_q <= !line_closed && (fresh_q || summing_top_q);
    end
    if (line_ends) {y_q, top_q} <= {bottom ? 11'd1 : y_q + 11'd1, bottom};
    if (rst_i) {x_q, summing_q, out_valid_o, fresh_q, y_q, top_q} <= {{X_BITS + 3{1'b0}}, 11'd1, 1'b1};
  end
endmodule
