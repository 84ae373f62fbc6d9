// Replaces a sample that is far above the second highest of its eight neighbours of the same colour,
// or far below the second lowest.
//
// Each column of three is sorted once, and serves three pixels. One comparison tells which of the two
// faults a sample could have. For a low one all values are then inverted, so one network does for both.
//
// Timing: a pixel on every clock, with a latency of two lines and 14 clocks.
// Reset: one clock drops the pixels in hand.
/* verilator lint_off TIMESCALEMOD */
module pixlock_defect #(
    parameter MAX_WIDTH = 1280
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] height_i,
    input  wire        on_i,
    input  wire [ 1:0] marks_i,
    input  wire [19:0] floor_i,
    input  wire [ 3:0] slope_i,
    input  wire        spare_detail_i,
    input  wire        in_valid_i,
    output wire        in_ready_o,
    input  wire [19:0] in_data_i,
    input  wire        in_first_i,
    input  wire        in_last_i,
    output wire        out_valid_o,
    input  wire        out_ready_i,
    output reg  [19:0] out_data_o,
    output wire        out_first_o,
    output wire        out_last_o
);
  wire advance = !out_valid_o || out_ready_i;
  wire column_valid, column_first, column_last, sorted_valid, sorted_first, sorted_last, window_valid, window_first, window_last;
  wire [19:0] above, own, below;

  /* verilator lint_off PINCONNECTEMPTY */
  pixlock_line_buffer #(.BITS(20), .STEP(2), .MAX_WIDTH(MAX_WIDTH)) lines (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .height_i(height_i),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i), .in_last_i(in_last_i),
      .out_valid_o(column_valid), .out_first_o(column_first), .out_last_o(column_last),
      .out_data_o({above, own, below}), .out_top_o(), .out_bottom_o()
  );

  // A column: {highest, middle, lowest; the higher and the lower of above and below; its own sample;
  // how far that is over the lower, and under the higher}.
  localparam HIGHEST = 140, MIDDLE = 120, LOWEST = 100, HIGHER = 80, LOWER = 60, OWN = 40;
  localparam OVER = 20, UNDER = 0;
  reg [19:0] higher_q, lower_q, own_q;
  reg [159:0] sorted_q;
  /* verilator lint_off UNUSED */
  wire [159:0] left, near_left, centre, near_right, right;
  /* verilator lint_on UNUSED */

  pixlock_delay #(.BITS(2), .DEPTH(2)) sorting (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(column_valid), .valid_o(sorted_valid),
      .data_i({column_first, column_last}), .data_o({sorted_first, sorted_last})
  );
  pixlock_sliding_window #(.BITS(160), .REACH(2), .STEP(2)) window (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance),
      .in_valid_i(sorted_valid), .in_first_i(sorted_first), .in_last_i(sorted_last),
      .in_data_i(sorted_q),
      .out_valid_o(window_valid), .out_first_o(window_first), .out_last_o(window_last),
      .out_data_o({left, near_left, centre, near_right, right})
  );
  pixlock_delay #(.BITS(2), .DEPTH(7)) marks (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(advance), .valid_i(window_valid), .valid_o(out_valid_o),
      .data_i({window_first, window_last}), .data_o({out_first_o, out_last_o})
  );

  // The two highest of the left, the right and the centre column, and then of the first two.
  reg [39:0] left_q, right_q, centre_q, sides_q, middle_q;
  reg [19:0] left_detail_q, right_detail_q, detail_q, late_detail_q, second_q, bound_q, smaller_q;
  reg [20:0] excess_q;
  reg [22:0] base_q, late_base_q;
  reg [23:0] growth_q, threshold_q;
  reg marked_q;
  wire hot = centre[OWN+:20] > left[MIDDLE+:20];
  wire [19:0] sample, kept, bound;
  wire [20:0] excess;
  wire was_hot, marked;
  wire unused = &{in_first_i, growth_q[2:0]};

  pixlock_hold #(.BITS(21), .DEPTH(3)) candidate (
      .clk_i(clk_i), .advance_i(advance), .data_i({hot, centre[OWN+:20]}), .data_o({was_hot, sample})
  );
  pixlock_hold #(.BITS(20), .DEPTH(3)) original (
      .clk_i(clk_i), .advance_i(advance), .data_i(sample), .data_o(kept)
  );
  pixlock_hold #(.BITS(42), .DEPTH(2)) verdict (
      .clk_i(clk_i), .advance_i(advance), .data_i({marked_q, excess_q, bound_q}), .data_o({marked, excess, bound})
  );

  function [19:0] second_highest(input [39:0] a, input [39:0] b);
    if (a[39:20] > b[39:20]) second_highest = a[19:0] > b[39:20] ? a[19:0] : b[39:20];
    else second_highest = b[19:0] > a[39:20] ? b[19:0] : a[39:20];
  endfunction

  always @(posedge clk_i) begin : step
    reg [20:0] over, under;

    if (advance) begin
      out_data_o <= on_i && !excess[20] && (marked || {4'd0, excess[19:0]} > threshold_q) ? bound : kept;
      threshold_q <= {3'd0, growth_q[23:3]} + {1'b0, late_base_q};
      growth_q <= smaller_q * slope_i;
      late_base_q <= base_q;

      bound_q <= was_hot ? second_q : ~second_q;
      smaller_q <= was_hot ? second_q : sample;
      excess_q <= {1'b0, sample ^ {20{!was_hot}}} - {1'b0, second_q};
      marked_q <= was_hot ? marks_i[1] && &sample[19:8] : marks_i[0] && sample == 20'd0;
      base_q <= {3'd0, floor_i} + {1'b0, late_detail_q, 2'd0};

      second_q <= second_highest(sides_q, middle_q);
      late_detail_q <= spare_detail_i ? detail_q : 20'd0;

      sides_q[39:20] <= left_q[39:20] > right_q[39:20] ? left_q[39:20] : right_q[39:20];
      sides_q[19:0] <= second_highest(left_q, right_q);
      middle_q <= centre_q;
      detail_q <= left_detail_q > right_detail_q ? left_detail_q : right_detail_q;

      left_q <= hot ? left[MIDDLE+:40] : ~{left[LOWEST+:20], left[MIDDLE+:20]};
      right_q <= hot ? right[MIDDLE+:40] : ~{right[LOWEST+:20], right[MIDDLE+:20]};
      centre_q <= hot ? centre[LOWER+:40] : ~{centre[LOWER+:20], centre[HIGHER+:20]};
      left_detail_q <= hot ? near_left[OVER+:20] : near_left[UNDER+:20];
      right_detail_q <= hot ? near_right[OVER+:20] : near_right[UNDER+:20];

      over  = own_q - lower_q;
      under = higher_q - own_q;
      sorted_q[HIGHEST+:20] <= under[20] ? own_q : higher_q;
      sorted_q[MIDDLE+:20] <= under[20] ? higher_q : over[20] ? lower_q : own_q;
      sorted_q[LOWEST+:20] <= over[20] ? own_q : lower_q;
      sorted_q[OWN+:60] <= {higher_q, lower_q, own_q};
      sorted_q[OVER+:20] <= over[20] ? 20'd0 : over[19:0];
      sorted_q[UNDER+:20] <= under[20] ? 20'd0 : under[19:0];

      {higher_q, lower_q} <= above > below ? {above, below} : {below, above};
      own_q <= own;
    end
  end
endmodule
