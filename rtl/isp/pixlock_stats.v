// Measures a frame for exposure and white balance, by pairs of pixels. After the frame it gives 95 words:
// the count and the sum of levels of each of 5x5 windows, four colour sums, their count, and a histogram.
//
// Timing: a pixel on every clock. It takes nothing from the end of a frame until the words have left.
// Reset: one clock drops the frame. It then clears its sums for 95 clocks.
/* verilator lint_off TIMESCALEMOD */
module pixlock_stats (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire [ 1:0] bayer_i,
    input  wire [11:0] left_i,
    input  wire [10:0] top_i,
    input  wire [11:0] right_i,
    input  wire [10:0] bottom_i,
    input  wire [11:0] skip_left_i,
    input  wire [10:0] skip_top_i,
    input  wire [11:0] skip_right_i,
    input  wire [10:0] skip_bottom_i,
    input  wire [ 8:0] darkest_i,
    input  wire [ 8:0] brightest_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output reg         out_valid_o,
    input  wire        out_ready_i,
    output reg  [29:0] out_data_o
);
  localparam [6:0] WHITE = 7'd50, WHITE_PAIRS = 7'd54, HISTOGRAM = 7'd55, LAST = 7'd94;

  wire valid, last, frame_ends;
  wire [19:0] sample;
  wire [8:0] level;
  wire [10:0] x, y;
  wire [3:0] window_x, window_y;

  // Each sum is cleared as it is read.
  (* ram_style = "distributed" *) reg [40:0] windows[0:31];  // {count, sum}
  (* ram_style = "distributed" *) reg [39:0] colours[0:3];
  (* ram_style = "distributed" *) reg [20:0] histogram[0:63];
  reg [20:0] white_pairs_q;

  reg [4:0] window_q;
  reg [1:0] colour_q;
  reg [5:0] bin_q;
  reg [19:0] previous_q, sample_q;
  reg [8:0] level_q;
  reg counts_q;
  reg [2:1] white_q;  // the first and the second sample of a pair that may be grey
  reg [2:1] ends_q;
  reg reading_q, silent_q;
  reg [6:0] word_q;

  wire pair_ends = valid && x[0];
  wire reads = reading_q && (!out_valid_o || out_ready_i);
  wire reads_window = word_q < WHITE, reads_histogram = word_q >= HISTOGRAM;
  wire reads_colour = !reads_window && word_q < WHITE_PAIRS;
  wire [40:0] window = windows[window_q];
  wire [39:0] colour = colours[colour_q];
  wire [20:0] bin = histogram[bin_q];
  wire unused = &{in_first_i, window_x[3], window_y[3]};

  pixlock_pairs pairs (
      .clk_i(clk_i), .rst_i(rst_i), .height_i(height_i), .resume_i(reads && word_q == LAST),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .valid_o(valid), .sample_o(sample), .level_o(level), .x_o(x), .y_o(y), .last_o(last),
      .final_o(frame_ends)
  );
  pixlock_share #(.STEP(2)) columns (
      .clk_i(clk_i), .rst_i(rst_i), .size_i(width_i), .steps_i(pair_ends), .part_o(window_x)
  );
  pixlock_share rows (
      .clk_i(clk_i), .rst_i(rst_i), .size_i({1'b0, height_i}), .steps_i(valid && last), .part_o(window_y)
  );

  wire [11:0] even_x = {1'b0, x[10:1], 1'b0};
  wire included = even_x >= left_i && even_x < right_i && y >= top_i && y < bottom_i;
  wire excluded = even_x >= skip_left_i && even_x < skip_right_i && y >= skip_top_i && y < skip_bottom_i;

  always @(posedge clk_i) begin
    if (counts_q || (reads && reads_window && word_q[0])) begin
      windows[window_q] <= {{15'd0, counts_q} + (reading_q ? 16'd0 : window[40:25]),
                            {16'd0, level_q} + (reading_q ? 25'd0 : window[24:0])};
    end
    if (counts_q || (reads && reads_histogram)) histogram[bin_q] <= {20'd0, counts_q} + (reading_q ? 21'd0 : bin);
    if (|white_q || (reads && reads_colour)) colours[colour_q] <= {20'd0, sample_q} + (reading_q ? 40'd0 : colour);
    if (white_q[1]) white_pairs_q <= white_pairs_q + 21'd1;

    if (valid) previous_q <= sample;
    sample_q <= reading_q ? 20'd0 : previous_q;
    level_q <= pair_ends ? level : 9'd0;
    counts_q <= pair_ends;
    ends_q <= {ends_q[1], valid && frame_ends};
    white_q <= {white_q[1], 1'b0};
    if (counts_q) colour_q[0] <= !colour_q[0];
    if (pair_ends) begin
      white_q[1] <= included && !excluded && level >= darkest_i && level <= brightest_i &&
                    {1'b0, previous_q} <= {sample, 1'b0} && {1'b0, sample} <= {previous_q, 1'b0};
      window_q <= {window_y[2:0], 2'd0} + {2'd0, window_y[2:0]} + {2'd0, window_x[2:0]};
      colour_q <= {y[0], 1'b0} ^ bayer_i;
      bin_q <= level[8:3];
    end

    if (out_ready_i) out_valid_o <= 1'b0;
    if (reads) begin
      out_valid_o <= !silent_q;
      word_q <= word_q + 7'd1;
      if (reads_window) begin
        out_data_o <= word_q[0] ? {5'd0, window[24:0]} : {14'd0, window[40:25]};
        window_q <= window_q + {4'd0, word_q[0]};
      end else if (reads_colour) begin
        out_data_o <= colour[39:10];
        colour_q <= colour_q + 2'd1;
      end else if (reads_histogram) begin
        out_data_o <= {9'd0, bin};
        bin_q <= bin_q + 6'd1;
      end else begin
        out_data_o <= {9'd0, white_pairs_q};
        white_pairs_q <= 0;
      end
      if (word_q == LAST) {reading_q, silent_q} <= 2'b00;
    end

    if (ends_q[2] || rst_i) {reading_q, word_q, window_q, colour_q, bin_q} <= {1'b1, 20'd0};
    if (rst_i) begin
      {out_valid_o, counts_q, white_q, ends_q, level_q} <= 0;
      silent_q <= 1'b1;
    end
  end
endmodule
