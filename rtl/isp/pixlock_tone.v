// Brings 20 bits into 12. The gain, in 256ths of a stop, is offset - slope * level, where the level is
// that of the 3x3 neighbourhood and the other two come from the grid that pixlock_tiles made.
//
// Timing: a pixel on every clock, with a latency of one line and 24 clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_tone #(
    parameter MAX_WIDTH  = 1280,
    parameter MAX_HEIGHT = 960
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [11:0] width_i,
    input  wire [10:0] height_i,
    input  wire        on_i,
    input  wire        local_i,
    input  wire [ 7:0] gain_i,
    input  wire [ 7:0] most_gain_i,
    input  wire [ 8:0] shoulder_i,
    input  wire        ref_valid_i,  // writes the table, between frames
    output wire        ref_ready_o,
    input  wire [25:0] ref_data_i,  // as in pixlock_grid
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [11:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  assign ref_ready_o = 1'b1;

  wire column_valid, column_first, column_last, summed_valid, summed_first, summed_last, window_valid, window_first, window_last;
  wire [19:0] above, own, below;
  reg [20:0] outer_q;
  reg [21:0] column_sum_q;
  reg [19:0] own_q, late_own_q;
  /* verilator lint_off UNUSED */
  wire [41:0] left, centre, right;  // {the column's sum, its sample}
  /* verilator lint_on UNUSED */

  /* verilator lint_off PINCONNECTEMPTY */
  pixlock_line_buffer #(.BITS(20), .MAX_WIDTH(MAX_WIDTH)) lines (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .height_i(height_i),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .out_valid_o(column_valid), .out_first_o(column_first), .out_last_o(column_last),
      .out_data_o({above, own, below}), .out_top_o(), .out_bottom_o()
  );
  pixlock_delay #(.BITS(2), .DEPTH(2)) summing (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(column_valid), .valid_o(summed_valid),
      .data_i({column_first, column_last}), .data_o({summed_first, summed_last})
  );
  pixlock_sliding_window #(.BITS(42)) window (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(summed_valid), .in_first_i(summed_first), .in_last_i(summed_last),
      .in_data_i({column_sum_q, late_own_q}),
      .out_valid_o(window_valid), .out_first_o(window_first), .out_last_o(window_last),
      .out_data_o({left, centre, right})
  );

  reg [22:0] sides_q;
  reg [21:0] middle_q;
  reg [23:0] blur_q;
  reg [19:0] centre_q, late_centre_q, local_q;
  wire [12:0] early_level, level;
  wire [13:0] slope, offset;
  wire [19:0] sample;

  pixlock_level logarithm (
      .clk_i(clk_i), .advance_i(advance), .sample_i(local_q), .level_o(early_level)
  );
  pixlock_grid #(.MAX_HEIGHT(MAX_HEIGHT)) grid (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .width_i(width_i), .height_i(height_i),
      .write_i(ref_valid_i), .write_data_i(ref_data_i), .valid_i(window_valid), .last_i(window_last),
      .second_pair_i(1'b0), .values_o({slope, offset})
  );
  pixlock_hold #(.BITS(13), .DEPTH(3)) levels (
      .clk_i(clk_i), .advance_i(advance), .data_i(early_level), .data_o(level)
  );
  pixlock_hold #(.BITS(20), .DEPTH(13)) samples (
      .clk_i(clk_i), .advance_i(advance), .data_i(late_centre_q), .data_o(sample)
  );
  pixlock_delay #(.BITS(2), .DEPTH(18)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(window_valid), .valid_o(out_valid_o),
      .data_i({window_first, window_last}), .data_o({out_first_o, out_last_o})
  );

  reg [26:0] tilt_q;
  reg [13:0] offset_q;
  reg [9:0] over_q;
  reg [15:0] headroom_q, late_headroom_q, stops_q, late_stops_q, softened_q;  // signed
  reg [11:0] most_q, limited_q;  // four stops more than the gain
  reg [3:0] whole_q, late_whole_q;
  reg [8:0] factor_q;
  reg [28:0] product_q;
  reg [12:0] halves_q;
  wire [7:0] fraction;
  wire unused = &{in_first_i, blur_q[3:0], tilt_q[11:0], product_q[3:0]};

  pixlock_bow #(.SIGN(-1)) bow (.fraction_i(limited_q[7:0]), .fraction_o(fraction));

  always @(posedge clk_i) begin : step
    reg [16:0] over;
    reg [15:0] lifted;
    reg [24:0] halves;

    most_q <= &most_gain_i[7:6] ? 12'hFFF : {most_gain_i + 8'd64, 4'd0};
    if (advance) begin
      out_data_o <= halves_q[12:1] + {11'd0, on_i && halves_q[0] && !(&halves_q[12:1])};
      halves = product_q[28:4] >> ~late_whole_q;
      halves_q <= |halves[24:13] ? 13'h1FFF : halves[12:0];
      product_q <= sample * factor_q;
      late_whole_q <= whole_q;
      {whole_q, factor_q} <= {limited_q[11:8], 1'b1, fraction};

      lifted = {softened_q[15:10] + 6'd1, softened_q[9:0]};
      limited_q <= !on_i ? 12'd1024 : lifted[15] ? 12'd0 : lifted[14:0] > {3'd0, most_q} ? most_q : lifted[11:0];

      softened_q <= late_stops_q - {6'd0, over_q - {2'd0, over_q[9:2]}};
      over = {stops_q[15], stops_q} - {late_headroom_q[15], late_headroom_q};
      over_q <= over[16] ? 10'd0 : |over[15:10] ? 10'h3FF : over[9:0];
      late_stops_q <= stops_q;

      stops_q <= local_i ? {{3{!offset_q[13]}}, offset_q[12:0]} - {1'b0, tilt_q[26:12]} : {4'd0, gain_i, 4'd0};
      late_headroom_q <= headroom_q;
      tilt_q <= slope * level;
      offset_q <= offset;
      headroom_q <= {3'd0, shoulder_i, 4'd0} - {3'd0, level};

      // Without the limit, a lamp would take the gain from the pixels next to it.
      local_q <= blur_q[23:4] > {late_centre_q[17:0], 2'd0} && late_centre_q[19:18] == 2'd0 ? late_centre_q << 2 : blur_q[23:4];
      {late_centre_q, centre_q} <= {centre_q, centre[19:0]};
      blur_q <= sides_q + {middle_q, 1'b0};
      sides_q <= left[41:20] + right[41:20];
      middle_q <= centre[41:20];
      column_sum_q <= outer_q + {own_q, 1'b0};
      outer_q <= above + below;
      {late_own_q, own_q} <= {own_q, own};
    end
  end
endmodule
